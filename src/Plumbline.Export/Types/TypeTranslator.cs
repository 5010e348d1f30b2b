using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Turns one schema into a type. What no type can say, such as <c>not</c> or a range, is left out.</summary>
internal sealed partial class TypeTranslator(TypeCatalog catalog)
{
    /// <param name="schema">The schema.</param>
    /// <param name="whole">The outermost schema that applies it to the same value; itself where there is none.</param>
    public ApiType Translate(SchemaNode schema, SchemaNode whole)
    {
        // A list with no value of the declared type is a slip, such as an array's enum that was meant for its items.
        var type = (schema.Const ?? schema.Enum) is { } listed && listed.Kinds.Overlaps(schema.Types) ? Listed(schema, listed) : Combined(schema, whole);
        return (SaysNullable(schema) ? OrNull(type) : type) with { Schema = schema };
    }

    /// <summary>Any one of some types, with null as a flag and without the branches that add nothing.</summary>
    public static ApiType AnyOf(IEnumerable<ApiType> types)
    {
        var all = types.ToList();
        var branches = all.Where(type => type is not (NeverType or PrimitiveType { Kind: Primitive.Null })).Select(type => type with { IsNullable = false }).ToList();
        var union = branches switch
        {
            [] => new NeverType(),
            [var only] => only,
            _ when branches.Exists(type => type is UnknownType) => new UnknownType(),
            _ when branches.TrueForAll(type => type is EnumType) => new EnumType([.. branches.SelectMany(type => ((EnumType)type).Values).Distinct()]),
            _ => new UnionType([.. branches.Select(type => new UnionBranch(type, []))]),
        };
        return all.Exists(type => type.IsNullable || type is PrimitiveType { Kind: Primitive.Null }) ? OrNull(union) : union;
    }

    public static ApiType AllOf(IEnumerable<ApiType> types) => types.Where(type => type is not UnknownType).ToList() switch
    {
        [] => new UnknownType(),
        [var only] => only,
        var parts => parts.Find(type => type is NeverType) ?? new IntersectionType(parts),
    };

    private static ApiType OrNull(ApiType type) => type switch
    {
        NeverType => new PrimitiveType(Primitive.Null),
        UnknownType or PrimitiveType { Kind: Primitive.Null } => type,
        _ => type with { IsNullable = true },
    };

    // Wider than the validator where an enum, a part or OpenAPI 3.1 then refuses null: servers that say this do send it.
    private static bool SaysNullable(SchemaNode schema) => (schema.Types != Kinds.All && schema.Types.HasFlag(Kinds.Null))
        || schema.Source["nullable"u8].IsTrue || schema.Source["x-nullable"u8].IsTrue;

    private static ApiType Listed(SchemaNode schema, ValueSet listed) => AnyOf(listed.Values
        .Where(value => schema.Types.Overlaps(KindNames.KindOf(value)))
        .Select(ApiType (value) => value.Kind == ValueKind.Null ? new PrimitiveType(Primitive.Null) : new EnumType([value])));

    private ApiType Combined(SchemaNode schema, SchemaNode whole)
    {
        if (schema.Unions is [{ Keyword: "discriminator" } subtypes])
        {
            return Subtypes(schema, subtypes);
        }

        List<ApiType> parts = [.. schema.AllOf.Select(part => catalog.Use(part, whole))];
        List<ApiType> unions = [.. schema.Unions.Select(union => Choice(union, whole))];
        var own = Own(schema, whole);
        var others = AllOf([.. parts, .. unions]);
        if (others is UnknownType)
        {
            return own;
        }

        var type = AddsNothing(own, schema) ? others : AllOf([.. parts, own, .. unions]);

        // Parts that name no type are taken for objects, which must not refuse the null that another part asks for.
        return type is IntersectionType && new Shape(schema).Types is var kinds && kinds.HasFlag(Kinds.Null) && (kinds != Kinds.All || others.IsNullable) ? OrNull(type) : type;
    }

    /// <summary>Whether a schema's own <c>type</c> only repeats what its parts and branches say.</summary>
    private static bool AddsNothing(ApiType own, SchemaNode schema)
    {
        if (own is not (PrimitiveType or ArrayType { Item: UnknownType }))
        {
            return own is MapType { Values: UnknownType };
        }

        var inner = new Shape(new SchemaNode(schema.Source) { AllOf = schema.AllOf, Unions = schema.Unions });
        return (inner.Expected() & ~schema.Types) == Kinds.None;
    }

    private ApiType Own(SchemaNode schema, SchemaNode whole)
    {
        var isBinary = schema.IsLeaf && new Shape(schema).IsBinary();
        var kinds = schema.Types != Kinds.All ? schema.Types
            : isBinary ? Kinds.String
            : (schema.Object is null ? Kinds.None : Kinds.Object) | (schema.Array is null ? Kinds.None : Kinds.Array);
        if (kinds == Kinds.None && schema.Types == Kinds.All)
        {
            return new UnknownType();
        }

        ApiType?[] types =
        [
            kinds.HasFlag(Kinds.String) ? new PrimitiveType(isBinary ? Primitive.Binary : Primitive.String, schema.Format) : null,
            kinds.Overlaps(Kinds.Number) ? new PrimitiveType(kinds.HasFlag(Kinds.Fraction) ? Primitive.Number : Primitive.Integer, schema.Format) : null,
            kinds.HasFlag(Kinds.Boolean) ? new PrimitiveType(Primitive.Boolean) : null,
            kinds.HasFlag(Kinds.Array) ? Items(schema) : null,
            kinds.HasFlag(Kinds.Object) ? Members(schema, whole) : null,
        ];
        return AnyOf(types.OfType<ApiType>().Select(type => type with { Schema = schema }));
    }

    private ApiType Items(SchemaNode schema)
    {
        var rules = schema.Array ?? new ArrayRules();
        var rest = (rules.Items ?? (schema.HasInPlace ? null : schema.UnevaluatedItems)) is { } items ? catalog.Use(items, null) : new UnknownType();
        if (rules.PrefixItems.Length == 0)
        {
            return new ArrayType(rest);
        }

        List<ApiType> leading = [.. rules.PrefixItems.Take(rules.MaxItems).Select(item => catalog.Use(item, null))];
        return new TupleType(leading, Math.Min(rules.MinItems, leading.Count), rest is NeverType || rules.MaxItems <= leading.Count ? null : rest);
    }
}
