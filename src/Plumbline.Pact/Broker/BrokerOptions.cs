using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>Where a Pact Broker is, and how to be let in. Requests go to its origin and nowhere else.</summary>
/// <param name="BaseUrl">The broker's index, with any path that it is served under.</param>
public sealed record BrokerOptions(Uri BaseUrl)
{
    /// <summary>A bearer token. It wins over <see cref="Username"/>.</summary>
    public string? Token { get; init; }

    /// <summary>The user, for Basic credentials.</summary>
    public string? Username { get; init; }

    /// <summary>The user's password.</summary>
    public string? Password { get; init; }

    /// <summary>More headers for every request, such as a gateway's key.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; init; } = [];

    /// <summary>Whom to trust, and which certificate to show.</summary>
    public TlsOptions Tls { get; init; } = new();

    /// <summary>The longest wait for one response.</summary>
    public TimeSpan RequestTimeout { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>How often a request is sent again after a 408, a 502, a 503, a 504 or a broken connection.</summary>
    public int Retries { get; init; } = 3;

    /// <summary>The clock for time-outs and waits.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    /// <summary>The type's name alone, since the options hold secrets.</summary>
    public override string ToString() => nameof(BrokerOptions);
}
