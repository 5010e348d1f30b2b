using System.Globalization;
using static Plumbline.SettingValues;

namespace Plumbline;

/// <summary>Reads the entries under <c>auth</c>.</summary>
internal sealed class AuthReader(SettingValues values, Variables variables)
{
    private static readonly string[] Kinds = ["basic", "bearer", "api-key", "login", "oauth2", "client-credentials"];
    private static readonly string[] Places = ["header", "query", "cookie"];
    private static readonly string[] CommonKeys = [.. Places, "in", "name", "prefix", "type"];
    private static readonly string[] LoginKeys = ["url", "method", "headers", "body", "form", "token", "token-header", "cookies", "lifetime", .. CommonKeys];

    private static readonly string[] OAuthKeys =
    [
        "token-url", "client-id", "client-secret", "client-auth", "username", "password", "refresh-token", "scopes", "flow", "form", "headers", "lifetime",
        .. CommonKeys,
    ];

    private static readonly Vocabulary<bool?> ClientAuths =
        new([("basic", false), ("body", true), ("header", false), ("client_secret_basic", false), ("client_secret_post", true)]);

    /// <summary>The entries; or the error about an unset variable, which only a command that needs credentials should meet.</summary>
    public (IReadOnlyList<AuthSetting> Entries, PlumblineException? Unset) Read(Value section)
    {
        try
        {
            return !IsGiven(section) || section.Kind == ValueKind.Object
                ? ([.. section.Members.Select(ReadEntry)], null)
                : throw new PlumblineException("expected an entry for each security scheme, or one named default", section.Location);
        }
        catch (PlumblineException error)
        {
            // The line may hold a literal secret.
            var quiet = new PlumblineException(error.Cause, error.Location is { } place ? place with { Excerpt = null } : null);
            return variables.HasMetUnset ? ([], quiet) : throw quiet;
        }
    }

    private static string? KindNamed(string? word) => word is null ? null : Array.Find(Kinds, kind => AuthSection.Plain(kind) == AuthSection.Plain(word));

    private static string? KindShownBy(AuthSection entry) => entry switch
    {
        _ when entry.Has("client-id") || entry.Has("client-secret") || entry.Has("refresh-token") || (entry.Has("url") && entry.Has("username")) => "oauth2",
        _ when entry.Has("url") => "login",
        _ when entry.Has("username") || entry.Has("password") => "basic",
        _ => null,
    };

    private static AuthPlace? ReadPlace(AuthSection entry)
    {
        List<AuthPlace> places = [.. Places.Where(entry.Has).Select(place => new AuthPlace(place, entry.Word(place)!))];
        if (entry.Has("in") || entry.Has("name"))
        {
            var place = entry.Word("in") ?? "header";
            places.Add(Places.Contains(place) ? new(place, entry.Required("name")) : throw Expected("one of header, query, cookie", entry["in"]));
        }

        return places.Count < 2 ? places.FirstOrDefault() : throw new PlumblineException("give only one of header, query and cookie", entry.Source.Location);
    }

    private static TimeSpan? ReadLifetime(AuthSection entry)
    {
        if (entry.Word("lifetime") is not { } word)
        {
            return null;
        }

        var number = word.TrimEnd('s', 'm', 'h', 'd');
        var unit = word[number.Length..] switch { "ms" => 0.001, "" or "s" => 1, "m" => 60, "h" => 3600, "d" => 86400, _ => 0 };
        return double.TryParse(number, CultureInfo.InvariantCulture, out var count) && count * unit is > 0 and < int.MaxValue
            ? TimeSpan.FromSeconds(count * unit)
            : throw Expected("a time such as 90s, 15m or 1h", entry["lifetime"]);
    }

    private static string ReadUrl(AuthSection entry, string key) =>
        entry.Required(key) is var url && (!url.Split('?')[0].Contains(':') || (UrlOrigin.IsUrl(url) && Uri.TryCreate(url, UriKind.Absolute, out _)))
            ? url
            : throw new PlumblineException("expected an http(s) URL, or a path", entry[key].Location);

