using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Copies schemas of any dialect into the target's, with each reference leading to a component.</summary>
internal sealed class SchemaCopier(Bundle bundle)
{
    private readonly SchemaUpgrade _upgrade = new(bundle);
    private readonly SchemaDowngrade _downgrade = new(bundle);
    private readonly DiscriminatorCopier _discriminators = new(bundle);

    /// <summary>A schema that an OpenAPI object holds.</summary>
    public Draft Copy(Value schema) => Copy(bundle.Source.Documents.Place(schema), bundle.Components.Outermost);

    /// <summary>The schema that some fields of a Swagger 2.0 parameter make.</summary>
    public DraftObject FromFields(Value parameter, Func<string, bool> isKeyword) =>
        Convert(bundle.Source.Documents.Place(parameter), bundle.Components.Outermost, parameter.Members.Where(field => isKeyword(field.Name)));

    /// <summary>A schema itself, where <see cref="Copy(Value)"/> may give a reference to it.</summary>
    public Draft Define(Placed schema, DynamicScope scope) => schema.Value.Kind switch
    {
        ValueKind.Object when schema.Value["in"u8].Kind == ValueKind.String && schema.Value["name"u8].Exists => MistakenParameter(schema.Value),
        ValueKind.Object => Convert(schema, scope.Enter(schema.Resource), schema.Value.Members),
        ValueKind.Boolean when bundle.Writes30 => new DraftObject { ["not"] = schema.Value.IsTrue ? null : new DraftObject() },
        _ => (Draft)schema.Value,
    };

    private Draft Copy(Placed schema, DynamicScope scope) =>
        bundle.Components.At(OpenApiPart.Schema, schema, scope) is { } component ? DraftObject.ReferenceTo(component.Address) : Define(schema, scope);

    /// <summary>A schema that 3.0 needs in two places. Where such schemas nest, it is a component, or each level would double the text.</summary>
    private Draft CopyRepeated(Placed schema, DynamicScope scope) =>
        WouldMultiply(schema) ? DraftObject.ReferenceTo(bundle.Components.For(OpenApiPart.Schema, schema, scope).Address) : Copy(schema, scope);

    private bool WouldMultiply(Placed schema) => bundle.Writes30 && schema.Dialect.OpenApi != SchemaDialect.OpenApi30 && NestsRepeats(schema.Value, levels: 2);

    private static bool NestsRepeats(Value value, int levels) => levels == 0 || value.Items.Any(item => NestsRepeats(item, levels))
        || value.Members.Any(member => NestsRepeats(member.Value, member is { Name: "patternProperties" or "prefixItems" or "if" } or { Name: "items", Value.Kind: ValueKind.Array } ? levels - 1 : levels));

    private DraftObject MistakenParameter(Value parameter)
    {
        bundle.Job.Warn("this parameter is used as a schema, where only its fields that are keywords count", parameter);
        return FromFields(parameter, name => SchemaKeywords.IsIn30(name) && name != "required");
    }

    private DraftObject Convert(Placed schema, DynamicScope scope, IEnumerable<Member> keywords)
    {
        var (draft, dynamicReference) = (new DraftObject(), (DraftObject?)null);
        foreach (var (keyword, value) in keywords)
        {
            if (value.Kind != ValueKind.String || !IsReference(keyword, schema.Dialect))
            {
                draft[keyword] = CopyKeyword(schema, scope, keyword, value);
            }
            else if (keyword != "$ref" && schema.Value["$ref"u8].Exists)
            {
                dynamicReference = Reference(schema, scope, keyword, value);
            }
            else if (Reference(schema, scope, keyword, value).Members is [var (name, address)])
            {
                draft[name] = address;
            }
        }

        SchemaKeywords.AddPart(draft, dynamicReference);
        _upgrade.Apply(draft, schema);
        return bundle.Writes30 && schema.Dialect.OpenApi != SchemaDialect.OpenApi30 ? _downgrade.Apply(draft, schema) : draft;
    }

    private static bool IsReference(string keyword, Dialect dialect) =>
        (keyword, dialect.Draft) is ("$ref", _) or ("$recursiveRef", SchemaDialect.Draft201909) or ("$dynamicRef", SchemaDialect.Draft202012);

