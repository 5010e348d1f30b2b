using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;
using Field = Plumbline.Contracts.Field;

namespace Plumbline;

/// <summary>Learns a contract from the calls in a HAR file.</summary>
internal sealed class HarLearner(Document har, Uri? url, List<Finding> notes, CancellationToken cancellation)
{
    // These are read by their schemas, so what was learned from them may still be read back otherwise.
    private readonly List<(Operation Route, int? Status, MessageBody Body, SeenBody Seen)> _untyped = [];

    public Value Learn()
    {
        var traffic = new RecordedTraffic(har, url, notes, cancellation);
        var api = new SeenApi(traffic.MainHost == "" ? "Recorded API" : traffic.MainHost, traffic.Servers) { IsSecret = traffic.Secrets.IsSecret };
        foreach (var call in traffic.Calls)
        {
            cancellation.ThrowIfCancellationRequested();
            Add(api, call);
        }

        var document = api.Write();
        return DropMisfits(document) ? api.Write() : document;
    }

    private void Add(SeenApi api, RecordedCall call)
    {
        var (route, request) = (call.Check.Match.Operation!, HarMessages.Of(call.Request, call.Target));
        var (operation, callName) = (api.Operation(route.Method, route.Path), CallNames.Of(call.Request, call.Target) ?? "");
        var credentials = SeenCredentials.In(request).Select(found => found.Scheme).Distinct().ToList();
        if (credentials.Count > 0 || call.Response?.Status is not (401 or 403))
        {
            operation.Credentials.Add(credentials);
        }

        operation.PathValues.Add(call.Check.Match.PathValues.Select(variable => new Field(variable.Key, Uri.UnescapeDataString(variable.Value))));
        operation.Query.Add(Field.OfQuery(call.Target.Query)
            .Where(field => !credentials.Contains(new SeenScheme("query", field.Name)) && field.Name.Any(char.IsLetter) && !api.IsSecret(field.Name))
            .Select(field => field with { Text = Escaping.Query.Unescape(field.Text) }));
        Add(operation.Request, call.Request.Body, request.Body, call.Request.Headers, status: null);
        if (call.Response is { Status: < 600 } response && operation.Response(response.Status.ToString(CultureInfo.InvariantCulture)) is var content
            && call.Request.Method != "HEAD" && response.Status is not (< 200 or 204 or 205 or 304))
        {
            Add(content, response.Body, HarMessages.Of(response).Body, response.Headers, response.Status);
        }
        else if (call.Response is { Status: >= 600 })
        {
            operation.Response("default");
        }

        void Add(SeenContent content, HarBody recorded, MessageBody body, IReadOnlyList<HarField> headers, int? status)
        {
            if (content.Add(body) is not { } seen)
            {
                return;
            }

            if (seen.Add(body, () => RecordedPayload.Of(recorded, headers), callName, cancellation) is { } fault)
            {
                notes.Add(ContractLearner.Note($"skipped a body of {route.Name}: {fault}", recorded.Source));
            }
            else if (seen.MediaType.Syntax != BodySyntax.Json)
            {
                _untyped.Add((route, status, body, seen));
            }
        }
    }

    /// <summary>Takes the schema from each media type that refuses a body which it was learned from, and tells whether there was one.</summary>
    private bool DropMisfits(Value document)
    {
        var operations = _untyped.Count == 0 ? [] : Contract.Parse(document.ToString()).Operations.ToDictionary(operation => operation.Name);
        foreach (var (route, status, body, seen) in _untyped.Where(entry => !entry.Seen.IsOpaque))
        {
            cancellation.ThrowIfCancellationRequested();
            var content = status is { } code ? operations[route.Name].ResponseFor(code)!.Content : operations[route.Name].Body!.Content;
            new BodyCheck(content, new PartReport(finding => seen.IsOpaque |= finding.Severity == Severity.Error, Strict: false)).Run(body);
            if (seen.IsOpaque)
            {
                notes.Add(ContractLearner.Note($"no OpenAPI schema was found that fits every {seen.MediaType} body of {route.Name}, so it has none", body.Source));
            }
        }

        return _untyped.Exists(entry => entry.Seen.IsOpaque);
    }
}
