namespace Plumbline.Testing;

/// <summary>A user's own source of credentials. They are cached by scheme and scopes, and asked for again when they expire or are refused.</summary>
/// <param name="Scheme">The security scheme that it serves; null for every request that nothing else serves.</param>
/// <param name="Provide">Gives the credential for a need.</param>
public sealed record AuthProvider(string? Scheme, Func<AuthNeed, CancellationToken, ValueTask<Credential>> Provide);

/// <summary>What an operation asks of a credential.</summary>
/// <param name="Scheme">The security scheme's name; null when the contract names none.</param>
/// <param name="Scopes">The scopes that it must carry.</param>
public sealed record AuthNeed(string? Scheme, IReadOnlyList<string> Scopes);

/// <summary>What to add to a request to be let in. Every value is treated as a secret.</summary>
public sealed class Credential
{
    /// <summary>Headers by name.</summary>
    public IDictionary<string, string> Headers { get; } = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

    /// <summary>Query parameters by name, not yet escaped.</summary>
    public IDictionary<string, string> Query { get; } = new Dictionary<string, string>();

    /// <summary>Cookies by name, as they go on the wire.</summary>
    public IDictionary<string, string> Cookies { get; } = new Dictionary<string, string>();

    /// <summary>How long it is good for; null for until it is refused.</summary>
    public TimeSpan? Lifetime { get; init; }

    internal void AddTo(ApiRequest request)
    {
        foreach (var (name, value) in Headers)
        {
            request.Headers[name] = value;
        }

        foreach (var (name, value) in Query)
        {
            Pairs.SetQuery(request, name, value);
        }

        foreach (var (name, value) in Cookies)
        {
            Pairs.SetCookie(request, name, value);
        }
    }
}
