using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Tells which parts of a message are credentials, and whether a request has the ones that it needs.</summary>
internal static class Credentials
{
    // RFC 6750 lets a bearer token travel in the query.
    private const string QueryToken = "access_token";

    /// <summary>Whether one of the contract's API keys goes by this name in this place.</summary>
    public static bool IsKey(Contract contract, string name, ParameterLocation location) => contract.SecuritySchemes.Any(scheme =>
        scheme.In == location && name.Equals(scheme.ParameterName, location == ParameterLocation.Header ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal));

    public static bool IsQueryToken(Operation operation, string name) =>
        name == QueryToken && operation.Security.SelectMany(alternative => alternative.Requirements).Any(requirement => IsToken(requirement.Scheme));

    public static bool IsSecret(Contract contract, string name, ParameterLocation location) =>
        location == ParameterLocation.Cookie || Secrets.LooksSecret(name) || IsKey(contract, name, location);

    /// <summary>Only a warning: recordings are often scrubbed, and a client may add credentials further down.</summary>
    public static void Check(Operation operation, RequestMessage request, PartReport report)
    {
        if (operation.Security.Count == 0 || operation.Lost.HasFlag(LostParts.Security) || MeetsAny(operation.Security, request))
        {
            return;
        }

        var ways = operation.Security.Select(alternative => string.Join(" with ", alternative.Requirements.Select(requirement => requirement.Scheme.Name)));
        report.For("credentials", default)
            .Report(new Finding(ContractRules.MissingCredentials, Severity.Warning, $"the request lacks the credentials for {Phrases.List([.. ways.Distinct()], "or")}"));
    }

    private static bool MeetsAny(IReadOnlyList<SecurityAlternative> alternatives, RequestMessage request)
    {
        for (var i = 0; i < alternatives.Count; i++)
        {
            var (requirements, met) = (alternatives[i].Requirements, 0);
            while (met < requirements.Count && IsPresent(requirements[met].Scheme, request))
            {
                met++;
            }

            if (met == requirements.Count)
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsToken(SecurityScheme scheme) => scheme.Type is SecurityType.OAuth2 or SecurityType.OpenIdConnect || scheme.HttpScheme == "bearer";

    private static bool IsPresent(SecurityScheme scheme, RequestMessage request) => scheme switch
    {
        { In: ParameterLocation.Header } => request.Headers[scheme.ParameterName!] is not null,
        { In: ParameterLocation.Cookie } => Has(request.Cookies, scheme.ParameterName!),
        { In: ParameterLocation.Query } => HasInQuery(request, scheme.ParameterName!),
        { HttpScheme: { } http } when request.Headers["Authorization"].AsSpan().TrimStart().StartsWith(http, StringComparison.OrdinalIgnoreCase) => true,
        { HttpScheme: null } when IsToken(scheme) && request.Headers["Authorization"] is not null => true,
        _ when IsToken(scheme) => HasInQuery(request, QueryToken),
        { HttpScheme: not null } => false,

        // A client certificate does not show in a message.
        _ => true,
    };

    private static bool HasInQuery(RequestMessage request, string name) => Has(Field.OfQuery(request.Target.Query), name);

    private static bool Has(IReadOnlyList<Field> fields, string name) => fields.Any(field => field.Name == name);
}
