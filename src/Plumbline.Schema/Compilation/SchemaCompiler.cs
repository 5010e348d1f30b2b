namespace Plumbline.Schema;

/// <summary>
/// Turns the schemas of one <see cref="DocumentSet"/> into a graph of <see cref="SchemaNode"/>s. Each schema is compiled
/// once, however often it is asked for. A compiler is for one thread; its nodes are for any.
/// </summary>
internal sealed class SchemaCompiler
{
    private const int MostNodes = 5_000_000;
    private const int MostReferencesInARow = 256;

    private readonly Action<PlumblineException>? _onFlaw;
    private readonly Dictionary<(Document, int, DynamicScope), SchemaNode> _nodes = [];
    private readonly Queue<(SchemaNode Node, Placed Schema, DynamicScope Scope)> _unread = [];
    private readonly Dictionary<string, (Pattern? Pattern, string? Error)> _patterns = [];
    private readonly Dictionary<string, StringFormat> _customFormats = [];
    private readonly Queue<(Placed Schema, DynamicScope Scope)> _definitions = [];
    private readonly DynamicScope _outermost = new();
    private readonly CycleCheck _cycles;
    private readonly DirectionalView[] _views = [new(Direction.Request), new(Direction.Response)];
    private readonly List<Discriminator> _discriminators = [];
    private bool _followsReferences = true;

    /// <param name="documents">Where the schemas are.</param>
    /// <param name="options">How to read them.</param>
    /// <param name="onFlaw">Takes each flaw, whose keyword is then left out. Without it, the first flaw is thrown.</param>
    public SchemaCompiler(DocumentSet documents, SchemaOptions options, Action<PlumblineException>? onFlaw = null)
    {
        (Documents, Options, _onFlaw) = (documents, options, onFlaw);
        _cycles = new CycleCheck(Flaw);
        foreach (var format in options.Formats)
        {
            _customFormats[format.Name] = StringFormat.Custom(format.Name, format.IsValid, format.Examples);
        }
    }

    public DocumentSet Documents { get; }

    public SchemaOptions Options { get; }

    /// <summary>Whether flaws are tolerated, as they are in contracts.</summary>
    public bool IsLenient => _onFlaw is not null;

    /// <summary>Takes the place of AsyncAPI's own dialect, for messages that name another <c>schemaFormat</c>.</summary>
    public Dialect? SchemaFormat { get; init; }

    public Dialect DialectOf(Placed schema) => schema.Dialect.IsAsyncApi ? SchemaFormat ?? schema.Dialect : schema.Dialect;

    /// <summary>Compiles the schema at a place in one of the documents, as it applies in a direction or in none.</summary>
    public SchemaNode Compile(Value schema, Direction? direction) => Compile(Documents.Place(schema), direction);

    public SchemaNode Compile(Placed schema, Direction? direction)
    {
        var root = NodeFor(schema, _outermost);
        var batch = ReadPending();
        if (DialectOf(schema).HasDiscriminator || _discriminators.Count > 0)
        {
            batch.AddRange(new Polymorphism(_discriminators).Resolve(batch));
            _discriminators.Clear();
        }

        foreach (var node in batch)
        {
            _cycles.Check(node);
            node.Seal();
        }

        DirectionalView.MarkOneWayParts(batch);
        return direction is { } way ? _views[(int)way].Of(root) : root;
    }

    /// <summary>Reads the definitions that nothing uses, for their flaws alone. Their references are not followed.</summary>
    public void CheckUnusedDefinitions()
    {
        _followsReferences = false;
        while (_definitions.TryDequeue(out var definition))
        {
            NodeFor(definition.Schema, definition.Scope);
            ReadPending();
        }

        _followsReferences = true;
    }

    public void AddDefinition(Placed schema, DynamicScope scope) => _definitions.Enqueue((schema, scope));

    /// <summary>The node for a schema, which is read later if it is new. A bare reference is its target's node.</summary>
    public SchemaNode NodeFor(Placed schema, DynamicScope scope)
    {
        string? name = null;
        HashSet<(Document, int)>? passed = null;
        for (scope = scope.Enter(schema.Resource); IsBareReference(schema); scope = scope.Enter(schema.Resource))
        {
            var reference = schema.Value["$ref"u8];
            if (name is not null && (!(passed ??= []).Add(schema.Identity) || passed.Count > MostReferencesInARow))
            {
                var cause = passed.Count > MostReferencesInARow ? $"through more than the limit of {MostReferencesInARow} others" : "back to itself";
                Flaw(new PlumblineException($"this reference leads {cause} without reaching a schema", reference.Location));
                return Unresolved(reference);
            }

            if (Resolve(schema, reference) is not { } target)
            {
                return Unresolved(reference);
            }

            (schema, name) = (target, name ?? NameIn(reference));
        }

        if (!_nodes.TryGetValue((schema.Value.Document, schema.Value.Index, scope), out var node))
        {
            _nodes[(schema.Value.Document, schema.Value.Index, scope)] = node = _nodes.Count < MostNodes
                ? new SchemaNode(schema.Value)
                : throw new PlumblineException($"the schema is past the limit of {MostNodes} subschemas", schema.Value.Location);
            _unread.Enqueue((node, schema, scope));
        }

        node.Name ??= name is "" ? null : name;
        return node;
    }

    /// <summary>The target of a reference, or null after reporting that it has none.</summary>
    public Placed? Resolve(Placed from, Value reference)
    {
        try
        {
            return _followsReferences ? Documents.Resolve(from, reference) : null;
        }
        catch (PlumblineException problem) when (IsLenient)
        {
            Flaw(problem);
            return null;
        }
    }

    public static SchemaNode Unresolved(Value reference) => new SchemaNode(reference) { Unresolved = reference.AsString() ?? "" }.Seal();

    /// <summary>The last step of a reference, which is a component's name; for a whole file, its name without the extension.</summary>
    public static string NameIn(Value reference) => UriReference.Split(reference.GetString()) switch
    {
        (var file, "") => Path.GetFileNameWithoutExtension(file),
        (_, var fragment) => JsonPointer.Steps("/" + Uri.UnescapeDataString(fragment)).Last(),
    };

    public void Add(Discriminator discriminator) => _discriminators.Add(discriminator);

    public StringFormat? FindFormat(string name) => _customFormats.GetValueOrDefault(name) ?? StringFormat.Find(name);

    public (Pattern? Pattern, string? Error) ParsePattern(string source)
    {
        if (!_patterns.TryGetValue(source, out var parsed))
        {
            _patterns[source] = parsed = Pattern.TryParse(source, out var pattern, out var error) ? (pattern, null) : (null, error);
        }

        return parsed;
    }

    public void Flaw(PlumblineException flaw) => (_onFlaw ?? throw flaw)(flaw);

    private List<SchemaNode> ReadPending()
    {
        var batch = new List<SchemaNode>();
        while (_unread.TryDequeue(out var next))
        {
            new KeywordReader(this, next.Node, next.Schema, next.Scope).Read();
            batch.Add(next.Node);
        }

        return batch;
    }

    private bool IsBareReference(Placed schema)
    {
        if (schema.Value["$ref"u8].Kind != ValueKind.String)
        {
            return false;
        }

        foreach (var (keyword, _) in schema.Value.Count > 1 ? schema.Value.Members : default)
        {
            if (keyword is not ("$ref" or "description" or "summary" or "title" or "$comment") && KeywordReader.CountsBesideReference(keyword, DialectOf(schema)))
            {
                return false;
            }
        }

        return true;
    }
}
