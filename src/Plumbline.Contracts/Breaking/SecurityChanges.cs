using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Finds credentials that sufficed and no longer do. A scheme is known by what it puts on the wire, not by its name.</summary>
internal static class SecurityChanges
{
    private const string Part = "security";

    private static readonly SecurityAlternative[] Anonymous = [new([], default)];

    public static void Compare(ChangeLog log, Operation before, Operation after)
    {
        // In a callback or a webhook it is the provider who presents credentials.
        var (presented, demanded) = after.ProviderIsCaller ? (Alternatives(after), Alternatives(before)) : (Alternatives(before), Alternatives(after));
        var place = after.SecuritySource.Exists ? after.SecuritySource : after.Key;
        var isIncomplete = ((before.Lost | after.Lost) & LostParts.Security) != 0;

        // What a client already had to send as a parameter is no new demand.
        var sent = (after.ProviderIsCaller ? after : before).Parameters.Where(parameter => parameter.Required).ToList();
        var unmet = demanded.Select(needed => needed with { Requirements = [.. needed.Requirements.Where(need => !sent.Exists(parameter => Carries(parameter, need.Scheme)))] }).ToList();
        var refused = presented.Where(held => !unmet.Exists(needed => Suffices(held, needed, AreSame))).ToList();
        foreach (var held in refused)
        {
            var change = after.ProviderIsCaller ? $"calls may now come with {Describe(held)}"
                : held.Requirements.Count == 0 ? "credentials are now required"
                : $"{Describe(held)} no longer suffices";
            var hint = after.ProviderIsCaller ? "Clients must accept these calls too." : $"Clients must present {Phrases.List([.. demanded.Select(Describe)], "or")}.";
            if (demanded.Any(needed => Suffices(held, needed, (one, other) => AreSame(one, other) || (CarriesToken(one) && CarriesToken(other)))))
            {
                log.In(Part).Add(ChangeRule.Undecided, place, $"{Describe(held)} became another kind of token in the same header",
                    "Check that the tokens which clients hold are still accepted.");
            }
            else
            {
                log.In(Part).AddUnlessHidden(isIncomplete, ChangeRule.CredentialsInsufficient, place, change, hint);
            }
        }

        foreach (var easier in demanded.Where(needed => refused.Count == 0
            && !presented.Any(held => Suffices(needed, held, AreSame) || after.Parameters.Any(parameter => Uses(held, parameter)))))
        {
            log.In(Part).AddUnlessHidden(isIncomplete, ChangeRule.CredentialsRelaxed, place,
                after.ProviderIsCaller ? $"calls no longer come with only {Describe(easier)}"
                    : easier.Requirements.Count == 0 ? "credentials are no longer required"
                    : $"{Describe(easier)} now suffices");
        }

        var kept = Schemes(presented).Select(scheme => (Old: scheme, Successors: Schemes(demanded).Where(other => AreSame(scheme, other)).ToList()));
        foreach (var (scheme, successors) in kept.Where(entry => entry.Successors.Count > 0 && !after.ProviderIsCaller && !after.AllowsAnonymous))
        {
            CompareFlows(log.In(Part), scheme, successors, isIncomplete);
        }
    }

    public static bool Uses(SecurityAlternative alternative, Parameter parameter) => alternative.Requirements.Any(requirement => Carries(parameter, requirement.Scheme));

    private static bool Carries(Parameter parameter, SecurityScheme scheme) => scheme is { In: { } location, ParameterName: { } name }
        ? parameter.Is(name, location)
        : scheme.Type is SecurityType.Http or SecurityType.OAuth2 or SecurityType.OpenIdConnect && parameter.Is("Authorization", ParameterLocation.Header);

    private static IReadOnlyList<SecurityAlternative> Alternatives(Operation operation) => operation.Security.Count == 0 ? Anonymous : operation.Security;

