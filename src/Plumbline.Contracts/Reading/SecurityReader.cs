using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads security schemes, and the requirements that name them.</summary>
internal sealed class SecurityReader
{
    private readonly ContractSource _source;
    private readonly OrderedDictionary<string, SecurityScheme> _schemes = [];
    private readonly Dictionary<(Document, int), (SecurityAlternative[] Alternatives, bool IsWhole)> _lists = [];

    public SecurityReader(ContractSource source)
    {
        _source = source;
        var written = source.IsSwagger ? source.Root["securityDefinitions"u8] : source.Root["components"u8]["securitySchemes"u8];
        var map = written["$ref"u8].Kind == ValueKind.String ? source.Follow(written, "the security schemes") : written;
        source.IsWalkable(map, ValueKind.Object, "the security schemes");
        foreach (var (name, definition) in map.Members)
        {
            _schemes[name] = ReadScheme(name, definition);
        }

        // Read now, so that a flaw in it is not put down to the first operation.
        var lost = LostParts.None;
        Read(source.Root["security"u8], ref lost);
    }

    public IReadOnlyList<SecurityScheme> Schemes => [.. _schemes.Values];

    public SecurityAlternative[] Read(Value list, ref LostParts lost)
    {
        if (!list.Exists)
        {
            return [];
        }

        if (!_lists.TryGetValue((list.Document, list.Index), out var read))
        {
            var isList = _source.IsWalkable(list, ValueKind.Array, "security");
            SecurityAlternative[] alternatives =
                [.. list.Items.Where(item => _source.IsWalkable(item, ValueKind.Object, "a security requirement"))
                    .Select(item => _source.AsyncApi?.Major == 3 ? ReadListedScheme(item) : ReadAlternative(item))];
            var isKnown = alternatives.SelectMany(alternative => alternative.Requirements).All(requirement => requirement.Scheme.Type != SecurityType.Unknown);
            _lists[(list.Document, list.Index)] = read = (alternatives, isList && isKnown && alternatives.Length == list.Count);
        }

        lost |= read.IsWhole ? LostParts.None : LostParts.Security;
        return read.Alternatives;
    }

    private static OAuthFlow ReadFlow(string kind, Value flow) => new(
        kind switch { "application" => "clientCredentials", "accessCode" => "authorizationCode", _ => kind },
        flow["authorizationUrl"u8].AsString() ?? flow["deviceAuthorizationUrl"u8].AsString(),
        flow["tokenUrl"u8].AsString(),
        flow["refreshUrl"u8].AsString(),
        [.. flow["scopes"u8].Members.Concat(flow["availableScopes"u8].Members).Select(scope => scope.Name)],
        flow);

    private SecurityAlternative ReadAlternative(Value alternative) => new([.. alternative.Members.Select(ReadRequirement)], alternative);

    /// <summary>AsyncAPI 3 lists the schemes themselves, each with the scopes that it needs.</summary>
    private SecurityAlternative ReadListedScheme(Value item)
    {
        var scheme = ReadScheme(item["$ref"u8] is { Kind: ValueKind.String } reference ? SchemaCompiler.NameIn(reference) : item["type"u8].AsText() ?? "", item);
        return new([new SecurityRequirement(scheme, [.. scheme.Source["scopes"u8].Items.Select(scope => scope.AsText()).OfType<string>()], item)], item);
    }

    private SecurityRequirement ReadRequirement(Member requirement)
    {
        _source.IsWalkable(requirement.Value, ValueKind.Array, "the scopes");
        return new SecurityRequirement(SchemeNamed(requirement.Key), [.. requirement.Value.Items.Select(scope => scope.AsText()).OfType<string>()], requirement.Key);
    }

    private SecurityScheme SchemeNamed(Value key)
    {
        var name = key.GetString();
        if (_schemes.TryGetValue(name, out var scheme))
        {
            return scheme;
        }

        // From 3.2, what is no component's name is a reference.
        if (_source.Version == OpenApiVersion.OpenApi32 && name.AsSpan().ContainsAny('#', '/'))
        {
            return _source.Resolve(key) is { Exists: true } target ? _schemes[name] = ReadScheme(name, target) : new SecurityScheme(name, SecurityType.Unknown, key);
        }

        _source.Flaw($"there is no security scheme {JsonText.Quote(name)}", key);
        return new SecurityScheme(name, SecurityType.Unknown, key);
    }

    private SecurityScheme ReadScheme(string name, Value written)
    {
        var definition = _source.Follow(written, "a security scheme");
        var type = definition["type"u8].AsString()?.ToLowerInvariant();
        var scheme = type switch
        {
            "httpapikey" when _source.AsyncApi is not null => ReadApiKey(name, definition),
            "apikey" or "userpassword" or "x509" or "symmetricencryption" or "asymmetricencryption" or "plain" or "scramsha256" or "scramsha512" or "gssapi"
                when _source.AsyncApi is not null => new SecurityScheme(name, SecurityType.Broker, definition) { Mechanism = $"{type} {definition["in"u8].AsString()}" },
            "apikey" => ReadApiKey(name, definition),
            "basic" => new SecurityScheme(name, SecurityType.Http, definition) { HttpScheme = "basic" },
            "http" when definition["scheme"u8].AsString() is { } http => new SecurityScheme(name, SecurityType.Http, definition) { HttpScheme = http.ToLowerInvariant() },
            "oauth2" => new SecurityScheme(name, SecurityType.OAuth2, definition)
            {
                Flows = definition["flow"u8].AsString() is { } kind
                    ? [ReadFlow(kind, definition)]
                    : [.. definition["flows"u8].Members.Where(flow => !ContractSource.IsExtension(flow)).Select(flow => ReadFlow(flow.Name, flow.Value))],
            },
            "openidconnect" => new SecurityScheme(name, SecurityType.OpenIdConnect, definition) { OpenIdConnectUrl = definition["openIdConnectUrl"u8].AsString() },
            "mutualtls" => new SecurityScheme(name, SecurityType.MutualTls, definition),
            _ => null,
        };
        if (scheme is null && definition.Exists)
        {
            var needs = type switch
            {
                "apikey" or "httpapikey" => "a name, and \"in\" as query, header or cookie",
                "http" => "a scheme, such as bearer",
                _ when _source.AsyncApi is not null => "one of AsyncAPI's types, such as userPassword, scramSha256, httpApiKey or oauth2",
                _ => "a type: apiKey, http, oauth2, openIdConnect or mutualTLS",
            };
            _source.Flaw($"the security scheme {JsonText.Quote(name)} needs {needs}", definition);
        }

        return scheme ?? new SecurityScheme(name, SecurityType.Unknown, written);
    }

    private static SecurityScheme? ReadApiKey(string name, Value definition)
    {
        ParameterLocation? location = definition["in"u8].AsString()?.ToLowerInvariant() switch
        {
            "query" => ParameterLocation.Query,
            "header" => ParameterLocation.Header,
            "cookie" => ParameterLocation.Cookie,
            _ => null,
        };
        return location is not null && definition["name"u8].AsText() is { Length: > 0 } parameter
            ? new SecurityScheme(name, SecurityType.ApiKey, definition) { In = location, ParameterName = parameter }
            : null;
    }
}
