using Plumbline.Schema;

namespace Plumbline.Export;

// Objects and maps.
internal sealed partial class TypeTranslator
{
    private ApiType Members(SchemaNode schema, SchemaNode whole)
    {
        var rules = schema.Object ?? new ObjectRules();
        var required = rules.Required.ToHashSet();
        var rest = rules.AdditionalProperties ?? (schema.HasInPlace ? null : schema.UnevaluatedProperties);
        List<SchemaNode> otherSchemas = [.. rules.PatternProperties.Select(entry => entry.Schema), .. rest is null ? [] : (SchemaNode[])[rest]];
        var others = otherSchemas.Count == 0 ? null : AnyOf(otherSchemas.Select(other => catalog.Use(other, null)));
        List<TypeProperty> properties =
        [
            .. rules.Properties.Select(property => Declared(schema, property.Key, property.Value) with { IsRequired = required.Contains(property.Key) }),
            .. Mentioned(schema, rules).Select(name => new TypeProperty(name, new UnknownType()) { IsRequired = required.Contains(name) }),
        ];
        if (properties.Count == 0 && others is not NeverType)
        {
            return new MapType(others ?? new UnknownType());
        }

        // One part of an allOf may require what another marks as read-only.
        var around = whole.HasInPlace && whole.HoldsOneWayPart ? new Shape(whole, schema) : null;
        return new ObjectType(around is null ? properties : [.. properties.Select(property => Marked(property, around))], others is NeverType ? null : others);
    }

    /// <summary>The names that a schema requires, or declares only under a condition, and gives no schema of their own.</summary>
    private static IEnumerable<string> Mentioned(SchemaNode schema, ObjectRules rules) => rules.Required
        .Concat(Shape.NamesIn(((SchemaNode?[])[schema.Then, schema.Else, .. rules.DependentSchemas.Select(entry => entry.Schema)]).OfType<SchemaNode>()))
        .Distinct().Where(name => !rules.Properties.ContainsKey(name));

    private static TypeProperty Marked(TypeProperty property, Shape around)
    {
        var parts = new Shape(around.ObjectRules.Select(rules => rules.Properties.GetValueOrDefault(property.Name)).OfType<SchemaNode>()).Parts;
        return property with { IsReadOnly = parts.Any(part => part.ReadOnly), IsWriteOnly = parts.Any(part => part.WriteOnly) };
    }

    private TypeProperty Declared(SchemaNode owner, string name, SchemaNode schema)
    {
        var (type, parts) = (catalog.Use(schema, null), new Shape(schema).Parts);
        return new TypeProperty(name, type)
        {
            IsReadOnly = parts.Any(part => part.ReadOnly),
            IsWriteOnly = parts.Any(part => part.WriteOnly),
            IsDeprecated = schema.Deprecated,
            Description = owner.Source["properties"u8][name]["description"u8].AsString()
                ?? (type is ReferenceType reference && reference.Target.Schema == schema ? null : schema.Source["description"u8].AsString() ?? schema.Source["title"u8].AsString()),
        };
    }
}
