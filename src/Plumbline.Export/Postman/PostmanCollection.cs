using System.Security.Cryptography;
using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Writes a contract as a Postman collection of version 2.1.</summary>
internal sealed class PostmanCollection
{
    private const string Format = "https://schema.getpostman.com/json/collection/v2.1.0/collection.json";

    private readonly ExportJob _job;
    private readonly JsonLayout _json;
    private readonly Samples _samples;
    private readonly PostmanVariables _variables;
    private readonly PostmanAuth _auth;
    private readonly UniqueNames _ids = new(StringComparer.Ordinal);

    private PostmanCollection(ExportJob job, TextWriter text)
    {
        (_job, _json, _samples, _variables) = (job, new JsonLayout(text), job.Samples, new PostmanVariables(job));
        _auth = new PostmanAuth(job.Contract, _samples, _variables);
    }

    public static string Write(ExportJob job)
    {
        using var text = new StringWriter();
        new PostmanCollection(job, text).Write();
        return text.ToString();
    }

    private void Write()
    {
        var contract = _job.Contract;
        _json.StartObject().StartObject("info").Add("_postman_id", IdOf("collection")).Add("name", PostmanText.Shown(contract.Title) ?? "API")
            .Add("description", PostmanText.Shown(contract.Document.Root["info"]["description"].AsString()))
            .Add("version", PostmanText.Shown(contract.Version)).Add("schema", Format).End();
        _json.StartArray("item");
        foreach (var group in OperationGroup.Of(contract))
        {
            WriteFolder(group);
        }

        _json.End();
        _auth.WriteShared(_json);
        _variables.Write(_json);
        _json.End();
        foreach (var webhook in contract.Webhooks)
        {
            _job.Warn($"the webhook {webhook.Name} is left out, since the API sends it", webhook.Key);
        }

        if (contract.Operations.SelectMany(operation => operation.Callbacks).FirstOrDefault() is { } callback)
        {
            _job.Warn("callbacks are left out, since the API sends them", callback.Key);
        }

        foreach (var scheme in contract.SecuritySchemes.Where(scheme => scheme.Type == SecurityType.MutualTls))
        {
            _job.Warn($"the scheme {scheme.Name} needs a client certificate, which goes in Postman's settings and not in a collection", scheme.Source);
        }
    }

    private void WriteFolder(OperationGroup group)
    {
        if (group.Name is not null)
        {
            _json.StartObject().Add("id", IdOf($"tag {group.Name}")).Add("name", PostmanText.Shown(group.Title))
                .Add("description", PostmanText.Shown(group.Tag["description"].AsString())).StartArray("item");
        }

        foreach (var operation in group.Operations)
        {
            WriteItem(operation);
        }

        if (group.Name is not null)
        {
            _json.End().End();
        }
    }

    private void WriteItem(Operation operation)
    {
        var sample = _samples.RequestOf(operation);
        var request = new PostmanRequest(_job, _samples, sample, _variables.BaseUrlOf(operation), _auth.Unmanaged(sample.Credentials));
        _json.StartObject().Add("id", IdOf(operation.Name)).Add("name", PostmanText.Shown(OperationGroup.TitleOf(operation) + (operation.Deprecated ? " (deprecated)" : "")));
        _json.StartObject("request").Add("description", PostmanText.Shown(OperationGroup.DescriptionOf(operation)));
        _auth.WriteOwn(_json, sample.Credentials);
        request.Write(_json, isDescribed: true);
        _json.End().StartArray("response");
        foreach (var response in operation.Responses.DistinctBy(response => response.Status))
        {
            WriteResponse(operation, _samples.ResponseOf(operation, response), request);
        }

        _json.End();
        WriteTest(operation);
        var keepsBody = sample.Body is not null && operation.Method is not ("POST" or "PUT" or "PATCH");
        var redirects = operation.Responses.Any(response => response.Status is ['3', ..] and not "304");
        if (keepsBody || redirects)
        {
            _json.StartObject("protocolProfileBehavior").Add("disableBodyPruning", keepsBody ? Value.True : default).Add("followRedirects", redirects ? Value.False : default).End();
        }

        _json.End();
    }

    private void WriteResponse(Operation operation, SampleResponse sample, PostmanRequest request)
    {
        var (reason, body) = (OperationGroup.TitleOf(sample.Status), sample.Body);
        var summary = sample.Response.Source["description"].AsString()?.Trim().Split('\n')[0].Trim() is { Length: > 0 } line ? Wording.Cut(line, 80) : reason;
        _json.StartObject().Add("id", IdOf($"{operation.Name} {sample.Response.Status}")).Add("name", PostmanText.Shown($"{sample.Response.Status} {summary}".Trim()));
        request.Write(_json.StartObject("originalRequest"), isDescribed: false);
        _json.End().Add("status", reason).Add("code", sample.Status).StartArray("header");
        var headers = sample.Headers.Select(header => (header.Parameter.Name, header.Text));
        foreach (var (name, text) in body is null ? headers : headers.Prepend(("Content-Type", body.MediaType.ToString())))
        {
            _json.StartObject().Add("key", name).Add("value", PostmanText.Shown(text) ?? "").End();
        }

        _json.End().Add("_postman_previewlanguage", body is null ? null : PostmanBody.LanguageOf(body))
            .Add("body", body is { Syntax: BodySyntax.Json, Text: { } json } ? PostmanText.Json(json) : PostmanText.Shown(body?.Text)).End();
    }

    // Only statuses reach the script, and the reader has made sure that those are digits.
    private void WriteTest(Operation operation)
    {
        if (operation.Responses.Count == 0 || operation.Lost.HasFlag(LostParts.Responses) || operation.Responses.Any(response => response.Status == Response.Default))
        {
            return;
        }

        var statuses = string.Join('|', operation.Responses.Select(response => response.Status.Replace("XX", @"\d\d", StringComparison.Ordinal)).Distinct());
        string[] lines = ["pm.test(\"The status is documented\", function () {", $"  pm.expect(String(pm.response.code)).to.match(/^({statuses})$/);", "});"];
        _json.StartArray("event").StartObject().Add("listen", "test").StartObject("script").Add("type", "text/javascript")
            .AddIndented("exec", Value.ArrayOf(lines.Select(Value.Of))).End().End().End();
    }

    /// <summary>A UUID that depends only on the API's title and the part's name, so that a later import finds the same part.</summary>
    private string IdOf(string part)
    {
        var bytes = SHA256.HashData(Encoding.UTF8.GetBytes($"{_job.Contract.Title}\n{_ids.Take(part)}"));
        (bytes[6], bytes[8]) = ((byte)((bytes[6] & 0x0f) | 0x40), (byte)((bytes[8] & 0x3f) | 0x80));
        return new Guid(bytes.AsSpan(0, 16), bigEndian: true).ToString();
    }
}
