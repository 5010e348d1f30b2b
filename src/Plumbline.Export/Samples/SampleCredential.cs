using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Where a request carries a credential. Its value is never known.</summary>
/// <param name="Scheme">The contract's scheme.</param>
/// <param name="In">A header, the query or a cookie.</param>
/// <param name="Name">The name that it goes under there.</param>
/// <param name="Prefix">What goes before the secret, such as "Bearer ".</param>
internal sealed record SampleCredential(SecurityScheme Scheme, ParameterLocation In, string Name, string Prefix)
{
    public bool IsBasic => Scheme.HttpScheme == "basic";

    /// <summary>What stands for the secret, such as <c>API_KEY</c>.</summary>
    public string Placeholder => $"{Stem}_{Noun}";

    public string Noun => Scheme.Type == SecurityType.ApiKey ? "KEY" : Prefix == "Bearer " ? "TOKEN" : "CREDENTIALS";

    /// <summary>The scheme's name as the start of a variable's name in any shell.</summary>
    public string Stem => string.Join('_', Names.WordsOf(Scheme.Name).Where(word => word.All(char.IsAsciiLetterOrDigit)).Select(word => word.ToUpperInvariant())
        .Where(word => word != Noun)) switch
    {
        "" or "APIKEY" => "API",
        [>= 'A' and <= 'Z', ..] and var name => name,
        var other => $"API_{other}",
    };

    /// <summary>Null for a scheme that does not show in a message, or that has a flaw.</summary>
    public static SampleCredential? Of(SecurityScheme scheme) => scheme switch
    {
        { In: { } location, ParameterName: { } name } when location == ParameterLocation.Query || MediaType.IsToken(name) => new(scheme, location, name, ""),
        { HttpScheme: [var initial, .. var rest] http } when MediaType.IsToken(http) =>
            new(scheme, ParameterLocation.Header, "Authorization", $"{char.ToUpperInvariant(initial)}{rest} "),
        { Type: SecurityType.OAuth2 or SecurityType.OpenIdConnect } => new(scheme, ParameterLocation.Header, "Authorization", "Bearer "),
        _ => null,
    };

    /// <summary>Those of the first alternative that a message can meet, even where the operation is also open to all.</summary>
    public static IReadOnlyList<SampleCredential> Of(Operation operation) => operation.Security
        .OrderBy(alternative => alternative.Requirements.Any(requirement => Of(requirement.Scheme) is null))
        .Select(Of).FirstOrDefault(credentials => credentials.Count > 0) ?? [];

    public static IReadOnlyList<SampleCredential> Of(SecurityAlternative alternative) =>
        [.. alternative.Requirements.Select(requirement => Of(requirement.Scheme)).OfType<SampleCredential>()
            .DistinctBy(credential => (credential.In, credential.Name.ToUpperInvariant()))];
}
