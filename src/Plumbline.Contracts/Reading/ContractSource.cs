using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>A contract's files while they are read. It follows references, compiles schemas and collects flaws.</summary>
internal sealed class ContractSource
{
    private readonly List<Finding> _flaws = [];
    private readonly HashSet<(SourceLocation?, string?)> _flawedPlaces = [];
    private readonly Dictionary<string, MediaType?> _mediaTypes = [];
    private readonly Dictionary<Dialect, SchemaCompiler> _formatCompilers = [];
    private readonly SchemaCompiler _compiler;

    /// <exception cref="PlumblineException">The document is not a contract of a known version.</exception>
    public ContractSource(Document document, Input origin, SchemaOptions options, CancellationToken cancellation)
    {
        (Root, Cancellation) = (document.Root, cancellation);
        AsyncApi = Dialect.IsAsyncApiDocument(Root) ? AsyncApiVersion.Of(Root) : null;
        Version = AsyncApi is null ? VersionOf(Root) : OpenApiVersion.OpenApi31;
        options = options with
        {
            Dialect = Version switch
            {
                OpenApiVersion.Swagger20 => SchemaDialect.OpenApi20,
                OpenApiVersion.OpenApi30 => SchemaDialect.OpenApi30,
                _ => SchemaDialect.OpenApi31,
            },
        };
        Documents = new DocumentSet(Root, origin, options, cancellation);
        _compiler = new SchemaCompiler(Documents, options, Flaw);
    }

    public Value Root { get; }

    /// <summary>For AsyncAPI, the version whose way of writing security schemes is nearest.</summary>
    public OpenApiVersion Version { get; }

    /// <summary>Null for OpenAPI.</summary>
    public AsyncApiVersion? AsyncApi { get; }

    public bool IsSwagger => Version == OpenApiVersion.Swagger20;

    public CancellationToken Cancellation { get; }

    public DocumentSet Documents { get; }

    /// <summary>The operation that flaws are put down to.</summary>
    public string? CurrentOperation { get; set; }

    /// <summary>The flaws so far, each place once.</summary>
    public IReadOnlyList<Finding> Flaws => _flaws;

    public static bool IsExtension(Member member) => member.Key.Utf8.StartsWith("x-"u8);

    public SchemaNode Schema(Value schema, Direction? direction) =>
        schema.Kind <= ValueKind.Null ? SchemaNode.Anything : _compiler.Compile(schema, direction);

    /// <summary>A schema of an AsyncAPI document, in the dialect that its <c>schemaFormat</c> names.</summary>
    public SchemaNode Schema(Placed schema, Dialect format)
    {
        if (!_formatCompilers.TryGetValue(format, out var compiler))
        {
            _formatCompilers[format] = compiler = format.IsAsyncApi ? _compiler : new SchemaCompiler(Documents, _compiler.Options, Flaw) { SchemaFormat = format };
        }

        return compiler.Compile(schema, null);
    }

