using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace LendingLibrary;

/// <summary>The opaque access tokens that have been issued.</summary>
internal sealed class Tokens(TimeProvider clock)
{
    public const int LifetimeSeconds = 3600;

    private readonly ConcurrentDictionary<string, (string[] Scopes, DateTimeOffset Expiry)> _issued = new();

    public string Issue(string[] scopes)
    {
        var token = RandomNumberGenerator.GetHexString(40, lowercase: true);
        _issued[token] = (scopes, clock.GetUtcNow().AddSeconds(LifetimeSeconds));
        return token;
    }

    /// <summary>Null for a token that is unknown or has expired.</summary>
    public string[]? ScopesOf(string token) => _issued.TryGetValue(token, out var grant) && grant.Expiry > clock.GetUtcNow() ? grant.Scopes : null;
}