    private Draft? CopyKeyword(Placed schema, DynamicScope scope, string keyword, Value value)
    {
        Placed Inner(Value inner) => bundle.Source.Documents.Enter(schema, inner);
        switch (keyword)
        {
            case "$schema":
                bundle.DropDialect(value);
                return null;

            // No reference needs them any more, and an id would send the new ones astray.
            case "$id" or "$anchor" or "$dynamicAnchor" or "$recursiveAnchor" or "$vocabulary":
            case "id" when schema.Dialect.Draft == SchemaDialect.Draft4:
                return null;
            case "$defs" or "definitions" when value.Kind == ValueKind.Object:
                return DraftObject.Of(value.Members.Select(entry => (entry.Name, Definition(Inner(entry.Value), scope)))).UnlessEmpty();
            case "properties" when value["$ref"u8] is { Kind: ValueKind.String } reference && !bundle.IsLocal(reference):
                return bundle.Find(reference, schema) is { } map ? bundle.Inline(map.Value, () => CopyKeyword(map, scope, keyword, map.Value)) : bundle.Dangling(reference).Child(keyword);
            case "patternProperties" when value.Kind == ValueKind.Object:
                return DraftObject.Of(value.Members.Select(entry => (entry.Name, (Draft?)CopyRepeated(Inner(entry.Value), scope))));
            case "properties" or "dependentSchemas" or "dependencies" when value.Kind == ValueKind.Object:
                return DraftObject.Of(value.Members.Select(entry => (entry.Name, (Draft?)Copy(Inner(entry.Value), scope))));

            // As a reference, a branch would be selected by its component's name.
            case "oneOf" or "anyOf" when value.Kind == ValueKind.Array && schema.Value["discriminator"u8].Exists:
                return new DraftArray(value.Items.Select(branch => Define(Inner(branch), scope)));
            case "allOf" or "anyOf" or "oneOf" when value.Kind == ValueKind.Array:
                return new DraftArray(value.Items.Select(part => Copy(Inner(part), scope)));
            case "prefixItems" or "items" when value.Kind == ValueKind.Array:
                // Equal items share a component, so that a tuple of one kind of item still becomes a plain list.
                return new DraftArray(value.Items.Select(item => CopyRepeated(Inner(WouldMultiply(Inner(item)) ? value.Items.First(other => other == item) : item), scope)));
            case "if" when schema.Value["then"u8].Exists && schema.Value["else"u8].Exists:
                return CopyRepeated(Inner(value), scope);
            case "additionalProperties" or "additionalItems" or "unevaluatedProperties" or "unevaluatedItems" when value.IsFalse:
            case "additionalProperties" when value.IsTrue:
            case "enum" or "const" or "default" or "examples" when value.Kind != ValueKind.Object || keyword is "const" or "default":
                return value;
            case "items" or "additionalItems" or "additionalProperties" or "propertyNames" or "contains" or "contentSchema":
            case "not" or "if" or "then" or "else" or "unevaluatedItems" or "unevaluatedProperties":
                return Copy(Inner(value), scope);
            case "discriminator":
                return _discriminators.Copy(schema, scope);
            case "example":
                return bundle.Data.CopyExample(value);
            default:
                return bundle.Data.Copy(value);
        }
    }

    /// <summary>An entry of <c>$defs</c> stays only while nothing refers to it, and only in 3.1.</summary>
    private Draft? Definition(Placed definition, DynamicScope scope)
    {
        if (bundle.Writes30)
        {
            bundle.Components.For(OpenApiPart.Schema, definition, scope);
        }

        return bundle.Writes30 || bundle.Components.At(OpenApiPart.Schema, definition, scope) is not null ? null : Define(definition, scope);
    }

    /// <summary>A dynamic reference becomes a plain one, to a component of its own for each scope that gives it another meaning.</summary>
    private DraftObject Reference(Placed schema, DynamicScope scope, string keyword, Value reference)
    {
        if (bundle.Find(reference, schema) is not { } target)
        {
            if (bundle.IsLocal(reference))
            {
                bundle.Source.Resolve(reference);
            }

            return bundle.Dangling(reference);
        }

        var anchor = keyword == "$recursiveRef" ? SchemaResource.RecursiveAnchor : UriReference.Split(reference.GetString()).Fragment;
        var isDynamic = keyword != "$ref" && target.Resource.DynamicAnchors.TryGetValue(anchor, out var marked) && marked.Identity == target.Identity;
        return DraftObject.ReferenceTo(bundle.Components.For(OpenApiPart.Schema, isDynamic ? scope.Find(anchor) ?? target : target, scope).Address);
    }
}
