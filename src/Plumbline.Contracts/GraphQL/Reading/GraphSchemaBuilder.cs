namespace Plumbline.Contracts;

/// <summary>Makes the type system from a <c>__schema</c> object. What it cannot take in is a flaw, and it goes on.</summary>
internal sealed class GraphSchemaBuilder(Value source, CancellationToken cancellation)
{
    private const int MostSuggestions = 50;

    private readonly GraphSchema _schema = new(source);
    private readonly Dictionary<string, GraphType> _undefined = [];

    public List<Finding> Flaws { get; } = [];

    public GraphSchema Build()
    {
        var own = Named(source["types"u8]).OrderBy(definition => definition["isExtension"u8].IsTrue).ToList();
        var defined = own.Where(definition => !definition["isExtension"u8].IsTrue).Select(NameOf).ToHashSet();
        var parts = GraphBuiltIns.Schema["types"u8].Items.Where(definition => !defined.Contains(NameOf(definition))).Concat(own)
            .Select(definition => (Definition: definition, Type: Declare(definition))).ToList();
        foreach (var (definition, type) in parts.Where(part => part.Type is not null))
        {
            cancellation.ThrowIfCancellationRequested();
            Fill(type!, definition);
        }

        _schema.Types.Remove(GraphBuiltIns.MetaType, out var meta);
        meta!.Members.Values.ToList().ForEach(field => _schema.MetaFields.Add(field.Name, field));
        foreach (var type in _schema.Types.Values.Where(type => type.Kind == GraphKind.Object))
        {
            type.Listed.Keys.Where(listed => listed.Kind == GraphKind.Interface).Append(type).ToList().ForEach(covering => covering.PossibleTypes.Add(type));
        }

        foreach (var union in _schema.Types.Values.Where(type => type.Kind == GraphKind.Union))
        {
            union.PossibleTypes.AddRange(union.Listed.Keys.Where(member => member.Kind == GraphKind.Object));
        }

        ReadDirectives();
        ReadRoots();
        return _schema;
    }

    private static string NameOf(Value definition) => definition["name"u8].GetString();

    private static GraphKind KindOf(Value definition) => definition["kind"u8].AsString() switch
    {
        "SCALAR" => GraphKind.Scalar,
        "OBJECT" => GraphKind.Object,
        "INTERFACE" => GraphKind.Interface,
        "UNION" => GraphKind.Union,
        "ENUM" => GraphKind.Enum,
        "INPUT_OBJECT" => GraphKind.InputObject,
        _ => GraphKind.Unknown,
    };

    private void Flaw(Value at, string cause, string suggestion = "") =>
        Flaws.Add(new Finding(ContractRules.ContractFlaw, Severity.Warning, cause + suggestion) { Location = at.Location, Identity = cause });

    // Names go into generated queries, so only real ones may pass.
    private IEnumerable<Value> Named(Value list)
    {
        if (list.Kind is not (<= ValueKind.Null or ValueKind.Array))
        {
            Flaw(list, $"expected an array, found {JsonText.Brief(list)}");
        }

        foreach (var item in list.Items)
        {
            if (item["name"u8].AsString() is { } name && GraphLiterals.IsName(name))
            {
                yield return item;
            }
            else
            {
                Flaw(item, item["name"u8].Exists ? $"{JsonText.Brief(item["name"u8])} is not a GraphQL name" : "this definition has no name");
            }
        }
    }

    /// <summary>The type that a definition or an extension adds to; null where it must be left out.</summary>
    private GraphType? Declare(Value definition)
    {
        var (name, kind, isExtension) = (NameOf(definition), KindOf(definition), definition["isExtension"u8].IsTrue);
        var known = _schema.Types.GetValueOrDefault(name);
        var cause = kind == GraphKind.Unknown ? $"the type {name} has no kind that GraphQL knows"
            : known is null ? isExtension && !_schema.Platform.IsSubgraph ? $"the type {name} is extended, but not defined" : null
            : !isExtension ? $"the type {name} is defined more than once"
            : known.Kind != kind ? $"{name} is {known.KindName}, but is extended as another kind of type"
            : null;
        if (cause is not null)
        {
            Flaw(definition, cause);
        }

        if (known is not null || kind == GraphKind.Unknown)
        {
            known?.Uses.AddRange(cause is null ? definition["appliedDirectives"u8].Items : []);
            return cause is null ? known : null;
        }

        return _schema.Types[name] = new GraphType(definition, kind) { IsBuiltIn = GraphBuiltIns.TypeNames.Contains(name) };
    }

