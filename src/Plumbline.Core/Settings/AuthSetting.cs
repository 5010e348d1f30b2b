namespace Plumbline;

/// <summary>One entry under <c>auth</c>.</summary>
/// <param name="Key">Its name as written: a security scheme's, or <c>default</c>.</param>
internal sealed record AuthSetting(Value Key)
{
    public const string DefaultName = "default";

    public string Name => Key.GetString();

    /// <summary>Without an excerpt, since the line may hold a secret.</summary>
    public SourceLocation Location => Key.Location with { Excerpt = null };

    public AuthKind Kind { get; init; }

    /// <summary>Whether it serves every request when no scheme has its name, as <c>default</c> and <c>bearer</c> do.</summary>
    public bool MayBeDefault { get; init; }

    /// <summary>The token or key; for Basic, the user and the password with a colon between.</summary>
    public string? Secret { get; init; }

    /// <summary>Where the key or token goes, when the scheme is not to decide.</summary>
    public AuthPlace? Place { get; init; }

    /// <summary>The word before the key or token in a header.</summary>
    public string? Prefix { get; init; }

    /// <summary>The login or token URL.</summary>
    public string? Url { get; init; }

    public string Method { get; init; } = "POST";

    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; init; } = [];

    /// <summary>A login's body, unless it is a form.</summary>
    public string? Body { get; init; }

    /// <summary>A login's form, or further parameters of a token request.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Form { get; init; } = [];

    public string? TokenPointer { get; init; }

    public string? TokenHeader { get; init; }

    /// <summary>Whether the cookies that a login sets are the credential.</summary>
    public bool UsesCookies { get; init; }

    public TimeSpan? Lifetime { get; init; }

    public string? ClientId { get; init; }

    public string? ClientSecret { get; init; }

    /// <summary>Whether the client's credentials go in the form; null tries Basic, then the form.</summary>
    public bool? ClientInBody { get; init; }

    public string? Username { get; init; }

    public string? Password { get; init; }

    public string? RefreshToken { get; init; }

    /// <summary>What to ask for when an operation names no scope.</summary>
    public IReadOnlyList<string> Scopes { get; init; } = [];

    /// <summary>The values in it that must not be shown.</summary>
    public IReadOnlyList<string> Secrets { get; init; } = [];

    public override string ToString() => Name;
}

internal enum AuthKind
{
    /// <summary>A key or token that goes where its scheme says.</summary>
    Key,
    Basic,
    Bearer,
    Login,
    OAuth2,
}

/// <param name="In"><c>header</c>, <c>query</c> or <c>cookie</c>.</param>
/// <param name="Name">The name there.</param>
internal sealed record AuthPlace(string In, string Name);
