using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Writes the parts of the client that depend on the contract: its methods, its credentials and its tables.</summary>
internal static class TsClient
{
    // A client with a method "then" could not be the result of a promise.
    private static readonly string[] Reserved = ["send", "then", "constructor", "toString", "toLocaleString", "toJSON", "valueOf", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable"];

    public static IEnumerable<string> Write(ExportJob job, TypeModel model)
    {
        var operations = model.Operations.Where(typed => typed.Operation.Method != "PARAMETERS").DistinctBy(typed => typed.Operation.Name).ToList();
        var methods = operations.Select(typed => typed.Operation.Method).Distinct().ToList();
        var taken = new UniqueNames(StringComparer.Ordinal);
        var reserved = Reserved.Concat(methods).Where(taken.TryTake).ToHashSet();
        var names = operations.OrderBy(typed => reserved.Contains(typed.Name)).ToDictionary(typed => typed.Operation, typed => taken.Take(typed.Name));
        yield return "/** Each operation by its name, and by its method and path. */\nexport interface Client " + TsText.Block(
        [
            .. methods.Select(method => TsText.Member(method, $"CallByPath<{TsText.Quote(method.ToLowerInvariant())}>")),
            "send: Send;",
            .. operations.Select(typed => typed.Operation).Select(operation => TsText.Comment([operation.Name, operation.Source["summary"u8].AsString()], operation.Deprecated)
                + TsText.Member(names[operation], $"Call<{TsText.Quote(operation.Path)}, {TsText.Quote(operation.Method.ToLowerInvariant())}>")),
        ]);

        var schemes = job.Contract.SecuritySchemes.Where(scheme => scheme.Type is not (SecurityType.Unknown or SecurityType.MutualTls)).ToList();
        yield return "/** Credentials by the name of their scheme. Each goes only to the operations that ask for it. */\nexport interface Auth "
            + TsText.Block(schemes.Select(Credential).DefaultIfEmpty("[scheme: string]: never;"));
        yield return $"const schemes: Scheme[] = {(schemes.Count == 0 ? "[]" : $"[\n{string.Concat(schemes.Select(scheme => $"    {Placement(scheme)},\n"))}]")};";

        var urls = new BaseUrls(job);
        var usual = urls.Of(job.Contract.Servers)[0].Url;
        yield return $"export const defaultBaseUrl: string = {TsText.Quote(usual)};";
        yield return "const routes: { [key: string]: Route } = " + TsText.Block(operations.Select(typed =>
            TsRoutes.Entry(job, typed, names[typed.Operation], urls.Of(typed.Operation.Servers)[0].Url is var own && own != usual ? own : null))) + ";";
    }

    private static string Credential(SecurityScheme scheme) => TsText.Comment([Hint(scheme), scheme.Source["description"u8].AsString()])
        + TsTypes.Member(scheme.Name, scheme.HttpScheme == "basic" ? "Secret<{ username: string; password: string }>" : "Secret<string>", isRequired: false);

    private static string Hint(SecurityScheme scheme) => scheme switch
    {
        { In: { } place } => $"The key for the {TsMessages.NameOf(place)} parameter {scheme.ParameterName}.",
        { HttpScheme: "basic" } => "HTTP basic authentication.",
        { HttpScheme: { } http } => $"What follows \"{Prefix(http)}\" in the Authorization header.",
        _ => "An access token.",
    };

    private static string Placement(SecurityScheme scheme) => TsRoutes.Record(
        ("id", TsText.Quote(scheme.Name)),
        ("name", TsText.Quote(scheme.ParameterName ?? "Authorization")),
        ("in", TsText.Quote(TsMessages.NameOf(scheme.In ?? ParameterLocation.Header))),
        ("style", scheme.In == ParameterLocation.Cookie ? "\"cookie\"" : null),
        ("prefix", scheme.In is null ? TsText.Quote(Prefix(scheme.HttpScheme ?? "bearer") + " ") : null));

    private static string Prefix(string scheme) => scheme.Length == 0 ? scheme : char.ToUpperInvariant(scheme[0]) + scheme[1..];
}
