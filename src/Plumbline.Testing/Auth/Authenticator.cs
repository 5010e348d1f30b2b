using System.Collections.Concurrent;
using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Chooses, once for each operation, the first security alternative that the user's credentials can meet.</summary>
internal sealed class Authenticator(CredentialSources sources, GivenCredentials given, Contract? contract)
{
    private readonly ConcurrentDictionary<Operation, AuthPlan> _plans = new();
    private AuthPlan? _undescribed;

    public GivenCredentials Given => given;

    public AuthPlan PlanFor(Operation? operation) =>
        operation is null ? _undescribed ??= Plan(null) : _plans.GetOrAdd(operation, static (key, self) => self.Plan(key), this);

    private AuthPlan Plan(Operation? operation)
    {
        var ways = operation?.Security.Where(way => way.Requirements.Count > 0).ToList() ?? [];

        // A credential that was given for a scheme by name beats the default, even in a later alternative.
        var steps = ways.Select(way => Meet(way, sources.Named)).Concat(ways.Select(way => Meet(way, scheme => sources.Named(scheme) ?? sources.Default(scheme))))
            .FirstOrDefault(met => met is not null);
        if (steps is not null)
        {
            return new AuthPlan(operation, steps, ReadScopes) { HasCredentials = true };
        }

        steps = sources.Default(null) is { } fallback && !(given.HasAuthorization && sources.DefaultIsAuthorization) ? [new AuthStep(fallback, null, [])] : [];
        return new AuthPlan(operation, steps, ReadScopes) { HasCredentials = ways.Count == 0 && (steps.Length > 0 || given.HasAny) };
    }

    private AuthStep[]? Meet(SecurityAlternative way, Func<SecurityScheme, GrantCache?> sourceFor)
    {
        var steps = new List<AuthStep>();
        foreach (var (scheme, scopes, _) in way.Requirements.Where(requirement => !given.Meets(requirement.Scheme)))
        {
            if (sourceFor(scheme) is not { } source)
            {
                return null;
            }

            steps.Add(new AuthStep(source, scheme, scopes));
        }

        return [.. steps];
    }

    // A request for no scopes is left out, since issuers answer it with all that the client may have.
    private IEnumerable<IReadOnlyList<string>> ReadScopes(SecurityScheme scheme) => (contract?.Operations ?? [])
        .Where(operation => operation.Method == "GET").SelectMany(operation => operation.Security).SelectMany(way => way.Requirements)
        .Where(requirement => requirement.Scheme == scheme && requirement.Scopes.Count > 0).Select(requirement => requirement.Scopes)
        .DistinctBy(scopes => string.Join(' ', scopes.Order(StringComparer.Ordinal))).OrderBy(scopes => scopes.Count);
}
