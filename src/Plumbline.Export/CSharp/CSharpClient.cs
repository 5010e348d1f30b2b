using Plumbline.Contracts;
using static Plumbline.Export.CSharpCode;

namespace Plumbline.Export;

/// <summary>Writes the client and its credentials.</summary>
internal static class CSharpClient
{
    /// <summary>Whether a request carries it. A client certificate is the business of the HttpClient's handler.</summary>
    private static bool IsSent(SecurityScheme scheme) => scheme.Type is SecurityType.Http or SecurityType.OAuth2 or SecurityType.OpenIdConnect
        || scheme is { Type: SecurityType.ApiKey, In: not null, ParameterName: not null };

    public static void Write(CSharpCode code, CSharpApi api)
    {
        var members = CSharpNames.MembersOf(api.Credentials);
        var schemes = api.Contract.SecuritySchemes.Where(IsSent).Select(scheme => (Scheme: scheme, Name: members.Take(CSharpNames.Member(scheme.Name, api.Credentials)))).ToList();
        code.Gap().Doc("The secrets that the contract's security schemes ask for. An operation sends the first set that it accepts and that is complete.")
            .Open($"public sealed class {api.Credentials}");
        foreach (var (scheme, name) in schemes)
        {
            code.Doc($"{Meaning(scheme)}\n{scheme.Source["description"u8].AsString()}").Line($"public {(IsBasic(scheme) ? "NetworkCredential" : "string")}? {name} {{ get; set; }}");
        }

        code.Close().Gap().Doc($"Calls {api.Contract.Title ?? "the API"}.\n{api.Contract.Document.Root["info"u8]["description"u8].AsString()}").Open($"public partial class {api.Client}")
            .Line("private readonly ApiCaller _caller;").Gap()
            .Doc($"Sends requests to the HttpClient's BaseAddress{(api.Url is null ? "" : $", or without one to {api.Url}")}.")
            .Line($"public {api.Client}(HttpClient http) => _caller = new(http, {Literal(api.Url)}, () => [{List(schemes.Select(entry => Credential(entry.Scheme, entry.Name)))}]);").Gap()
            .Line($"public {api.Credentials} Credentials {{ get; init; }} = new();");
        foreach (var operation in api.Operations)
        {
            Method(code.Gap(), operation);
        }

        code.Close();
    }

    private static void Method(CSharpCode code, CSharpOperation operation)
    {
        operation.WriteDocs(code);
        var body = operation.Success is null ? "" : $"<{operation.Success}>";
        var arguments = List([.. operation.Inputs.Select(input => input.DeclarationWithDefault), "CancellationToken cancellationToken = default"]);
        var passed = List(
        [
            $"ApiOperations.{operation.Name}", $"[{List(operation.Inputs.Select(input => input.Use))}]",
            operation.Success is null ? null : operation.Success.IsNullable ? "true" : "false", "cancellationToken",
        ]);
        (operation.Operation.Deprecated ? code.Line("[Obsolete]") : code)
            .Line($"public virtual Task<HttpReply{body}> {operation.Name}Async({arguments}) =>")
            .Line($"    _caller.SendAsync{body}({passed});");
    }

    private static bool IsBasic(SecurityScheme scheme) => scheme is { Type: SecurityType.Http, HttpScheme: "basic" };

    private static string WordOf(SecurityScheme scheme) => scheme is { Type: SecurityType.Http, HttpScheme: [var first, .. var rest] } ? char.ToUpperInvariant(first) + rest : "Bearer";

    private static string Meaning(SecurityScheme scheme) =>
        scheme.Type == SecurityType.ApiKey ? $"The key, sent in the {scheme.In.ToString()!.ToLowerInvariant()} as {scheme.ParameterName}."
        : IsBasic(scheme) ? "The user's name and password."
        : $"What follows {WordOf(scheme)} in the Authorization header.";

    private static string Credential(SecurityScheme scheme, string member) => scheme.Type == SecurityType.ApiKey
        ? $"new({Literal(scheme.Name)}, {Literal(scheme.In.ToString()!.ToLowerInvariant())}, {Literal(scheme.ParameterName)}, Credentials.{member})"
        : $"new({Literal(scheme.Name)}, \"header\", \"Authorization\", {(IsBasic(scheme) ? $"ApiCredential.Basic(Credentials.{member})" : $"Credentials.{member}")}, {Literal(WordOf(scheme) + " ")})";
}
