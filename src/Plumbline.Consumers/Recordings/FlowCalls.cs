using Plumbline.Contracts;
using Plumbline.Schema;
using Plumbline.Testing;

namespace Plumbline.Consumers;

/// <summary>
/// Reads the steps of an Arazzo flow as calls. The runner's loader opens the flow's sources and refuses an operation that they
/// lack, and here the contract is another one, so this works from the document alone.
/// </summary>
internal sealed class FlowCalls(Value flow, Consumer into)
{
    private const string Sources = "$sourceDescriptions";

    private readonly List<Value> _contracts = [.. flow["sourceDescriptions"].Items.Where(source => source["type"].AsText() != "arazzo" && source["name"].AsText() is not null)];

    public void Read()
    {
        if (flow["workflows"].Kind != ValueKind.Array)
        {
            throw new PlumblineException("a flow needs a list of workflows", flow.Location);
        }

        foreach (var workflow in flow["workflows"].Items)
        {
            var reads = new FlowReads(flow["components"]);
            foreach (var step in workflow["steps"].Items.Concat(workflow["x-plumb-cleanup"].Items).Where(step => !step["workflowId"].Exists))
            {
                var statuses = FlowStatuses.Of(step["successCriteria"]);
                if (CallOf(step, workflow, statuses) is { } call)
                {
                    call.Statuses.AddRange(statuses.Named);
                    reads.AddStep(step, call, statuses.Outcome);
                    into.Calls.Add(call);
                }
                else
                {
                    into.SkippedFiles.Add(new SkippedFile(RecordingFile.PlaceOf(step).Location, "a step is passed over, since it does not say what it calls in a form that Arazzo has"));
                }
            }

            reads.AddUsesOfOutputs(workflow);
        }
    }

    private static SentValue? StandIn(Value value) => value.AsString() switch
    {
        { } text when ExpressionReader.IsMeant(text.TrimEnd()) || (text is ['{', '$', .., '}'] && text.IndexOf('}') == text.Length - 1) => SentValue.Unknown,
        { } text when text.Contains("{$", StringComparison.Ordinal) => RecordedValues.AnyText,
        _ => null,
    };

    private static SentValue? BodyOf(Value body)
    {
        var payload = body["payload"];
        var sent = payload.AsString() is not { } text ? payload.Exists ? RecordedValues.Of(payload, payload, StandIn) : null
            : StandIn(payload) is not null && Readings.Json(text) is not { Kind: >= ValueKind.Array } ? SentValue.Unknown
            : RecordedValues.Body(Utf8Text.Encode(text), MediaType.Parse(body["contentType"].AsString()), payload, StandIn);
        return body["replacements"].Items.Aggregate(sent, (whole, replacement) => replacement["target"].AsString() is ['/', ..] target && replacement["value"].Exists
            ? Replace(whole ?? SentValue.Nothing, [.. JsonPointer.Steps(target)], replacement)
            : SentValue.Unknown);
    }

    private static SentValue Replace(SentValue whole, ReadOnlySpan<string> steps, Value replacement)
    {
        if (steps is not [var step, .. var rest])
        {
            return RecordedValues.Of(replacement["value"], replacement, StandIn, Secrets.LooksSecret(replacement["target"].GetString()));
        }

        if (whole.Kinds != Kinds.Object || step == "-")
        {
            return SentValue.Unknown;
        }

        var known = whole.Fields.FirstOrDefault(field => field.Name.Text == step);
        var name = known?.Name ?? RecordedValues.Name(step, RecordingFile.PlaceOf(replacement["target"]));
        return RecordedValues.Object([.. whole.Fields.Where(field => field.Name.Text != step), new(name, Replace(known?.Value ?? SentValue.Nothing, rest, replacement))], whole.IsComplete);
    }

    // Both {name} and {$expression} are holes. One that opens the URL is its address.
    private static IEnumerable<UrlPiece> PiecesOf(string template, Place site) => template.Split('{').SelectMany(IEnumerable<UrlPiece> (piece, i) =>
        i > 0 && piece.Split('}', 2) is [var name, var after]
            ? [new(null, site, site) { Name = name, IsSegment = i > 1 || template[0] != '{' }, new(after, site, site)]
            : [new(piece, site, site)]).Where(piece => piece.Text != "");

