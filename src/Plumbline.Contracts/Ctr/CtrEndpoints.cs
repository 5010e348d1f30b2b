using System.Text.RegularExpressions;

namespace Plumbline.Contracts;

/// <summary>Writes CTR's list of endpoints as OpenAPI's paths.</summary>
/// <param name="output">The translation.</param>
/// <param name="security">Takes an endpoint's own authentication.</param>
/// <param name="sharedLimit">The rate limit of each endpoint that has none of its own.</param>
internal sealed partial class CtrEndpoints(CtrOutput output, CtrSecurity security, Value sharedLimit)
{
    public const string RateLimitKey = "x-rate-limit";

    private static readonly string[] Methods = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

    [GeneratedRegex(@"^([0-9]+(\.[0-9]+)? ?)?(ms|s|m|h|d|w|(sec(ond)?|min(ute)?|hr|hour|day|week|month)s?)$|^[0-9]+$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Window { get; }

    /// <exception cref="PlumblineException">They are not a list, so that none can be told apart.</exception>
    public void Write(Value endpoints)
    {
        if (endpoints.Exists && endpoints.Kind != ValueKind.Array)
        {
            throw new PlumblineException($"endpoints must be a list, not {JsonText.Brief(endpoints)}", endpoints.Location);
        }

        CheckLimit(sharedLimit);
        output.StartObject("paths", endpoints);
        foreach (var atPath in endpoints.Items.Select(Locate).OfType<Endpoint>().ToList().GroupBy(endpoint => endpoint.Path))
        {
            output.StartObject(atPath.Key, atPath.First().Keys.Take("path"));
            foreach (var same in atPath.GroupBy(endpoint => endpoint.Method))
            {
                WriteOperation(same.First());
                foreach (var repeat in same.Skip(1))
                {
                    output.Flaw($"{same.Key.ToUpperInvariant()} {atPath.Key} is already an endpoint, on line {same.First().Keys.Owner.Location.Line}", repeat.Keys.Owner);
                }
            }

            output.End();
        }

        output.End();
    }

    private Endpoint? Locate(Value entry)
    {
        if (entry.Kind != ValueKind.Object)
        {
            output.Flaw($"an endpoint must be an object, not {JsonText.Brief(entry)}", entry);
            return null;
        }

        var keys = new CtrKeys(output, entry, "this endpoint");
        var (method, path) = (keys.RequireText("method"), keys.RequireText("path"));
        var verb = method.AsText()?.Trim().ToLowerInvariant();
        if (verb is not null && !Methods.Contains(verb))
        {
            output.Flaw($"{JsonText.Brief(method)} is not an HTTP method{Suggestion.For(verb, Methods.Select(known => known.ToUpperInvariant()))}", method);
            return null;
        }

        return verb is not null && path.AsText()?.Trim() is { } template ? new Endpoint(verb, Template(template, keys.Take("parameters")), keys) : null;
    }

    // Routers write a variable as :id. Where no path parameter has that name, the colon is part of the path.
    private static string Template(string path, Value parameters)
    {
        var names = parameters.Items.Where(parameter => parameter["in"u8].AsString() == "path").Select(parameter => parameter["name"u8].AsText()).ToList();
        var segments = (path.StartsWith('/') ? path : "/" + path).Split('/');
        return string.Join('/', segments.Select(segment => segment is [':', .. var name] && names.Contains(name) ? $"{{{name}}}" : segment));
    }

    private void WriteOperation(Endpoint endpoint)
    {
        var keys = endpoint.Keys;
        output.Operation = $"{endpoint.Method.ToUpperInvariant()} {endpoint.Path}";
        output.StartObject(endpoint.Method, keys.Take("method"));
        if (keys.Take("operation_id") is var id && id.AsText() is { } text)
        {
            output.Text("operationId", text, id);
        }

        keys.CopyAsWritten("summary", "description", "tags", "deprecated");
        output.Copy("x-sunset", keys.Take("sunset"));
        WriteParameters(keys.Take("parameters"));
        CtrMessages.WriteBody(output, "requestBody", keys.Take("request_body"));
        if (keys.Require("responses") is var responses && output.IsMap(responses, "responses"))
        {
            output.StartObject("responses", responses);
            foreach (var (status, response) in responses.Members)
            {
                CtrMessages.WriteResponse(output, status, response);
            }

            output.End();
        }

        if (!security.WriteRequirement(keys.Take("authentication")))
        {
            keys.CopyAsWritten("security");
        }

        var limit = keys.Take("rate_limit");
        CheckLimit(limit);
        output.Copy(RateLimitKey, limit.Exists ? limit : sharedLimit);
        keys.KeepTheRest();
        output.Operation = null;
        output.End();
    }

    private void WriteParameters(Value parameters)
    {
        if (parameters.Kind != ValueKind.Array)
        {
            CtrSchemas.CopyPart(output, "parameters", parameters);
            return;
        }

        output.StartArray("parameters", parameters);
        parameters.Items.ToList().ForEach(parameter => CtrMessages.WriteParameter(output, null, parameter));
        output.End();
    }

    private void CheckLimit(Value limit)
    {
        if (limit.Kind != ValueKind.Object)
        {
            if (limit.Exists)
            {
                output.Flaw($"rate_limit must be an object such as {{requests: 100, window: 60s}}, not {JsonText.Brief(limit)}", limit);
            }

            return;
        }

        var keys = new CtrKeys(output, limit, "rate_limit");
        if (keys.Require("requests") is { Exists: true } requests && !(requests.IsInteger && requests.GetNumber().Sign > 0))
        {
            output.Flaw($"requests must be a whole number above 0, not {JsonText.Brief(requests)}", requests);
        }

        if (keys.Require("window") is { Exists: true } window && !Window.IsMatch(window.AsText() ?? ""))
        {
            output.Flaw($"window must be a time such as 60s or 1h, not {JsonText.Brief(window)}", window);
        }
    }

    private sealed record Endpoint(string Method, string Path, CtrKeys Keys);
}
