using System.Collections.Concurrent;
using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Matches plumb.yaml's entries and the user's providers with the contract's security schemes.</summary>
internal sealed class CredentialSources
{
    private readonly ConnectionOptions _options;
    private readonly LoginClient _logins;
    private readonly Redactor _redactor;
    private readonly AuthSetting? _default;
    private readonly AuthProvider? _defaultProvider;
    private readonly ConcurrentDictionary<(object Source, SecurityScheme? Scheme), GrantCache> _caches = new();

    public CredentialSources(ConnectionOptions options, Contract? contract, LoginClient logins, Redactor redactor)
    {
        (_options, _logins, _redactor) = (options, logins, redactor);
        var names = contract?.SecuritySchemes.Select(scheme => scheme.Name).ToList() ?? [];
        var unmatched = options.Auth.Entries.Where(entry => !names.Contains(entry.Name)).ToList();
        _default = unmatched.Find(entry => entry.Name == AuthSetting.DefaultName) ?? unmatched.Find(entry => entry.MayBeDefault);
        _defaultProvider = options.AuthProviders.FirstOrDefault(provider => provider.Scheme is null);
        foreach (var secret in options.Auth.Entries.SelectMany(entry => entry.Secrets))
        {
            redactor.Learn(secret);
        }

        // One file may serve several contracts, so a strange name is a mistake only if it is a near miss or leaves this contract with nothing.
        var isAllUnused = _default is null && unmatched.Count == options.Auth.Entries.Count;
        var missed = names.Except(options.Auth.Entries.Select(entry => entry.Name)).ToList();
        if (contract is not null && unmatched.Find(entry => !entry.MayBeDefault && (isAllUnused || Suggestion.For(entry.Name, missed) != "")) is { } stray)
        {
            throw new PlumblineException($"{NoSuchScheme(stray.Name, names)}; an entry named default serves every request", stray.Location);
        }

        if (contract is not null && options.AuthProviders.FirstOrDefault(provider => provider.Scheme is not null && !names.Contains(provider.Scheme)) is { } lost)
        {
            throw new PlumblineException($"an auth provider cannot be used: {NoSuchScheme(lost.Scheme!, names)}");
        }
    }

    /// <summary>Whether the default credential would go in the Authorization header.</summary>
    public bool DefaultIsAuthorization => _defaultProvider is null && _default is { Place: null, Kind: not AuthKind.Login };

    public GrantCache? Named(SecurityScheme scheme) => _options.AuthProviders.FirstOrDefault(provider => provider.Scheme == scheme.Name) is { } provider
        ? Cache(provider, scheme)
        : _options.Auth.Entries.FirstOrDefault(entry => entry.Name == scheme.Name) is { } setting ? Cache(setting, scheme) : null;

    /// <summary>The default credential, if it is of a kind that the scheme takes.</summary>
    public GrantCache? Default(SecurityScheme? scheme) => scheme?.Type == SecurityType.MutualTls ? null
        : _defaultProvider is not null ? Cache(_defaultProvider, scheme)
        : _default is not null && (scheme is null || Fits(_default, scheme)) ? Cache(_default, scheme) : null;

    private static string NoSuchScheme(string name, List<string> names) =>
        $"the contract has no security scheme {JsonText.Quote(name)}{Suggestion.For(name, names)}; it has {(names.Count == 0 ? "none" : string.Join(", ", names))}";

    private static bool Fits(AuthSetting setting, SecurityScheme scheme) => setting switch
    {
        { Place: { } place } => place.Name.Equals(scheme.ParameterName ?? "Authorization", StringComparison.OrdinalIgnoreCase),
        { Kind: AuthKind.Key } => true,
        { Kind: AuthKind.Basic } => scheme.HttpScheme == "basic",
        _ => scheme.HttpScheme != "basic" && (setting.Kind == AuthKind.Login || HeaderSecrecy.IsAuthorization(scheme.ParameterName ?? "Authorization")),
    };

    private GrantCache Cache(AuthProvider provider, SecurityScheme? scheme) => _caches.GetOrAdd((provider, scheme), _ => new GrantCache(
        async (scopes, _, cancellation) => new Grant(
            await provider.Provide(new AuthNeed(scheme?.Name, scopes), cancellation).ConfigureAwait(false)
                ?? throw new PlumblineException("an auth provider gave no credential")),
        _redactor,
        _options.TimeProvider));

    private GrantCache Cache(AuthSetting setting, SecurityScheme? scheme) => _caches.GetOrAdd((setting, scheme), _ =>
    {
        // For an OAuth2 scheme, a user and a password alone mean the password flow.
        var kind = setting.Username is not null && scheme?.Type == SecurityType.OAuth2 ? AuthKind.OAuth2 : setting.Kind;
        GrantFetcher fetch = kind switch
        {
            AuthKind.OAuth2 => new TokenFlow(setting with { Kind = kind }, scheme, _logins, _redactor).FetchAsync,
            AuthKind.Login => new LoginFlow(setting, scheme, _logins, _redactor).FetchAsync,
            _ => (_, _, _) => new(new Grant(Placement.Of(setting.Secret!, scheme, setting))),
        };
        return new GrantCache(fetch, _redactor, _options.TimeProvider)
        {
            IsRenewable = kind is AuthKind.OAuth2 or AuthKind.Login,
            HonoursScopes = kind == AuthKind.OAuth2,
            IgnoresScopes = kind != AuthKind.OAuth2,
        };
    });
}