    private ApiCall? CallOf(Value step, Value workflow, FlowStatuses statuses)
    {
        var key = ((Value[])[step["operationId"], step["operationPath"], step["x-plumb-request"]]).FirstOrDefault(value => value.Exists);
        if (TargetOf(step) is not var (source, method, url, operationId))
        {
            return null;
        }

        var site = RecordingFile.PlaceOf(key);
        var parameters = step["parameters"].Items.Concat(workflow["parameters"].Items).Select(Resolve).Where(entry => entry.Name.AsText() is not null).ToList();
        SentField FieldOf((Value Name, string? In, Value Value) entry) => new(RecordedValues.Name(entry.Name.AsText()!, RecordingFile.PlaceOf(entry.Name)),
            entry.Value.Exists ? RecordedValues.Of(entry.Value, entry.Value, StandIn, Secrets.LooksSecret(entry.Name.AsText()!)) : SentValue.Unknown);

        // An expression may hold a question mark or a number sign of its own.
        var path = url;
        for (var (at, depth) = (0, 0); at < path.Length; at++)
        {
            depth += url[at] == '{' ? 1 : url[at] == '}' ? -1 : 0;
            path = depth == 0 && url[at] is '?' or '#' ? url[..at] : path;
        }

        var written = Contracts.Field.OfQuery(url[path.Length..] is ['?', .. var query] ? query : "")
            .Select(field => (field.Name, field.Text.Contains('{') ? null : Escaping.Query.Unescape(field.Text), key));
        return new ApiCall
        {
            Site = site,
            Library = "arazzo",
            Method = method?.ToUpperInvariant(),
            OperationId = operationId,
            Url = [.. path is "" or ['/', ..] ? [new UrlPiece(null, site, site) { Name = source }] : Enumerable.Empty<UrlPiece>(), .. PiecesOf(path, site)],
            Query = RecordedValues.Object(
                parameters.Where(entry => entry.In == "query").Select(FieldOf).Concat(RecordedValues.Texts(written).Fields).DistinctBy(field => field.Name.Text),
                isComplete: parameters.TrueForAll(entry => entry.In is not null)),

            // A run may add headers of its own.
            Headers = RecordedValues.Headers(parameters.Where(entry => entry.In == "header").Select(entry => (entry.Name.AsText()!, entry.Name)), isComplete: false),
            Body = BodyOf(step["requestBody"]),
            BodyIsForm = RecordedValues.IsForm(MediaType.Parse(step["requestBody"]["contentType"].AsString())),
            ExpectedStatus = statuses.Expected,
            HandlesErrors = true,
        };
    }

    private (Value Name, string? In, Value Value) Resolve(Value entry)
    {
        var parameter = FlowReads.Resolve(entry, flow["components"]);
        return (parameter["name"], parameter["in"].AsText()?.ToLowerInvariant(), entry["value"].Exists ? entry["value"] : parameter["value"]);
    }

    private (string Source, string? Method, string Url, string? OperationId)? TargetOf(Value step)
    {
        var sole = _contracts switch { [] => "the API", [var only] => only["name"].AsText()!, _ => NamedServices.AnySource };
        if (step["operationId"].AsText()?.Trim() is { } id)
        {
            id = id is ['{', '$', .. _, '}'] ? id[1..^1] : id;
            return SourceIn(id) is var (source, after) ? (source, null, "", after.TrimStart('.')) : (sole, null, "", id);
        }

        if (step["operationPath"].AsText()?.Trim().Split('#', 2) is [var head, var pointer])
        {
            var source = SourceIn(head.Trim('{', '}'))?.Name ?? _contracts.Find(entry => entry["url"].AsText() == head)["name"].AsText() ?? sole;
            return JsonPointer.Steps(pointer).ToArray() is ["paths", var path, .. { Length: <= 1 } method] ? (source, method.FirstOrDefault(), Uri.UnescapeDataString(path), null) : null;
        }

        var request = step["x-plumb-request"];
        return request.AsString()?.Trim().Split(' ', 2, StringSplitOptions.TrimEntries) is { } words ? (sole, words.Length == 2 ? words[0] : "GET", Braced(words[^1]), null)
            : request["url"].AsText() is { } url ? (sole, request["method"].AsText() ?? "GET", Braced(url.Trim()), null)
            : null;

        static string Braced(string url) => url.StartsWith('$') ? $"{{{url}}}" : url;
    }

    private (string Name, string After)? SourceIn(string text) =>
        text.StartsWith(Sources, StringComparison.Ordinal) ? FlowNames.Split(text[Sources.Length..], _contracts.Select(source => source["name"].AsText()!)) : null;
}