    private static IEnumerable<SecurityScheme> Schemes(IEnumerable<SecurityAlternative> alternatives) =>
        alternatives.SelectMany(alternative => alternative.Requirements).Select(requirement => requirement.Scheme).Distinct();

    private static bool Suffices(SecurityAlternative held, SecurityAlternative needed, Func<SecurityScheme, SecurityScheme, bool> same) =>
        needed.Requirements.All(need => held.Requirements.Any(have => same(have.Scheme, need.Scheme) && !need.Scopes.Except(have.Scopes).Any()));

    private static bool AreSame(SecurityScheme one, SecurityScheme other) => one.Type == SecurityType.Unknown || other.Type == SecurityType.Unknown
        ? one.Name == other.Name
        : one.Type == other.Type && one.Type switch
        {
            SecurityType.ApiKey => one.In == other.In && string.Equals(one.ParameterName, other.ParameterName,
                one.In == ParameterLocation.Header ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal),
            SecurityType.Http => one.HttpScheme == other.HttpScheme,
            SecurityType.OAuth2 => one.Name == other.Name || one.Flows.Select(Issuer).Intersect(other.Flows.Select(Issuer)).Any(),
            SecurityType.OpenIdConnect => one.Name == other.Name || one.OpenIdConnectUrl == other.OpenIdConnectUrl,
            _ => one.Mechanism == other.Mechanism,
        };

    private static string? Issuer(OAuthFlow flow) => flow.TokenUrl ?? flow.AuthorizationUrl;

    private static bool CarriesToken(SecurityScheme scheme) => scheme.Type is SecurityType.OAuth2 or SecurityType.OpenIdConnect || scheme.HttpScheme == "bearer"
        || (scheme.In == ParameterLocation.Header && "Authorization".Equals(scheme.ParameterName, StringComparison.OrdinalIgnoreCase));

    private static void CompareFlows(ChangeLog log, SecurityScheme before, List<SecurityScheme> successors, bool isIncomplete)
    {
        if (successors.TrueForAll(after => after.Type == SecurityType.OpenIdConnect && after.OpenIdConnectUrl != before.OpenIdConnectUrl))
        {
            log.Add(ChangeRule.AuthUrlChanged, successors[0].Source, $"{before.Name}: the OpenID Connect URL changed",
                "Clients must sign in at the new URL, unless the old one still works.");
        }

        foreach (var flow in before.Flows)
        {
            var offered = successors.SelectMany(after => after.Flows).Where(other => other.Kind == flow.Kind).ToList();
            if (offered.Count == 0)
            {
                log.AddUnlessHidden(isIncomplete || successors.Exists(after => after.Type == SecurityType.Unknown), ChangeRule.CredentialsInsufficient, flow.Source,
                    $"{before.Name}: the {flow.Kind} flow was removed", "Clients must get their tokens through another flow.");
            }
            else if (offered.TrueForAll(other => (other.TokenUrl, other.AuthorizationUrl) != (flow.TokenUrl, flow.AuthorizationUrl)))
            {
                log.Add(ChangeRule.AuthUrlChanged, offered[0].Source, $"{before.Name}: a URL of the {flow.Kind} flow changed",
                    "Clients must get their tokens at the new URL, unless the old one still works.");
            }
        }
    }

    private static string Describe(SecurityAlternative alternative) =>
        alternative.Requirements.Count == 0 ? "no credentials" : string.Join(" and ", alternative.Requirements.Select(Describe).Order(StringComparer.Ordinal));

    private static string Describe(SecurityRequirement requirement) =>
        requirement.Scheme.Name
        + (requirement.Scheme.ParameterName is { } name ? $" ({$"{requirement.Scheme.In}".ToLowerInvariant()} {name})" : requirement.Scheme.HttpScheme is { } http ? $" ({http})" : "")
        + (requirement.Scopes.Count == 0 ? "" : $" with the {(requirement.Scopes.Count == 1 ? "scope" : "scopes")} {string.Join(", ", requirement.Scopes.Order(StringComparer.Ordinal))}");
}
