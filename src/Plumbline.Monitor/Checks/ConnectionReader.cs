using Plumbline.Contracts;
using Plumbline.Testing;
using static Plumbline.SettingValues;

namespace Plumbline.Monitor;

/// <summary>Reads how an entry connects: headers, credentials, TLS and the time-out.</summary>
internal sealed class ConnectionReader(FileScope scope)
{
    private static readonly string[] TlsKeys = ["skip_verification", "ca_file", "cert_file", "key_file"];
    private static readonly string[] CredentialKeys = ["type", "token", "username", "url", "clientid", "tokenurl", "value"];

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

        var own = scope.Once("auth", section, () => ReadAuth(section));
        var auth = own ?? AuthOptions.From(scope.Options.Settings);
        if (isFlow || (own is not null && contract is not null))
        {
            return auth;
        }

        var usable = auth.Only(setting => setting.MayBeDefault || contract?.SecuritySchemes.Any(scheme => scheme.Name == setting.Name) == true);
        return own is { Entries: [var first, ..] } && usable.Entries.Count == 0 && (entry.HasOwn("auth") || !HasContracts(entry.File!))
            ? throw new PlumblineException(
                $"{JsonText.Quote(first.Name)} would be a contract's security scheme, and there is no contract; name the entry default", first.Location with { Excerpt = null })
            : usable;
    }

    private bool HasContracts(CheckKeys file) =>
        _hasContracts ??= file["endpoints"].Items.Append(file.Source).Any(entry => entry["contract"].Exists || entry["flow"].Exists);

    private AuthOptions ReadAuth(Value section)
    {
        // One credential may stand without the name "default" above it.
        var isBare = section.Members.Any(member => CredentialKeys.Contains(Names.Plain(member.Name)) && member.Value.Kind < ValueKind.Array);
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
