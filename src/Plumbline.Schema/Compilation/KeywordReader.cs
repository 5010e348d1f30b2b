namespace Plumbline.Schema;

/// <summary>Reads the keywords of one schema into its node. This is the one place that knows how each dialect spells them.</summary>
internal sealed partial class KeywordReader(SchemaCompiler compiler, SchemaNode node, Placed schema, DynamicScope scope)
{
    // Large contracts repeat these a hundred thousand times, and each would otherwise become a string of its own.
    private static readonly NameTable<string> CommonKeywords = new(
        ((string[])["type", "description", "format", "example", "examples", "properties", "required", "nullable", "items", "enum", "title", "default"])
            .ToDictionary(keyword => keyword));

    private readonly Dialect _dialect = compiler.DialectOf(schema);
    private readonly Value _source = schema.Value;
    private string _keyword = "";

    private NumberRules Number => node.Number ??= new();

    private StringRules String => node.String ??= new();

    private ArrayRules Array => node.Array ??= new();

    private ObjectRules Object => node.Object ??= new();

    /// <summary>
    /// Old drafts ignore what stands beside <c>$ref</c>. In OpenAPI, authors still put these annotations there and mean
    /// them, and ignoring them would raise false alarms.
    /// </summary>
    public static bool CountsBesideReference(string keyword, Dialect dialect) => !dialect.IgnoresRefSiblings || keyword is "$ref" or "definitions"
        || (dialect.IsEarlyOpenApi && keyword is "nullable" or "x-nullable" or "readOnly" or "writeOnly" or "deprecated" or "xml");

    public void Read()
    {
        if (_source.Kind != ValueKind.Object)
        {
            node.Types = _source.IsFalse ? Kinds.None : Kinds.All;
            if (_source.Kind != ValueKind.Boolean)
            {
                compiler.Flaw(new PlumblineException($"a schema must be an object or a boolean, not {JsonText.Brief(_source)}", _source.Location));
            }

            return;
        }

        var hasReference = _source["$ref"u8].Kind == ValueKind.String;
        foreach (var member in _source.Members)
        {
            var value = member.Value;
            _keyword = CommonKeywords.Find(member.Key.Document, member.Key.Node, member.Key.Node.Hash) ?? member.Name;
            if (!hasReference || CountsBesideReference(_keyword, _dialect))
            {
                _ = ReadCore(value) || ReadAnnotation(value) || (_dialect.HasValidation && ReadAssertion(value)) || (_dialect.HasApplicators && ReadApplicator(value));
                ReadCustom(value);
            }
        }

        if (_dialect.IsEarlyOpenApi && (_source["nullable"u8].IsTrue || _source["x-nullable"u8].IsTrue))
        {
            // An enum must list null itself, as OpenAPI 3.0.3 makes clear.
            node.Types |= Kinds.Null;
            node.AlwaysAcceptsNull = node.HasInPlace && node.Enum?.Contains(Value.Null) != false;
        }
    }

    private bool Since(SchemaDialect draft) => _dialect.Draft >= draft;

    private bool ReadCore(Value value)
    {
        switch (_keyword)
        {
            case "$ref":
            case "$recursiveRef" when _dialect.Draft == SchemaDialect.Draft201909:
            case "$dynamicRef" when _dialect.Draft == SchemaDialect.Draft202012:
                if (Expect(value, ValueKind.String, "a string"))
                {
                    node.AllOf = [Referenced(value), .. node.AllOf];
                }

                return true;
            case "definitions" or "$defs" when !compiler.IsLenient && (_keyword == "definitions" || Since(SchemaDialect.Draft201909)):
                foreach (var definition in Expect(value, ValueKind.Object, "an object") ? value.Members : default)
                {
                    compiler.AddDefinition(compiler.Documents.Enter(schema, definition.Value), scope);
                }

                return true;

            // A reference from inside a schema to one of AsyncAPI's multi-format schemas, which would otherwise accept everything.
            case "schemaFormat" when schema.Dialect.IsAsyncApi && _source["schema"u8] is { Exists: true } inner:
                node.AllOf = [.. node.AllOf, Dialect.OfSchemaFormat(value.AsString() ?? "") is not null || Refuse(value, "a kind of JSON Schema inside another schema")
                    ? Subschema(inner)
                    : SchemaCompiler.Unresolved(value)];
                return true;
            case "$id" or "$schema" or "$anchor" or "$dynamicAnchor" when !compiler.IsLenient:
                Expect(value, ValueKind.String, "a string");
                return true;
            default:
                return false;
        }
    }

    private SchemaNode Referenced(Value reference)
    {
        if (compiler.Resolve(schema, reference) is not { } target)
        {
            return SchemaCompiler.Unresolved(reference);
        }

        var anchor = _keyword == "$recursiveRef" ? SchemaResource.RecursiveAnchor : UriReference.Split(reference.GetString()).Fragment;
        var isDynamic = _keyword != "$ref" && target.Resource.DynamicAnchors.TryGetValue(anchor, out var marked) && marked.Identity == target.Identity;
        var referenced = compiler.NodeFor(isDynamic ? scope.Find(anchor) ?? target : target, scope);
        referenced.Name ??= SchemaCompiler.NameIn(reference) is [_, ..] name ? name : null;
        return referenced;
    }

    private bool ReadAnnotation(Value value)
    {
        switch (_keyword)
        {
            case "readOnly":
                node.ReadOnly = value.IsTrue;
                return true;
            case "writeOnly":
                node.WriteOnly = value.IsTrue;
                return true;
            case "deprecated":
                node.Deprecated = value.IsTrue;
                return true;
            case "default":
                node.Default = AsDeclaredType(value);
                return true;
            case "format" when Expect(value, ValueKind.String, "a string"):
                ReadFormat(value.GetString());
                return true;

            // OpenAPI 3.1's spelling of what 3.0 calls the format "byte".
            case "contentEncoding" when _dialect.OpenApi is not null && !_source["format"u8].Exists && value.AsString() is "base64" or "base64url":
                ReadFormat(value.GetString() == "base64" ? "byte" : "base64url");
                return true;
            case "discriminator" when _dialect.HasDiscriminator:
                ReadDiscriminator(value);
                return true;
            default:
                return false;
        }
    }

    private void ReadFormat(string name)
    {
        node.Format = name;
        if (!compiler.Options.AssertFormats && !_dialect.DemandsFormatAssertion)
        {
            return;
        }

        if (compiler.FindFormat(name) is { } text)
        {
            String.Format = text;
        }
        else if (NumberFormat.Find(name) is { } range)
        {
            Number.Format = range;
        }
    }

    private void ReadCustom(Value value)
    {
        for (var i = 0; i < compiler.Options.Keywords.Count; i++)
        {
            try
            {
                if (compiler.Options.Keywords[i] is var custom && custom.Name == _keyword)
                {
                    node.CustomChecks = [.. node.CustomChecks, new CustomCheck(_keyword, value, custom.Compile(value))];
                }
            }
            catch (ArgumentException refusal)
            {
                compiler.Flaw(new PlumblineException($"{_keyword}: {refusal.Message}", value.Location, refusal));
            }
        }
    }

    private bool Expect(Value value, ValueKind kind, string wanted) => value.Kind == kind || Refuse(value, wanted);

    /// <summary>Reports a flaw, and is false so that it can end a condition.</summary>
    private bool Refuse(Value value, string wanted, string remedy = "")
    {
        compiler.Flaw(new PlumblineException($"{_keyword} must be {wanted}, not {JsonText.Brief(value)}{remedy}", value.Location));
        return false;
    }
}
