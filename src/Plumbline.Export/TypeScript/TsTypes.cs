using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Writes types as TypeScript, as they are in one direction.</summary>
internal sealed class TsTypes(TsSchemaNames names, TsTags tags, TsWidths widths, Direction direction)
{
    public string Of(ApiType type) => Write(type).Text;

    public string Declaration(NamedType type)
    {
        var own = Write(type.Type with { IsNullable = false });
        var pinned = Both([own, .. tags.Of(type).Select(pin => new Code(pin))]);
        return $"{CommentOn(type.Type, [type.Description], type.IsDeprecated)}export type {names.Of(type, direction)} = {(type.Type.IsNullable ? OrNull(pinned) : pinned).Text};";
    }

    /// <summary>A property or a parameter.</summary>
    public static string Member(string name, string type, bool isRequired) =>
        TsText.Member(name, !isRequired && IsInherited(name) ? $"{type} | Object[{TsText.Quote(name)}]" : type, isRequired);

    public static string CommentOn(ApiType type, IEnumerable<string?> paragraphs, bool isDeprecated) => type is ReferenceType reference && reference.Schema == reference.Target.Schema
        ? TsText.Comment(paragraphs, isDeprecated || reference.Target.IsDeprecated)
        : TsText.Comment(paragraphs, isDeprecated, ("format", type.Schema.Source["format"u8]), ("default", type.Schema.Default));

    // Every object has these members, so none would fit a type that gives one of them another type, even as optional.
    private static bool IsInherited(string name) => name is "constructor" or "toString" or "toLocaleString" or "valueOf" or "hasOwnProperty" or "isPrototypeOf" or "propertyIsEnumerable";

    private static Code OrNull(Code type) => Either([type, new("null")]);

    private static Code Either(IEnumerable<Code> types) => types.Distinct().ToList() is var all && all is [var only] ? only
        : new(string.Join(" | ", all.Select(type => type.Text)), Binding.Union);

    private static Code Both(List<Code> types) => types is [var only] ? only : new(string.Join(" & ", types.Select(type => type.Within(Binding.Intersection))), Binding.Intersection);

    private Code Write(ApiType type)
    {
        var code = type switch
        {
            PrimitiveType when direction == Direction.Request && TsDirections.TakesBytes(type.Schema) => new("Bytes"),
            PrimitiveType { Kind: Primitive.String or Primitive.Binary } => new("string"),
            PrimitiveType { Kind: Primitive.Integer or Primitive.Number } => new("number"),
            PrimitiveType { Kind: Primitive.Boolean } => new("boolean"),
            PrimitiveType => new("null"),
            EnumType listed => Either(listed.Values.Select(value => new Code(TsText.Literal(value)))),
            ArrayType array => new(ListOf(array.Item)),
            TupleType tuple => new(Tuple(tuple)),
            ObjectType { Properties: [] } => new("{ [key: string]: never }"),
            ObjectType members => new(Members(members)),
            MapType map => new($"{{ [key: string]: {Of(map.Values)} }}"),
            UnionType union => Either(union.Branches.Select(branch => TsTags.Of(union, branch, direction) is { } pin ? Both([Write(branch.Type), new(pin)]) : Write(branch.Type))),
            IntersectionType whole => Both([.. widths.PartsOf(whole).Select(part => Part(whole, part))]),
            ReferenceType reference => new(names.Of(reference.Target, direction)),
            NeverType => new("never"),
            _ => new Code("unknown"),
        };
        return type.IsNullable && type is not UnknownType ? OrNull(code) : code;
    }

    private Code Part(IntersectionType whole, ApiType part) => TsDirections.Excused(whole, part, direction) is [_, ..] excused
        ? new($"Loosened<{Of(part)}, {string.Join(" | ", excused.Select(TsText.Quote))}>")
        : Write(part);

    private string ListOf(ApiType item) => Write(item).Within(Binding.Whole) + "[]";

    private string Tuple(TupleType tuple) => TsText.List(
        [.. tuple.Items.Select((item, i) => i < tuple.RequiredCount ? Of(item) : Write(item).Within(Binding.Whole) + "?"), .. tuple.Rest is null ? [] : (string[])["..." + ListOf(tuple.Rest)]]);

    private string Members(ObjectType type)
    {
        var properties = type.Properties.Select(property =>
        {
            var isRequired = property.IsRequired && !TsDirections.IsHidden(property, direction);

            // A name that is only required here. With unknown, undefined would stay in the type that another part gives it.
            return (Property: property, IsRequired: isRequired, Type: isRequired && property.Type is UnknownType && property.Type.Schema == SchemaNode.Anything ? "{} | null" : Of(property.Type));
        }).ToList();
        var members = properties.Select(entry =>
            CommentOn(entry.Property.Type, [entry.Property.Description, entry.Property.IsWriteOnly ? "Write-only: it is never in a response." : null], entry.Property.IsDeprecated)
            + (entry.Property.IsReadOnly ? "readonly " : "") + Member(entry.Property.Name, entry.Type, entry.IsRequired));
        if (type.Others is null)
        {
            return TsText.Block(members);
        }

        // An index signature must cover the properties too. To repeat nested objects in it would double the text at each level.
        List<string> values = [Of(type.Others), .. properties.Select(entry => entry.Type), .. properties.TrueForAll(entry => entry.IsRequired) ? [] : (string[])["undefined"]];
        var isOpen = values.Contains("unknown") || values.Skip(1).Any(value => value.Contains('\n')) || properties.Exists(entry => IsInherited(entry.Property.Name));
        return TsText.Block(members.Append($"[key: string]: {(isOpen ? "unknown" : string.Join(" | ", values.Distinct()))};"));
    }

    /// <summary>How loosely the text of a type holds together, loosest first.</summary>
    private enum Binding
    {
        Union,
        Intersection,
        Whole,
    }

    private sealed record Code(string Text, Binding Binding = Binding.Whole)
    {
        public string Within(Binding needed) => Binding < needed ? $"({Text})" : Text;
    }
}
