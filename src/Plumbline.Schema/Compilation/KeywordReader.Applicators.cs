namespace Plumbline.Schema;

// The keywords that hold other schemas.
internal sealed partial class KeywordReader
{
    private bool ReadApplicator(Value value)
    {
        switch (_keyword)
        {
            case "properties":
                Object.Properties = SchemasByName(value);
                break;
            case "patternProperties" when Expect(value, ValueKind.Object, "an object"):
                Object.PatternProperties = [.. value.Members.SelectMany(IEnumerable<(Pattern,
                    SchemaNode)> (member) => ReadPattern(member.Key) is { } pattern ? [(pattern, Subschema(member.Value))] : [])];
                break;
            case "additionalProperties":
                Object.AdditionalProperties = Subschema(value);
                break;
            case "propertyNames" when Since(SchemaDialect.Draft6):
                Object.PropertyNames = Subschema(value);
                break;
            case "dependencies":
            case "dependentSchemas" when Since(SchemaDialect.Draft201909):
                ReadDependencies(value);
                break;
            case "prefixItems" when Since(SchemaDialect.Draft202012):
                Array.PrefixItems = Schemas(value);
                break;
            case "items" when value.Kind != ValueKind.Array:
                Array.Items = Subschema(value);
                break;
            case "items" when !Since(SchemaDialect.Draft202012) || Refuse(value, "one schema in 2020-12", "; write a tuple as prefixItems, or name an older draft"):
                Array.PrefixItems = [.. value.Items.Select(Subschema)];
                Array.Items = _source["additionalItems"u8] is { Exists: true } rest ? Subschema(rest) : null;
                break;
            case "contains" when Since(SchemaDialect.Draft6):
                (Array.Contains, Array.ContainsEvaluates) = (Subschema(value), Since(SchemaDialect.Draft202012));
                break;
            case "allOf":
                node.AllOf = [.. node.AllOf, .. Schemas(value)];
                break;
            case "anyOf" or "oneOf" when Schemas(value) is [_, ..] branches:
                node.Unions = [.. node.Unions, new Union(_keyword, branches, isExclusive: _keyword == "oneOf")];
                break;
            case "not":
                node.Not = Subschema(value);
                break;
            case "if" when Since(SchemaDialect.Draft7):
                node.If = Subschema(value);
                node.Then = _source["then"u8] is { Exists: true } then ? Subschema(then) : null;
                node.Else = _source["else"u8] is { Exists: true } otherwise ? Subschema(otherwise) : null;
                break;
            case "unevaluatedProperties" when Since(SchemaDialect.Draft201909) && _dialect.HasUnevaluated:
                node.UnevaluatedProperties = Subschema(value);
                break;
            case "unevaluatedItems" when Since(SchemaDialect.Draft201909) && _dialect.HasUnevaluated:
                node.UnevaluatedItems = Subschema(value);
                break;
            default:
                return false;
        }

        return true;
    }

    private void ReadDependencies(Value value)
    {
        foreach (var (name, dependency) in Expect(value, ValueKind.Object, "an object") ? value.Members : default)
        {
            if (dependency.Kind == ValueKind.Array && _keyword == "dependencies")
            {
                Object.DependentRequired = [.. Object.DependentRequired, (name, Names(dependency))];
            }
            else
            {
                Object.DependentSchemas = [.. Object.DependentSchemas, (name, Subschema(dependency))];
            }
        }
    }

    private void ReadDiscriminator(Value value)
    {
        // Swagger 2.0 gives the property's name alone.
        if ((value.AsString() ?? value["propertyName"u8].AsString()) is not { } property)
        {
            Refuse(value, "an object with a propertyName");
            return;
        }

        // A schema in a file of its own has its subtypes' names in the contract's first file.
        var named = NamedIn(_source.Document.Root) is { Exists: true } own ? own : NamedIn(compiler.Documents.Root.Value);
        var mapping = value["mapping"u8].Members.Where(entry => entry.Value.Kind == ValueKind.String).Select(entry => (entry.Name, Mapped(entry.Value, named))).ToArray();
        var branches = _source["oneOf"u8].Items.Concat(_source["anyOf"u8].Items).ToList();
        var candidates = branches.Count > 0
            ? branches.Select(branch => (Reference: (branch["allOf"u8] is { Count: 1 } wrapper ? wrapper[0] : branch)["$ref"u8], Branch: branch))
                .Where(entry => entry.Reference.Kind == ValueKind.String).Select(entry => (SchemaCompiler.NameIn(entry.Reference), Subschema(entry.Branch)))
            : named.Members.Where(entry => entry.Value["allOf"u8].Exists || entry.Value["$ref"u8].Exists).Select(entry => (entry.Name, Named(entry.Name, entry.Value)));
        var fallback = value["defaultMapping"u8] is { Kind: ValueKind.String } target ? Mapped(target, named) : null;
        compiler.Add(new Discriminator(node, property, mapping, [.. candidates], fallback));
    }

    /// <summary>The schemas of a document that a discriminator may select by name.</summary>
    public static Value NamedIn(Value root) => root["components"u8]["schemas"u8] is { Exists: true } components ? components : root["definitions"u8];

    private SchemaNode Mapped(Value target, Value named) =>
        named[target.GetString()] is { Exists: true } component ? Named(target.GetString(), component) : Referenced(target);

    private SchemaNode Named(string name, Value component)
    {
        var named = compiler.NodeFor(compiler.Documents.Place(component), scope);
        named.Name ??= name;
        return named;
    }

    private SchemaNode Subschema(Value value) => compiler.NodeFor(compiler.Documents.Enter(schema, value), scope);

    private SchemaNode[] Schemas(Value list) =>
        (list.Kind == ValueKind.Array && list.Count > 0) || Refuse(list, "an array of at least one schema") ? [.. list.Items.Select(Subschema)] : [];

    private OrderedDictionary<string, SchemaNode> SchemasByName(Value map)
    {
        var schemas = new OrderedDictionary<string, SchemaNode>(map.Count);
        foreach (var (name, value) in Expect(map, ValueKind.Object, "an object") ? map.Members : default)
        {
            schemas[name] = Subschema(value);
        }

        return schemas;
    }
}
