using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>A credential that a request needs, and where it comes from.</summary>
internal sealed record AuthStep(GrantCache Source, SecurityScheme? Scheme, IReadOnlyList<string> Scopes);

/// <summary>How one operation's requests get their credentials.</summary>
/// <param name="operation">Null for requests that no contract describes.</param>
/// <param name="steps">The credentials to fetch.</param>
/// <param name="readScopes">For a scheme, the scopes of each operation that only reads.</param>
internal sealed class AuthPlan(Operation? operation, AuthStep[] steps, Func<SecurityScheme, IEnumerable<IReadOnlyList<string>>> readScopes)
{
    private const int FirstRest = 16;

    private readonly Lock _lock = new();
    private int _refusalsToIgnore;
    private int _nextRest = FirstRest;
    private volatile bool _lesserWasRefused;

    public required bool HasCredentials { get; init; }

    public bool HasLesser => !_lesserWasRefused && LesserNeeds.Count > 0;

    /// <summary>Each step that could be taken with too few scopes, and those scopes.</summary>
    private List<(int Step, IReadOnlyList<string> Scopes)> LesserNeeds => field ??= operation is null or { Method: "GET" or "HEAD" } or { AllowsAnonymous: true } ? [] :
    [
        .. steps.Index().Where(step => step.Item is { Source.HonoursScopes: true, Scheme: not null, Scopes.Count: > 0 })
            .SelectMany(step => readScopes(step.Item.Scheme!).Where(scopes => !Suffices(step.Item.Scheme!, scopes)).Select(scopes => (step.Index, scopes))),
    ];

    public ValueTask<Grant[]> GrantsAsync(CancellationToken cancellation) => steps.Length == 0 ? new([]) : FetchAsync((-1, []), cancellation);

    /// <summary>Credentials of which one has too few scopes; null when the issuer gives no such token.</summary>
    public async ValueTask<Grant[]?> LesserGrantsAsync(CancellationToken cancellation)
    {
        foreach (var need in HasLesser ? LesserNeeds : [])
        {
            try
            {
                if (await FetchAsync(need, cancellation).ConfigureAwait(false) is var grants && !grants[need.Step].IsSubstitute)
                {
                    return grants;
                }
            }
            catch (PlumblineException refusal) when (refusal is not UnreachableException)
            {
                // The client may not be allowed these scopes, and yet be allowed the next.
            }
        }

        _lesserWasRefused = true;
        return null;
    }

    public bool LacksScope(Grant[] grants) =>
        steps.Zip(grants).Any(pair => pair is { First.Scheme: { } scheme, Second.Reported: { } reported } && !Suffices(scheme, reported));

    /// <summary>After a 401: whether there are newer credentials to try.</summary>
    public async ValueTask<bool> RenewAsync(Grant[] refused, CancellationToken cancellation)
    {
        var (isRenewed, mayFetch) = (false, (bool?)null);
        foreach (var (step, grant) in steps.Zip(refused).Where(pair => pair.First.Source.IsRenewable))
        {
            isRenewed |= await step.Source.RenewAsync(grant, () => mayFetch ??= TakeRenewal(), cancellation).ConfigureAwait(false);
        }

        return isRenewed;
    }

    public void ForgetRefusals()
    {
        lock (_lock)
        {
            (_refusalsToIgnore, _nextRest) = (0, FirstRest);
        }
    }

    // An operation may answer 401 whatever the token, so renewals that do not help get ever rarer.
    private bool TakeRenewal()
    {
        lock (_lock)
        {
            if (_refusalsToIgnore-- > 0)
            {
                return false;
            }

            (_refusalsToIgnore, _nextRest) = (_nextRest, Math.Min(_nextRest * 8, 1 << 20));
            return true;
        }
    }

    /// <summary>Whether some alternative that uses the scheme is content with these scopes.</summary>
    private bool Suffices(SecurityScheme scheme, IReadOnlyList<string> scopes) =>
        operation!.Security.SelectMany(way => way.Requirements).Any(requirement => requirement.Scheme == scheme && requirement.Scopes.All(scopes.Contains));

    private async ValueTask<Grant[]> FetchAsync((int Step, IReadOnlyList<string> Scopes) lesser, CancellationToken cancellation)
    {
        var grants = new Grant[steps.Length];
        for (var i = 0; i < steps.Length; i++)
        {
            var isLesser = i == lesser.Step;
            grants[i] = await steps[i].Source.GetAsync(isLesser ? lesser.Scopes : steps[i].Scopes, exactly: isLesser, cancellation).ConfigureAwait(false);
        }

        return grants;
    }
}
