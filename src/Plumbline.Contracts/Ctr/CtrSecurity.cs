namespace Plumbline.Contracts;

/// <summary>Writes CTR's <c>authentication</c> as OpenAPI's requirements and schemes.</summary>
internal sealed class CtrSecurity(CtrOutput output)
{
    private readonly OrderedDictionary<Scheme, (string Name, Value Source)> _schemes = [];

    public bool HasSchemes => _schemes.Count > 0;

    /// <summary>Writes <c>security</c>, and tells whether it did.</summary>
    public bool WriteRequirement(Value authentication)
    {
        var type = authentication.Kind == ValueKind.Object ? new CtrKeys(output, authentication, "authentication").RequireText("type") : authentication;
        var word = type.AsText() is { } text ? Names.Plain(text) : null;
        if (word is "none" or "false" || authentication["required"u8].IsFalse)
        {
            output.StartArray("security", authentication).End();
            return true;
        }

        // "true" on an endpoint, like nothing, means the contract's own.
        if (!type.Exists || word == "true" || Read(word, type, authentication) is not { } scheme)
        {
            return false;
        }

        if (!_schemes.TryGetValue(scheme, out var entry))
        {
            var alike = _schemes.Keys.Count(other => other.Name == scheme.Name);
            _schemes[scheme] = entry = (alike == 0 ? scheme.Name : $"{scheme.Name}{alike + 1}", authentication);
        }

        output.StartArray("security", authentication).StartObject(null, authentication).StartArray(entry.Name, type);
        foreach (var scope in scheme.Type == "oauth2" ? ScopesOf(authentication) : [])
        {
            output.Text(null, scope.Name, scope.Source);
        }

        output.End().End().End();
        return true;
    }

    /// <summary>Writes the schemes that were required so far, then those that the author wrote in OpenAPI's own way.</summary>
    public void WriteSchemes(Value written)
    {
        if (!output.IsMap(written, "securitySchemes") && !HasSchemes)
        {
            return;
        }

        output.StartObject("securitySchemes", written.Exists ? written : _schemes.GetAt(0).Value.Source);
        foreach (var (scheme, (name, source)) in _schemes.Where(entry => !written[entry.Value.Name].Exists))
        {
            output.StartObject(name, source).Text("type", scheme.Type, source).Copy("description", source["description"u8]);
            WriteFields(scheme, source);
            output.End();
        }

        foreach (var (name, scheme) in written.Members)
        {
            output.Copy(name, scheme);
        }

        output.End();
    }

    private static IEnumerable<(string Name, Value Source)> ScopesOf(Value authentication) => authentication["scopes"u8].Items
        .Concat(authentication["scopes"u8].Members.Select(scope => scope.Key)).Where(scope => scope.Kind == ValueKind.String).Select(scope => (scope.GetString(), scope));

    private static Value First(CtrKeys keys, params string[] names) => Array.Find(Array.ConvertAll(names, keys.Take), value => value.Exists);

    private Scheme? Read(string? word, Value type, Value authentication)
    {
        var keys = new CtrKeys(output, authentication, "authentication");
        var location = First(keys, "token_location", "location", "in");
        var place = location.AsText()?.ToLowerInvariant() ?? "header";
        if (location.Kind >= ValueKind.Array || place is not ("header" or "query" or "cookie"))
        {
            output.Flaw($"token_location must be header, query or cookie, not {JsonText.Brief(location)}", location);
            return null;
        }

        var name = First(keys, "header_name", "param_name", "cookie_name", "key_name", "name", "header").AsText();
        var (format, tokenUrl, authorizationUrl) = (keys.Take("scheme").AsText(), keys.Take("token_url").AsString(), keys.Take("authorization_url").AsString());
        keys.ReportSlips();
        var isAuthorization = place == "header" && name?.Equals("Authorization", StringComparison.OrdinalIgnoreCase) != false;
        switch (word)
        {
            case "oauth2" or "oauth" when tokenUrl is not null:
                return new Scheme("oauth2", "oauth2", tokenUrl, authorizationUrl);
            case "bearer" or "jwt" or "oauth2" or "oauth" when isAuthorization:
                format ??= word == "jwt" ? "JWT" : null;
                return new Scheme("bearerAuth", "http", "bearer", "bearer".Equals(format, StringComparison.OrdinalIgnoreCase) ? null : format);

            // OpenAPI has no bearer token outside the Authorization header; on the wire, it is a key.
            case "bearer" or "jwt" or "oauth2" or "oauth":
                return new Scheme("token", "apiKey", place, name ?? "access_token");
            case "apikey":
                return new Scheme("apiKey", "apiKey", place, name ?? (place == "header" ? "X-API-Key" : "api_key"));
            case "basic":
                return new Scheme("basicAuth", "http", "basic", null);
            case "mtls" or "mutualtls":
                return new Scheme("mutualTls", "mutualTLS", "", null);
            default:
                output.Flaw($"the type of authentication must be bearer, api_key, basic, oauth2, mtls or none, not {JsonText.Brief(type)}", type);
                return null;
        }
    }

    private void WriteFields(Scheme scheme, Value source)
    {
        if (scheme.Type == "oauth2")
        {
            output.StartObject("flows", source).StartObject(scheme.Detail is null ? "clientCredentials" : "authorizationCode", source).Text("tokenUrl", scheme.Main, source);
            Optional("authorizationUrl");
            output.StartObject("scopes", source);
            foreach (var (name, at) in ScopesOf(source).DistinctBy(scope => scope.Name))
            {
                output.Text(name, source["scopes"u8][name].AsString() ?? "", at);
            }

            output.End().End().End();
        }
        else if (scheme.Type != "mutualTLS")
        {
            output.Text(scheme.Type == "http" ? "scheme" : "in", scheme.Main, source);
            Optional(scheme.Type == "http" ? "bearerFormat" : "name");
        }

        void Optional(string key) => _ = scheme.Detail is null ? output : output.Text(key, scheme.Detail, source);
    }

    /// <param name="Name">What OpenAPI calls it, before any number.</param>
    /// <param name="Type">OpenAPI's type.</param>
    /// <param name="Main">The HTTP scheme, a key's place, or the token URL.</param>
    /// <param name="Detail">The token's format, a key's name, or the authorization URL.</param>
    private sealed record Scheme(string Name, string Type, string Main, string? Detail);
}
