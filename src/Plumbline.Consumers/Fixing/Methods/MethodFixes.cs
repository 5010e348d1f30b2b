using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Gives a TypeScript client class a method for each operation that nothing calls.</summary>
internal static class MethodFixes
{
    /// <summary>A class that lacks more than this, and more than it has, is not meant to cover the whole API.</summary>
    private const int FewOperations = 12;

    public static IEnumerable<Fix> For(Workspace space, Func<Operation, bool> isWanted)
    {
        List<Operation> missing = [.. space.Check.Unused.Where(operation => operation is { Deprecated: false, ProviderIsCaller: false } && isWanted(operation))];
        var clients = space.Check.Held.Basis != Basis.Stated || missing.Count == 0 ? [] : space.Calls
            .Select(way => way.Match.Operation is { } operation && way.Call.Library is "fetch" or "axios" ? Model(space, way.Call, operation) : null).OfType<ModelMethod>()
            .GroupBy(model => model.Owner).Select(models => models.ToList()).Where(IsClient).ToList();
        foreach (var operations in missing.GroupBy(operation => ClientFor(operation, clients, missing.Count)))
        {
            if (operations.Key is { } client && Add(client, operations) is { } fix)
            {
                yield return fix;
            }
        }
    }

    private static ModelMethod? Model(Workspace space, ApiCall call, Operation operation) => call.Url.Select(piece => piece.Written)
        .Where(written => written.File is { } file && Path.GetExtension(file.Name) is ".ts" or ".mts" or ".cts")
        .Select(written => ModelMethod.Of(space.CodeOf(written.File!), written, call, operation)).FirstOrDefault(model => model is not null);

    private static bool IsClient(List<ModelMethod> models) => models[0].Owner.Name is { } name && models.DistinctBy(model => model.Method).Count() is var methods
        && (((string[])["client", "api", "sdk", "service", "gateway"]).Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase))
            || (methods > 1 && 2 * methods >= models[0].Owner.Members.Count(member => member is FunctionSyntax)));

    private static List<ModelMethod>? ClientFor(Operation operation, List<List<ModelMethod>> clients, int missing) =>
        clients is [var only] && missing <= Math.Max(FewOperations, only.DistinctBy(model => model.Operation).Count()) ? only
        : clients.FindAll(client => client.Exists(model => Resource(model.Operation) == Resource(operation))) is [var near] ? near : null;

    private static string? Resource(Operation operation) => operation.Path.Split('/').FirstOrDefault(word => word is not ("" or "api" or ['v', >= '0' and <= '9', ..]));

    private static Fix? Add(List<ModelMethod> client, IEnumerable<Operation> operations)
    {
        var (code, owner) = (client[0].Code, client[0].Owner);
        var taken = owner.Members.Select(member => (member as FunctionSyntax)?.Name ?? (member as FieldSyntax)?.Name.Value).Append("constructor").ToHashSet();
        var methods = operations.Where(operation => taken.Add(MethodWriter.NameFor(operation))).Select(operation => (Operation: operation, Text: client
            .OrderBy(model => (model.Operation.Method != operation.Method, model.Request.Body is null != operation.Body is null))
            .Select(model => MethodWriter.Write(operation, model)).FirstOrDefault(text => text is not null))).Where(method => method.Text is not null).ToList();
        var last = owner.Members.Last(member => client.Exists(model => member.Start <= model.Method.Start && model.Method.End <= member.End));
        return methods.Count == 0 || !code.Layout.EndsLine(last.End) ? null
            : new Fix(
                $"add {string.Join(", ", methods.Select(method => MethodWriter.NameFor(method.Operation)))} to {owner.Name}",
                new Place(code.File, owner),
                [code.InsertAfterLine(last.End, string.Join("\n", methods.Select(method => "\n" + method.Text)), last.Start)],
                [])
            {
                Adds = [.. methods.Select(method => method.Operation)],
            };
    }
}