    private void Fill(GraphType type, Value definition)
    {
        type.IsOneOf |= type.Kind == GraphKind.InputObject && definition["isOneOf"u8].IsTrue;
        type.SpecifiedBy ??= definition["specifiedByURL"u8].AsString() ?? definition["specifiedByUrl"u8].AsString();
        foreach (var listed in Named(definition[type.Kind == GraphKind.Union ? "possibleTypes" : "interfaces"]))
        {
            if (!type.Listed.TryAdd(Resolve(listed["name"u8], type.Name), listed))
            {
                Flaw(listed, $"{type} lists {NameOf(listed)} more than once");
            }
        }

        foreach (var member in Named(definition[type.Kind switch { GraphKind.Enum => "enumValues", GraphKind.InputObject => "inputFields", _ => "fields" }]))
        {
            var added = Add(type.Members, member, $"{type}.{NameOf(member)}", type.Kind == GraphKind.Enum ? new GraphTypeRef(type) : null);
            AddArguments(added.Arguments, added);
        }
    }

    private void AddArguments(OrderedDictionary<string, GraphMember> arguments, GraphElement owner)
    {
        foreach (var argument in Named(owner.Source["args"u8]))
        {
            Add(arguments, argument, $"{owner}({NameOf(argument)}:)");
        }
    }

    private GraphMember Add(OrderedDictionary<string, GraphMember> members, Value definition, string coordinate, GraphTypeRef? type = null)
    {
        var member = new GraphMember(definition, coordinate, type ?? Reference(definition["type"u8], definition, coordinate, depth: 0));
        if (!members.TryAdd(member.Name, member))
        {
            Flaw(definition, $"{coordinate} is defined more than once");
        }

        return member;
    }

    private GraphTypeRef Reference(Value reference, Value owner, string user, int depth)
    {
        GraphTypeRef Inner(int levels) => depth + levels <= GraphPrescan.MostDepth
            ? Reference(reference["ofType"u8], reference, user, depth + levels)
            : throw GraphPrescan.TooDeep(reference.Location);

        switch (reference["kind"u8].AsString())
        {
            case "NON_NULL":
                return Inner(0).NonNull();
            case "LIST" when Inner(1) is var item:
                return new GraphTypeRef(item.Named, item);
            case var _ when reference["name"u8].AsString() is { } name && GraphLiterals.IsName(name):
                return new GraphTypeRef(Resolve(reference["name"u8], user));
            default:
                Flaw(owner, $"the type of {user} is missing or cut short");
                return new GraphTypeRef(new GraphType(owner, GraphKind.Unknown));
        }
    }

    private GraphType Resolve(Value name, string user)
    {
        var text = name.GetString();
        if (_schema.Types.TryGetValue(text, out var type))
        {
            return type;
        }

        if (_schema.Platform.DefinesScalar(text))
        {
            return _schema.Types[text] = new GraphType(Value.ObjectOf([("name", name)]), GraphKind.Scalar) { IsBuiltIn = true };
        }

        Flaw(name, $"{user} refers to the type {text}, which is not defined", Flaws.Count < MostSuggestions ? Suggestion.For(text, _schema.Types.Keys) : "");
        return _undefined.TryGetValue(text, out type) ? type : _undefined[text] = new GraphType(Value.ObjectOf([("name", name)]), GraphKind.Unknown);
    }

    private void ReadDirectives()
    {
        var own = Named(source["directives"u8]).ToList();
        foreach (var definition in own.Concat(GraphBuiltIns.Schema["directives"u8].Items.ExceptBy(own.Select(NameOf), NameOf)))
        {
            var directive = new GraphDirective(definition) { IsBuiltIn = GraphBuiltIns.DirectiveNames.Contains(NameOf(definition)) };
            AddArguments(directive.Arguments, directive);
            if (!_schema.Directives.TryAdd(directive.Name, directive))
            {
                Flaw(definition, $"the directive {directive} is defined more than once");
            }
        }
    }

    private void ReadRoots()
    {
        var definitions = source["schemaDefinitions"u8].Items.ToList();
        var whole = definitions.FindAll(definition => !definition["isExtension"u8].IsTrue);
        whole.Skip(1).ToList().ForEach(second => Flaw(second, "the schema is defined more than once"));
        _schema.Uses.AddRange(definitions.SelectMany(definition => definition["appliedDirectives"u8].Items));
        var roots = definitions.SelectMany(definition => Named(definition["roots"u8])).Select(root => (Kind: root["operation"u8].AsString() ?? "", Name: root["name"u8]))
            .Concat(GraphSchema.OperationKinds.Select(kind => (Kind: kind, Name: source[kind + "Type"]["name"u8])).Where(root => root.Name.Kind == ValueKind.String));
        foreach (var (kind, name) in roots)
        {
            if (!_schema.Roots.TryAdd(kind, (Resolve(name, $"the schema's {kind}"), name)))
            {
                Flaw(name, $"the schema has more than one {kind} type");
            }
        }

        foreach (var kind in _schema.IsFromSdl && whole.Count == 0 ? GraphSchema.OperationKinds : [])
        {
            if (_schema.Types.TryGetValue(char.ToUpperInvariant(kind[0]) + kind[1..], out var type))
            {
                _schema.Roots.TryAdd(kind, (type, type.Key));
            }
        }
    }
}
