namespace Plumbline;

/// <summary>
/// A mapping under <c>auth</c>. Its keys may be spelled as in OAuth2 or OpenAPI, so <c>client-id</c>, <c>client_id</c> and
/// <c>clientId</c> are one key. Errors never quote a value.
/// </summary>
internal sealed class AuthSection(Value value, SettingValues values)
{
    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["user"] = "username",
        ["key"] = "value",
        ["scope"] = "scopes",
        ["json"] = "body",
        ["path"] = "url",
        ["tokenurl"] = "url",
        ["pointer"] = "token",
        ["tokenpointer"] = "token",
        ["ttl"] = "lifetime",
        ["expiresin"] = "lifetime",
        ["granttype"] = "flow",
        ["grant"] = "flow",
        ["oauth"] = "oauth2",
    };

    public Value Source => value;

    public Value this[string key] => value.Members.FirstOrDefault(member => Plain(member.Name) == Plain(key)).Value;

    public static string Plain(string key) =>
        key.Replace("-", "").Replace("_", "").ToLowerInvariant() is var plain && Synonyms.TryGetValue(plain, out var usual) ? usual : plain;

    public static Value Scalar(Value text) =>
        text.Kind < ValueKind.Array ? text : throw new PlumblineException("expected text, found a list or keys with values", text.Location);

    public bool Has(string key) => SettingValues.IsGiven(this[key]);

    /// <summary>Checks that it is a mapping with no keys but these, each at most once.</summary>
    public AuthSection Allow(params string[] keys)
    {
        if (value.Kind != ValueKind.Object)
        {
            throw new PlumblineException($"expected keys with values; the keys here are {string.Join(", ", keys)}", value.Location);
        }

        var seen = new HashSet<string>();
        foreach (var member in value.Members)
        {
            if (!keys.Any(key => Plain(key) == Plain(member.Name)))
            {
                throw SettingValues.UnknownKey(member, keys);
            }

            if (!seen.Add(Plain(member.Name)))
            {
                throw new PlumblineException($"{JsonText.Brief(member.Key)} means the same as an earlier key", member.Key.Location);
            }
        }

        return this;
    }

    public string? Text(string key) => values.Text(Scalar(this[key]));

    /// <summary>Text that is no secret, even when it comes from a variable.</summary>
    public string? Word(string key) => values.Word(Scalar(this[key]));

    public string Required(string key) => Text(key) ?? throw new PlumblineException($"this entry needs a {key}", value.Location);

    public List<KeyValuePair<string, string>> Fields(string key) => !Has(key) || this[key].Kind == ValueKind.Object
        ? [.. this[key].Members.Select(member => KeyValuePair.Create(member.Name, values.Text(Scalar(member.Value)) ?? ""))]
        : throw new PlumblineException("expected keys with values", this[key].Location);
}