    /// <exception cref="PlumblineException">There is nothing at the pointer that could be a schema.</exception>
    public JsonSchema SchemaAt(string pointer)
    {
        var target = Documents.AtFragment(pointer);

        // A schema ignores keywords that it does not know, so a pointer that stops short would accept everything.
        var isSchema = target.Value.Kind is ValueKind.Object or ValueKind.Boolean
            && pointer is not ("" or "/components" or "/components/schemas" or "/definitions")
            && !Array.Exists(["responses", "content", "schema"], name => target.Value[name].Kind == ValueKind.Object);
        return isSchema
            ? new JsonSchema(_compiler.Compile(target, _compiler.Options.Direction), Documents.Documents, _flaws)
            : throw new PlumblineException($"{JsonText.Quote("#" + pointer)} is not a schema; point at one, such as #{(IsSwagger ? "/definitions" : "/components/schemas")}/NAME", target.Value.Location);
    }

    /// <summary>The object that a value is or refers to. Undefined, after a flaw, where there is none.</summary>
    /// <param name="value">An object, or a reference that may lead to further ones.</param>
    /// <param name="what">What it should be, such as "a response".</param>
    public Value Follow(Value value, string what)
    {
        HashSet<(Document, int)>? passed = null;
        for (var isFirst = true; value["$ref"u8] is { Exists: true } reference; isFirst = false)
        {
            if (!isFirst && !(passed ??= []).Add((value.Document, value.Index)))
            {
                Flaw($"this reference leads back to itself without reaching {what}", reference);
                return default;
            }

            value = Resolve(reference);
        }

        return value.Exists && Expect(value, ValueKind.Object, what) ? value : default;
    }

    /// <summary>What one reference leads to. Undefined, after a flaw, where it leads nowhere.</summary>
    public Value Resolve(Value reference) =>
        Expect(reference, ValueKind.String, "$ref") ? _compiler.Resolve(Documents.Place(reference), reference)?.Value ?? default : default;

    /// <summary>
    /// Whether a list or map can be walked: it is of its kind, or has nothing in it. YAML authors leave a key without a
    /// value, and some generators write an empty map as <c>[]</c>.
    /// </summary>
    public bool IsWalkable(Value value, ValueKind kind, string what) =>
        value.Kind <= ValueKind.Null || (value.Kind >= ValueKind.Array && value.Count == 0) || Expect(value, kind, what);

    /// <summary>A boolean field; null where it is absent or unreadable.</summary>
    public bool? Flag(Value owner, string name)
    {
        var value = owner[name];
        if (value.Kind <= ValueKind.Boolean)
        {
            return value.Kind == ValueKind.Boolean ? value.IsTrue : null;
        }

        // A quoted "true" is untidy, but its meaning is not in doubt.
        if (bool.TryParse(value.AsString(), out var quoted))
        {
            return quoted;
        }

        Flaw($"{name} must be true or false, not {JsonText.Brief(value)}", value);
        return null;
    }

    /// <summary>Null, after a flaw, for text that is no media type.</summary>
    public MediaType? MediaType(string text, Value at)
    {
        if (!_mediaTypes.TryGetValue(text, out var parsed))
        {
            _mediaTypes[text] = parsed = Plumbline.MediaType.Parse(text);
        }

        if (parsed is null)
        {
            Flaw($"{JsonText.Quote(text)} is not a media type", at);
        }

        return parsed;
    }

    public void Flaw(string cause, Value at) => Flaw(cause, at.Location);

    private static OpenApiVersion VersionOf(Value root)
    {
        var declared = root["openapi"u8].Exists ? root["openapi"u8] : root["swagger"u8];
        return declared.AsText()?.Trim().Split('.', '-') switch
        {
            ["2"] or ["2", "0", ..] => OpenApiVersion.Swagger20,
            ["3"] or ["3", "0", ..] => OpenApiVersion.OpenApi30,
            ["3", "1", ..] => OpenApiVersion.OpenApi31,
            ["3", "2", ..] => OpenApiVersion.OpenApi32,
            _ when declared.Exists => throw new PlumblineException(
                $"the version {JsonText.Brief(declared)} is none of Swagger 2.0 and OpenAPI 3.0, 3.1 and 3.2", declared.Location),
            _ => throw new PlumblineException(
                "this is not a contract: it has no \"openapi\", \"swagger\", \"asyncapi\" or CTR \"contract_id\" at the top, and is not a GraphQL schema", root.Location),
        };
    }

    private bool Expect(Value value, ValueKind kind, string what)
    {
        if (value.Kind != kind)
        {
            var wanted = kind == ValueKind.Object ? "an object" : kind == ValueKind.Array ? "an array" : "a string";
            Flaw($"{what} must be {wanted}, not {JsonText.Brief(value)}", value);
        }

        return value.Kind == kind;
    }

    private void Flaw(PlumblineException flaw) => Flaw(flaw.Cause, flaw.Location);

    private void Flaw(string cause, SourceLocation? location)
    {
        if (_flawedPlaces.Add((location, location is null ? cause : null)))
        {
            _flaws.Add(new Finding(ContractRules.ContractFlaw, Severity.Warning, cause) { Operation = CurrentOperation, Location = location });
        }
    }
}
