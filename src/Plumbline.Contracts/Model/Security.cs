namespace Plumbline.Contracts;

/// <summary>One way to be let in: all of its requirements together. With none, it is anonymous.</summary>
internal sealed record SecurityAlternative(IReadOnlyList<SecurityRequirement> Requirements, Value Source);

/// <param name="Scheme">The kind of credential.</param>
/// <param name="Scopes">The scopes or roles that it must carry.</param>
/// <param name="Key">The scheme's name as the requirement writes it.</param>
internal sealed record SecurityRequirement(SecurityScheme Scheme, IReadOnlyList<string> Scopes, Value Key);

/// <summary>A kind of credential, and where a request carries it.</summary>
internal sealed class SecurityScheme(string name, SecurityType type, Value source)
{
    public string Name { get; } = name;

    public SecurityType Type { get; } = type;

    public Value Source { get; } = source;

    /// <summary>Where an API key goes.</summary>
    public ParameterLocation? In { get; init; }

    /// <summary>The name that an API key goes under.</summary>
    public string? ParameterName { get; init; }

    /// <summary>In lower case, such as <c>basic</c> or <c>bearer</c>.</summary>
    public string? HttpScheme { get; init; }

    /// <summary>Which way of signing in to a broker it is, such as <c>scramSha256</c>.</summary>
    public string? Mechanism { get; init; }

    public IReadOnlyList<OAuthFlow> Flows { get; init; } = [];

    public string? OpenIdConnectUrl { get; init; }
}

internal enum SecurityType
{
    /// <summary>The scheme is not defined, or its definition has a flaw.</summary>
    Unknown,
    ApiKey,
    Http,
    OAuth2,
    OpenIdConnect,
    MutualTls,

    /// <summary>One of AsyncAPI's that has no place in an HTTP request.</summary>
    Broker,
}

/// <param name="Kind">By its OpenAPI 3 name, such as <c>clientCredentials</c>.</param>
/// <param name="AuthorizationUrl">Where the user or the device is sent.</param>
/// <param name="TokenUrl">Where tokens come from.</param>
/// <param name="RefreshUrl">Where they are renewed.</param>
/// <param name="Scopes">The scopes on offer.</param>
/// <param name="Source">The flow object; in Swagger 2.0, the scheme.</param>
internal sealed record OAuthFlow(string Kind, string? AuthorizationUrl, string? TokenUrl, string? RefreshUrl, IReadOnlyList<string> Scopes, Value Source);