    private static string OneLine(string text, Value place) =>
        text.Trim() is var line && !line.Any(char.IsControl) ? line : throw new PlumblineException("a credential cannot hold a line break", place.Location);

    private static IEnumerable<string> SecretsAmong(IEnumerable<KeyValuePair<string, string>> fields) =>
        fields.Where(field => Secrets.LooksSecret(field.Key)).Select(field => field.Value);

    private static IEnumerable<string> SecretsIn(Value body) => body.Items.SelectMany(SecretsIn)
        .Concat(body.Members.SelectMany(member => Secrets.LooksSecret(member.Name) && member.Value.AsText() is { } text ? [text] : SecretsIn(member.Value)));

    private AuthSetting ReadEntry(Member member)
    {
        if (!IsGiven(member.Value))
        {
            throw new PlumblineException($"this entry needs a token or key, or one of {string.Join(", ", Kinds)}", member.Key.Location);
        }

        var entry = new AuthSection(member.Value, values);
        var kind = entry.Word("type") is { } type ? KindNamed(type) ?? throw Expected($"one of {string.Join(", ", Kinds)}", entry["type"]) : null;
        while (entry.Source.Count == 1 && entry.Source.Members.FirstOrDefault() is { Value.Exists: true } only && KindNamed(only.Name) is { } wrapper)
        {
            (entry, kind) = (new AuthSection(only.Value, values), wrapper);
        }

        var named = KindNamed(member.Name);
        var start = new AuthSetting(member.Key) { MayBeDefault = named is not null || member.Name == AuthSetting.DefaultName };
        return (kind ?? KindShownBy(entry) ?? (entry.Source.Kind == ValueKind.Object || named is "basic" or "bearer" ? named : null)) switch
        {
            "basic" => ReadBasic(start, entry),
            "login" => ReadLogin(start, entry.Allow(LoginKeys)),
            "oauth2" or "client-credentials" when kind is not null || !entry.Has("token") => ReadOAuth(start, entry.Allow(OAuthKeys)),
            var other => ReadKey(start with { Kind = other == "bearer" || entry.Has("bearer") ? AuthKind.Bearer : AuthKind.Key }, entry),
        };
    }

    private AuthSetting ReadBasic(AuthSetting start, AuthSection entry)
    {
        var secret = entry.Source.Kind == ValueKind.Object
            ? $"{entry.Allow("username", "password", "type").Required("username")}:{entry.Text("password")}"
            : values.Text(AuthSection.Scalar(entry.Source)) ?? throw new PlumblineException("this entry needs a username and a password", entry.Source.Location);
        var password = entry.Source.Kind == ValueKind.Object ? entry.Text("password") ?? "" : secret[(secret.IndexOf(':') + 1)..];
        return start with { Kind = AuthKind.Basic, Secret = secret, Username = entry.Text("username"), Password = password, Secrets = [password] };
    }

    private AuthSetting ReadKey(AuthSetting start, AuthSection entry)
    {
        string[] holders = ["value", "token", "api-key", "bearer"];
        if (entry.Source.Kind == ValueKind.Object)
        {
            // The other kinds' keys are listed so that a misspelt one gets its suggestion.
            entry.Allow([.. holders.Union(Kinds).Union(CommonKeys), "username", "password", "client-id", "client-secret", "url"]);
        }

        var holder = entry.Source.Kind == ValueKind.Object ? holders.Select(key => entry[key]).FirstOrDefault(IsGiven) : entry.Source;
        if (Kinds.Except(holders).FirstOrDefault(entry.Has) is { } crowded)
        {
            throw new PlumblineException($"{crowded} must be this entry's only key; put the others under it", entry.Source.Location);
        }

        var secret = OneLine(values.Text(AuthSection.Scalar(holder)) ?? throw new PlumblineException("this entry needs a token or key", entry.Source.Location), holder);
        return start with { Secret = secret, Secrets = [secret], Place = ReadPlace(entry), Prefix = entry.Word("prefix")?.Trim() };
    }

