using Plumbline.Contracts;
using Plumbline.Testing;
using static Plumbline.SettingValues;

namespace Plumbline.Monitor;

/// <summary>Reads how an entry connects: headers, credentials, TLS and the time-out.</summary>
internal sealed class ConnectionReader(FileScope scope)
{
    private static readonly string[] TlsKeys = ["skip_verification", "ca_file", "cert_file", "key_file"];
    private static readonly string[] CredentialKeys = ["type", "token", "username", "url", "clientid", "tokenurl", "refreshtoken", "value"];
    private static readonly string[] KindKeys = ["apikey", "bearer", "basic", "login", "oauth2", "clientcredentials"];
    private static readonly string[] PlaceKeys = ["header", "query", "cookie", "in", "name", "prefix"];

    private bool? _hasContracts;

    /// <param name="entry">The endpoint.</param>
    /// <param name="baseUrl">Where its requests go.</param>
    /// <param name="contract">What names the security schemes, if there is one.</param>
    /// <param name="request">Takes the headers that hold no secret, so that checks which differ in those can share a client. Null for a flow.</param>
    public ConnectionOptions Read(CheckKeys entry, Uri baseUrl, Contract? contract, ApiRequest? request)
    {
        // A file's credentials are for its own API, and not for another host that one of its entries names.
        var isAway = RequestReader.BaseUrl(entry.File!["base_url"], scope) is { } home && Target.OriginOf(home) != Target.OriginOf(baseUrl);
        var headers = new OrderedDictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (section, isInherited) in new[] { (entry.File["headers"], true), (entry.Own("headers"), false) })
        {
            foreach (var header in Mapping(section))
            {
                headers.Remove(header.Name);
                if (IsGiven(header.Value) && TextOf(header) is var text && !(isAway && isInherited && IsSecret(header.Name, text)))
                {
                    headers[header.Name] = text;
                }
            }
        }

        foreach (var (name, text) in request is null ? [] : headers.Where(header => !IsSecret(header.Key, header.Value)).ToList())
        {
            request!.Headers[name] = text;
            headers.Remove(name);
        }

        return new ConnectionOptions
        {
            BaseUrl = baseUrl,
            Headers = [.. headers],
            Auth = isAway && !entry.HasOwn("auth") ? AuthOptions.None : AuthOf(entry, contract, isFlow: request is null),
            RequestTimeout = scope.Duration(entry["timeout"], TimeSpan.FromMilliseconds(1), TimeSpan.FromHours(1)) ?? TimeSpan.FromSeconds(10),
            Tls = scope.Once("tls", entry["tls"], () => TlsOf(entry["tls"])) ?? new(),
            TimeProvider = scope.Options.TimeProvider,
            Logins = scope.Clients.Logins,
            IsLongLived = true,
        };
    }

    private static bool IsSecret(string name, string text) =>
        HeaderSecrecy.SuggestsSecret(name) || (!HeaderSecrecy.IsHarmless(name) && (text.StartsWith("Bearer ", StringComparison.Ordinal) || Secrets.LooksLikeKey(text)));

    private static bool IsScheme(string name, Contract? contract) => contract?.SecuritySchemes.Any(scheme => scheme.Name == name) == true;

    /// <summary>Whether it is one credential that stands without the name "default" above it.</summary>
    private static bool IsBare(Value section, Contract? contract)
    {
        var hasKind = section.Members.Any(member => KindKeys.Contains(Names.Plain(member.Name)));
        return section.Members.Any(member => member.Value.Kind < ValueKind.Array
            && (CredentialKeys.Contains(Names.Plain(member.Name)) || (hasKind && PlaceKeys.Contains(member.Name) && !IsScheme(member.Name, contract))));
    }

    private string TextOf(Member header) => !Outgoing.IsToken(header.Name) ? throw Expected("a header's name", header.Key)
        : scope.Text(header.Value).Trim() is var text && !text.AsSpan().ContainsAny('\r', '\n', '\0') ? text
        : throw new PlumblineException($"the header {header.Name} has a line break or NUL in its value", header.Key.Location with { Excerpt = null });

    private AuthOptions AuthOf(CheckKeys entry, Contract? contract, bool isFlow)
    {
        var section = entry["auth"];
        if (section.IsFalse || section.AsString() == "none" || entry.Own("auth").Kind == ValueKind.Null)
        {
            return AuthOptions.None;
        }

        var isBare = IsBare(section, contract);
        var own = scope.Once(isBare ? "credential" : "auth", section, () => ReadAuth(section, isBare));
        var auth = own ?? AuthOptions.From(scope.Options.Settings);
        if (isFlow || (own is not null && contract is not null))
        {
            return auth;
        }

        var usable = auth.Only(setting => setting.MayBeDefault || IsScheme(setting.Name, contract));
        return own?.Entries.FirstOrDefault(setting => !setting.MayBeDefault) is { } idle && (!HasContracts(entry.File!) || (entry.HasOwn("auth") && usable.Entries.Count == 0))
            ? throw new PlumblineException(
                $"{JsonText.Quote(idle.Name)} would be a contract's security scheme, and there is no contract; {(usable.Entries.Count == 0 ? "name the entry default" : "check its spelling, or remove it")}",
                idle.Location with { Excerpt = null })
            : usable;
    }

    private bool HasContracts(CheckKeys file) =>
        _hasContracts ??= file["endpoints"].Items.Append(file.Source).Any(entry => entry["contract"].Exists || entry["flow"].Exists);

    private AuthOptions ReadAuth(Value section, bool isBare)
    {
        if (section.Kind != ValueKind.Object)
        {
            throw new PlumblineException("expected a credential with its kind, such as {bearer: TOKEN} or {basic: \"user:password\"}, or false", section.Location with { Excerpt = null });
        }

        try
        {
            var (entries, unset) = new AuthReader(scope.Values, scope.Variables).Read(isBare ? Value.ObjectOf([(AuthSetting.DefaultName, section)]) : section);
            return AuthOptions.From(new Settings { Auth = entries, UnsetInAuth = unset });
        }
        catch (PlumblineException error) when (isBare)
        {
            throw new PlumblineException(error.Cause, section.Location with { Excerpt = null });
        }
    }

    private TlsOptions TlsOf(Value section)
    {
        var tls = new TlsOptions();
        foreach (var member in Mapping(section))
        {
            tls = Names.Plain(member.Name) switch
            {
                "skipverification" or "insecure" => tls with { SkipVerification = scope.Flag(member.Value, false) },
                "cafile" => tls with { CaFile = FileOf(member.Value) },
                "certfile" => tls with { CertificateFile = FileOf(member.Value) },
                "keyfile" => tls with { KeyFile = FileOf(member.Value) },
                _ => throw UnknownKey(member, TlsKeys),
            };
        }

        return tls;
    }

    private string FileOf(Value value)
    {
        var path = scope.PathOf(value);
        scope.Stamps.AddReferred(path);
        return path;
    }
}
