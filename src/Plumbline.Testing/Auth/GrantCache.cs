using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Testing;

/// <summary>One scheme's credentials by scopes. However many workers ask, one fetches.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never used holds nothing to release.")]
internal sealed class GrantCache(GrantFetcher fetch, Redactor redactor, TimeProvider clock)
{
    // Workers that wait behind a failed login share its error, so that a wrong password does not lock the account.
    private static readonly TimeSpan FailureMemory = TimeSpan.FromSeconds(5);

    private readonly SemaphoreSlim _turn = new(1);
    private volatile Grant[] _grants = [];
    private (IReadOnlyList<string> Scopes, PlumblineException Error, DateTimeOffset Until)? _failure;

    /// <summary>Whether asking again can give another credential.</summary>
    public bool IsRenewable { get; init; } = true;

    /// <summary>Whether its tokens come from an OAuth2 endpoint, and so carry the scopes that are asked for.</summary>
    public bool HonoursScopes { get; init; }

    /// <summary>Whether one credential serves whatever the scopes.</summary>
    public bool IgnoresScopes { get; init; }

    /// <param name="scopes">The need.</param>
    /// <param name="exactly">Whether a credential that was fetched for other scopes will not do, though it covers these.</param>
    /// <param name="cancellation">Stops waiting.</param>
    public async ValueTask<Grant> GetAsync(IReadOnlyList<string> scopes, bool exactly, CancellationToken cancellation)
    {
        scopes = IgnoresScopes ? [] : scopes;
        if (Find(scopes, exactly) is { } cached)
        {
            return cached;
        }

        await _turn.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            return Find(scopes, exactly) ?? await FetchAsync(scopes, cancellation).ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>Whether a refused credential has been replaced, by this call or by another worker's.</summary>
    public async ValueTask<bool> RenewAsync(Grant refused, Func<bool> mayFetch, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            if (!_grants.Contains(refused, ReferenceEqualityComparer.Instance))
            {
                return true;
            }

            if (!mayFetch())
            {
                return false;
            }

            await FetchAsync(refused.Asked, cancellation).ConfigureAwait(false);
            return true;
        }
        finally
        {
            _turn.Release();
        }
    }

    private Grant? Find(IReadOnlyList<string> scopes, bool exactly)
    {
        var now = clock.GetUtcNow();
        return Array.Find(_grants, grant => now < grant.RenewAt && (grant.IsFor(scopes) || (!exactly && grant.Covers(scopes))));
    }

    private async ValueTask<Grant> FetchAsync(IReadOnlyList<string> scopes, CancellationToken cancellation)
    {
        var start = clock.GetUtcNow();
        if (_failure is { } failure && start < failure.Until && failure.Scopes.SequenceEqual(scopes))
        {
            throw failure.Error;
        }

        try
        {
            var grant = await fetch(scopes, Array.Find(_grants, earlier => earlier.IsFor(scopes)), cancellation).ConfigureAwait(false);
            redactor.Learn(grant.Credential);
            redactor.Learn(grant.RefreshToken);
            grant = grant with { Asked = scopes, RenewAt = RenewalTime(grant.Issued ?? start, grant.Credential.Lifetime) };

            // The newest goes first: older ones may have been revoked together, and a replay must not be spent on one of those.
            _grants = [grant, .. _grants.Where(earlier => !earlier.IsFor(scopes))];
            return grant;
        }
        catch (PlumblineException error)
        {
            _failure = (scopes, error, clock.GetUtcNow() + FailureMemory);
            throw;
        }
    }

    // A little early, so that a token does not expire on its way.
    private static DateTimeOffset RenewalTime(DateTimeOffset start, TimeSpan? lifetime) =>
        lifetime is { TotalDays: < 3650 } span ? start + span - TimeSpan.FromSeconds(Math.Min(span.TotalSeconds / 10, 30)) : DateTimeOffset.MaxValue;
}