    private AuthSetting ReadLogin(AuthSetting start, AuthSection entry)
    {
        var request = ReadRequest(start, entry);
        var isForm = request.Headers.Any(header => header.Value.StartsWith("application/x-www-form-urlencoded", StringComparison.OrdinalIgnoreCase));
        var form = isForm && entry["body"].Kind == ValueKind.Object ? entry.Fields("body") : request.Form;
        var body = entry.Has("body") && entry.Has("form")
            ? throw new PlumblineException("give a body or a form, not both", entry["form"].Location) : Expand(entry["body"]);
        var token = entry["token"].Kind == ValueKind.Object ? new AuthSection(entry["token"], values).Allow("pointer", "header") : null;
        var pointer = (token ?? entry).Word("token");
        return request with
        {
            Kind = AuthKind.Login,
            Url = ReadUrl(entry, "url"),
            Method = entry.Word("method")?.ToUpperInvariant() ?? "POST",
            Form = form,
            Body = IsGiven(body) ? body.AsString() ?? body.ToString() : null,
            TokenPointer = pointer?.TrimStart('#') is var bare && bare is null or "" or ['/', ..]
                ? bare : JsonPointer.From(bare.TrimStart('$').TrimStart('.').Split('.')),
            TokenHeader = token?.Word("header") ?? entry.Word("token-header"),
            UsesCookies = values.Choice(entry["cookies"], Booleans, false),
            Secrets = [.. request.Secrets, .. SecretsIn(body)],
        };
    }

    private AuthSetting ReadOAuth(AuthSetting start, AuthSection entry)
    {
        var (request, flow) = (ReadRequest(start, entry), AuthSection.Plain(entry.Word("flow") ?? ""));
        if (flow is not ("" or "clientcredentials" or "password" or "refreshtoken"))
        {
            throw Expected("one of client-credentials, password, refresh-token", entry["flow"]);
        }

        var hasUser = flow == "password" || (flow == "" && (entry.Has("username") || entry.Has("password")));
        var refreshToken = flow == "refreshtoken" ? entry.Required("refresh-token") : entry.Text("refresh-token");
        var (password, secret) = (hasUser ? entry.Required("password") : null, entry.Text("client-secret"));
        var scopes = entry["scopes"].Kind == ValueKind.Array ? string.Join(' ', entry["scopes"].Items.Select(values.Word)) : entry.Word("scopes");
        return request with
        {
            Kind = AuthKind.OAuth2,
            Url = entry.Has("token-url") ? ReadUrl(entry, "token-url") : null,
            ClientId = hasUser || refreshToken is not null ? entry.Text("client-id") : entry.Required("client-id"),
            ClientSecret = secret,
            ClientInBody = values.Choice(entry["client-auth"], ClientAuths, null),
            Username = hasUser ? entry.Required("username") : null,
            Password = password,
            RefreshToken = refreshToken,
            Scopes = scopes?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [],
            Secrets = [.. request.Secrets, .. new[] { password, secret, refreshToken }.OfType<string>()],
        };
    }

    private static AuthSetting ReadRequest(AuthSetting start, AuthSection entry)
    {
        var headers = entry.Fields("headers").ConvertAll(header => KeyValuePair.Create(header.Key, OneLine(header.Value, entry["headers"])));
        var form = entry.Fields("form");
        return start with
        {
            Headers = headers,
            Form = form,
            Place = ReadPlace(entry),
            Prefix = entry.Word("prefix")?.Trim(),
            Lifetime = ReadLifetime(entry),
            Secrets = [.. SecretsAmong(headers), .. SecretsAmong(form)],
        };
    }

    private Value Expand(Value body) => body.Kind switch
    {
        ValueKind.Object => Value.ObjectOf(body.Members.Select(member => (member.Name, Expand(member.Value)))),
        ValueKind.Array => Value.ArrayOf(body.Items.Select(Expand)),
        ValueKind.String => Value.Of(values.Text(body) ?? ""),
        _ => body,
    };
}
