using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Finds what a step requests.</summary>
internal sealed class CallReader(FlowFile file, FlowNames names, ExpressionReader expressions)
{
    /// <param name="key">How the step names it.</param>
    /// <param name="reference">The value of that key.</param>
    public StepCall Read(string key, Value reference) => key switch
    {
        "operationId" => ById(reference),
        "operationPath" => ByPath(reference),
        _ => Plain(reference),
    };

    private static StepCall Of(FlowSource source, Operation operation) => new(operation.Method, source, operation, null);

    private List<FlowSource> Contracts(FlowSource? named, Value reference) => named switch
    {
        null => file.Sources.Values.Where(source => source.Contract is not null).ToList() is { Count: > 0 } all ? all
            : throw new PlumblineException("no source is a contract; add one under sourceDescriptions, or use x-plumb-request", reference.Location),
        { Contract: null } => throw new PlumblineException($"the source {named.Name} is a flow, which has no operations; use workflowId", reference.Location),
        _ => [named],
    };

    private StepCall ById(Value reference)
    {
        var (named, id) = names.Qualified(reference);
        var sources = Contracts(named, reference);
        var found = sources
            .SelectMany(source => source.Contract!.Operations.Where(operation => operation.OperationId == id).Take(1).Select(operation => Of(source, operation))).ToList();
        if (found.Count == 0 && named is null && FlowNames.Split("." + id, sources.Select(source => source.Name)) is (var name, ['.', .. var bare])
            && file.Sources[name].Contract!.Operations.FirstOrDefault(operation => operation.OperationId == bare) is { } meant)
        {
            return Of(file.Sources[name], meant);
        }

        var ids = sources.SelectMany(source => source.Contract!.Operations).Select(operation => operation.OperationId).OfType<string>();
        return found switch
        {
            [var only] => only,
            [] => throw new PlumblineException(
                $"{(sources is [var one] ? $"the source {one.Name} has no" : "no source has the")} operation {FlowNames.Among(id, ids)}", reference.Location),
            _ => throw new PlumblineException(
                $"the sources {found[0].Source!.Name} and {found[1].Source!.Name} both have the operation {id}; write $sourceDescriptions.NAME.{id}", reference.Location),
        };
    }

    private StepCall ByPath(Value reference)
    {
        const string Form = "{$sourceDescriptions.NAME.url}#/paths/~1pets/get";
        var parts = FlowKeys.Text(reference).Trim().Split('#', 2);
        if (parts is not [var head, var pointer] || JsonPointer.Steps(pointer).ToArray() is not ["paths", var path, .. { Length: <= 1 } method])
        {
            throw SettingValues.Expected(Form, reference);
        }

        var named = head.Length == 0 ? null : file.Sources.Values.FirstOrDefault(source => source.Entry["url"].AsText() == head)
            ?? (head.Trim('{', '}').Split("$sourceDescriptions", 2) is ["", var rest] ? names.SourceIn(rest, reference).Source
            : throw SettingValues.Expected(Form, reference));
        var source = Contracts(named, reference) is [var only] ? only : throw SettingValues.Expected(Form, reference);
        var operations = source.Contract!.Operations;
        var siblings = operations.Where(operation => operation.Path == path || operation.Path == Uri.UnescapeDataString(path)).ToList();
        if (siblings.Count == 0)
        {
            throw new PlumblineException($"the source {source.Name} has no path {FlowNames.Among(path, operations.Select(operation => operation.Path))}", reference.Location);
        }

        if (method.Length == 0 && siblings is [var sole])
        {
            file.Warn($"the operationPath names no method, so it is read as {sole.Name}", reference.Location);
            return Of(source, sole);
        }

        return Of(source, siblings.Find(operation => operation.Method.Equals(method.FirstOrDefault(), StringComparison.OrdinalIgnoreCase)) ?? throw new PlumblineException(
            $"the operationPath must end in a method of {path}: {string.Join(", ", siblings.Select(operation => operation.Method.ToLowerInvariant()))}", reference.Location));
    }

    private StepCall Plain(Value request)
    {
        var (method, url, source) = ("GET", "", request);
        if (request.AsString()?.Trim().Split(' ', 2, StringSplitOptions.TrimEntries) is { } words)
        {
            (method, url) = words is [var first, var second] ? (first, second) : (method, words[0]);
        }
        else
        {
            source = FlowKeys.Required(SettingValues.Section(request, "method", "url"), "url", "a plain request");
            (method, url) = (request["method"].Exists ? FlowKeys.Text(request["method"]) : method, FlowKeys.Text(source).Trim());
        }

        var template = new TextTemplate(url, source, expressions);
        return Outgoing.IsToken(method) && (url.StartsWith('/') || UrlOrigin.IsUrl(url) || template.Opening is not null)
            ? new StepCall(method.ToUpperInvariant(), null, null, template)
            : throw new PlumblineException("expected a method, and a path or an http(s) URL, such as GET /health", request.Location);
    }
}
