using Plumbline.Contracts;
using static Plumbline.Export.CSharpCode;

namespace Plumbline.Export;

/// <summary>A contract's operations in C#, and the names of the types that hold them. No name depends on which parts are written.</summary>
internal sealed class CSharpApi
{
    private readonly BaseUrls _urls;

    public CSharpApi(ExportJob job, TypeModel model, CSharpTypes types)
    {
        (Contract, _urls) = (job.Contract, new BaseUrls(job));
        Stem = CSharpNames.Type(Contract.Title ?? "", "Api");
        (Client, Credentials) = (types.TakeName(Stem + "Client"), types.TakeName(Stem + "Credentials"));
        (Server, Routes) = (types.TakeName($"I{Stem}Server"), types.TakeName(Stem + "Routes"));
        Url = UrlOf(Contract.Servers);
        Operations = [.. model.Operations.Select(new CSharpOperations(job, types).Of)];
    }

    public Contract Contract { get; }

    /// <summary>The title as an identifier.</summary>
    public string Stem { get; }

    public string Client { get; }

    public string Credentials { get; }

    public string Server { get; }

    public string Routes { get; }

    /// <summary>Null where the contract names no host.</summary>
    public string? Url { get; }

    public IReadOnlyList<CSharpOperation> Operations { get; }

    /// <summary>Writes the descriptions from which the support code sends and binds requests. One table for both keeps the file small.</summary>
    public void WriteTable(CSharpCode code)
    {
        code.Gap().Open("internal static class ApiOperations").Line($"public static ApiOperation[] All => [{List(Operations.Select(operation => operation.Name))}];");
        foreach (var (operation, name, inputs, replies, _, _) in Operations)
        {
            var security = operation.Security.Select(alternative => $"[{List(alternative.Requirements.Select(requirement => Literal(requirement.Scheme.Name)))}]");
            var settings = List([operation.Security.Count == 0 ? null : $"Security = [{List(security)}]", UrlOf(operation.Servers) is { } url && url != Url ? $"Server = {Literal(url)}" : null]);
            code.Gap().Line($"public static ApiOperation {name} => new({Literal(name)}, {Literal(operation.Method)}, {Literal(operation.Path)},")
                .Line($"    [{List(inputs.Select(input => input.Wire))}],")
                .Line($"    [{List(replies.Select(Wire))}]){(settings.Length == 0 ? "" : $" {{ {settings} }}")};");
        }

        code.Close();
    }

    private static string Wire(CSharpReply reply) => $"new({List(
    [
        Literal(reply.Response.Status),
        reply.Body is { } body ? $"typeof({body.Type.Name}), {body.Wires[0]}" : null,
        reply.Headers.Count == 0 ? null : $"headers: [{List(reply.Headers.Select(header => header.Wire))}]",
    ])})";

    private string? UrlOf(IReadOnlyList<Server> servers) => _urls.Of(servers).FirstOrDefault(known => known.Url == known.Absolute && Uri.TryCreate(known.Url, UriKind.Absolute, out _))?.Url;
}
