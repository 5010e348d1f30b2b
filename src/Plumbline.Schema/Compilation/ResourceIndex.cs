namespace Plumbline.Schema;

/// <summary>Finds the identifiers, anchors and dialects in documents before anything refers to them.</summary>
/// <param name="dialectNamed">Gives the dialect for a <c>$schema</c> value.</param>
internal sealed class ResourceIndex(Func<Placed, Value, Dialect> dialectNamed)
{
    private readonly Dictionary<string, Placed> _byUri = [];
    private readonly Dictionary<(Document, int), Placed> _starts = [];

    public Placed? Find(string uri) => _byUri.TryGetValue(uri, out var found) ? found : null;

    /// <summary>The value's own resource and dialect, if it starts one.</summary>
    public Placed? Find(Value value) => _starts.TryGetValue((value.Document, value.Index), out var found) ? found : null;

    public void Alias(string uri, Placed root) => _byUri[uri] = root;

    public void Alias(Value copy, Placed original) => _starts[(copy.Document, copy.Index)] = original;

    public Placed AddDocument(string uri, Value root, Input? origin, Dialect dialect)
    {
        var isContract = root["openapi"].Kind is ValueKind.String or ValueKind.Number || root["swagger"].Kind is ValueKind.String or ValueKind.Number;
        var outside = new Placed(root, new SchemaResource(uri, root, origin), dialect);
        _byUri[uri] = _starts[outside.Identity] = outside;

        // AsyncAPI's tools take $id as a name, so references inside such a schema still start from the document.
        if (Dialect.IsAsyncApiDocument(root))
        {
            return outside;
        }

        var placed = isContract ? EnterContract(outside) : Enter(outside, isDocumentRoot: true);
        _byUri[uri] = _starts[placed.Identity] = placed;
        if (!placed.Dialect.IsEarlyOpenApi)
        {
            (isContract ? (Action<Placed>)WalkContract : WalkSubschemas)(placed);
        }

        return placed;
    }

    private Placed EnterContract(Placed contract)
    {
        if (contract.Value["jsonSchemaDialect"] is { Kind: ValueKind.String } name && !contract.Dialect.IsEarlyOpenApi)
        {
            contract = contract with { Dialect = dialectNamed(contract, name) with { OpenApi = SchemaDialect.OpenApi31 } };
        }

        return contract.Value["$self"].AsString() is { } self ? StartResource(contract, UriReference.Split(self).Address) : contract;
    }

    private void WalkContract(Placed part)
    {
        foreach (var item in part.Value.Items)
        {
            WalkContract(part with { Value = item });
        }

        foreach (var member in part.Value.Members)
        {
            var name = member.Key.Utf8;
            if (name.SequenceEqual("schema"u8) || name.SequenceEqual("itemSchema"u8))
            {
                Walk(part, member.Value);
            }
            else if (name.SequenceEqual("schemas"u8))
            {
                WalkEach(part, member.Value);
            }
            else if (member.Value.Kind >= ValueKind.Array && !name.SequenceEqual("example"u8) && !name.SequenceEqual("examples"u8))
            {
                WalkContract(part with { Value = member.Value });
            }
        }
    }

    private void WalkSubschemas(Placed schema)
    {
        foreach (var member in schema.Value.Members)
        {
            switch (member.Value.Kind >= ValueKind.Array ? member.Name : null)
            {
                case "properties" or "patternProperties" or "$defs" or "definitions" or "dependentSchemas" or "dependencies":
                case "allOf" or "anyOf" or "oneOf" or "prefixItems":
                case "items" when member.Value.Kind == ValueKind.Array:
                    WalkEach(schema, member.Value);
                    break;
                case "items" or "additionalItems" or "additionalProperties" or "propertyNames" or "contains" or "contentSchema":
                case "not" or "if" or "then" or "else" or "unevaluatedItems" or "unevaluatedProperties":
                    Walk(schema, member.Value);
                    break;
            }
        }
    }

    private void WalkEach(Placed outer, Value schemas)
    {
        foreach (var schema in schemas.Items)
        {
            Walk(outer, schema);
        }

        foreach (var member in schemas.Members)
        {
            Walk(outer, member.Value);
        }
    }

    private void Walk(Placed outer, Value schema)
    {
        if (schema.Kind == ValueKind.Object)
        {
            var placed = Enter(outer with { Value = schema }, isDocumentRoot: false);
            if (placed.Resource != outer.Resource || !ReferenceEquals(placed.Dialect, outer.Dialect))
            {
                _starts[placed.Identity] = placed;
            }

            WalkSubschemas(placed);
        }
    }

    private Placed Enter(Placed schema, bool isDocumentRoot)
    {
        var value = schema.Value;

        // A Schema Object's own $schema wins over the contract's jsonSchemaDialect, however old a draft that names.
        var mayName = isDocumentRoot || schema.Dialect.Draft >= SchemaDialect.Draft201909 || schema.Dialect.OpenApi == SchemaDialect.OpenApi31;
        if (value["$schema"u8] is { Kind: ValueKind.String } name && mayName)
        {
            schema = schema with { Dialect = dialectNamed(schema, name) };
        }

        var dialect = schema.Dialect;
        if (dialect.IsEarlyOpenApi)
        {
            return schema;
        }

        // Generators put $id beside a top-level $ref and expect it to count, though old drafts ignore such siblings.
        if (value[dialect.IdKeyword].AsString() is { } id && (isDocumentRoot || !dialect.IgnoresRefSiblings || !value["$ref"u8].Exists))
        {
            var (address, fragment) = UriReference.Split(id);
            schema = address.Length > 0 ? StartResource(schema, address) : schema;
            schema.Resource.Anchors.TryAdd(fragment, schema);
        }

        if (dialect.Draft >= SchemaDialect.Draft201909 && value["$anchor"u8].AsString() is { } anchor)
        {
            schema.Resource.Anchors.TryAdd(anchor, schema);
        }

        if (dialect.Draft == SchemaDialect.Draft202012 && value["$dynamicAnchor"u8].AsString() is { } dynamicAnchor)
        {
            schema.Resource.Anchors.TryAdd(dynamicAnchor, schema);
            schema.Resource.DynamicAnchors.TryAdd(dynamicAnchor, schema);
        }

        if (dialect.Draft == SchemaDialect.Draft201909 && value["$recursiveAnchor"u8].IsTrue && schema.Resource.Root.Index == value.Index)
        {
            schema.Resource.DynamicAnchors.TryAdd(SchemaResource.RecursiveAnchor, schema);
        }

        return schema;
    }

    private Placed StartResource(Placed schema, string address)
    {
        var uri = UriReference.Resolve(schema.Resource.Uri, address);
        var started = schema with { Resource = new SchemaResource(uri, schema.Value, schema.Resource.Origin) };
        _byUri.TryAdd(uri, started);
        return started;
    }
}
