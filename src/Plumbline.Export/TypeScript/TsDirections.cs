using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Where the type of a request differs from that of a response.</summary>
internal static class TsDirections
{
    /// <summary>Whether the type itself differs, whatever is inside it.</summary>
    public static bool DiffersInRequests(ApiType type) => type switch
    {
        PrimitiveType => TakesBytes(type.Schema),
        ObjectType members => members.Properties.Any(property => property.IsRequired && property.IsReadOnly != property.IsWriteOnly),
        UnionType union => union.Branches.Any(TsTags.IsParentItself),
        IntersectionType whole => whole.Parts.Any(part => Excused(whole, part, Direction.Request).Count + Excused(whole, part, Direction.Response).Count > 0),
        _ => false,
    };

    public static bool IsHidden(TypeProperty property, Direction direction) => direction == Direction.Request ? property.IsReadOnly : property.IsWriteOnly;

    /// <summary>Whether a caller may give a file. Many OpenAPI 3.1 contracts describe one as a string with a binary media type.</summary>
    public static bool TakesBytes(SchemaNode schema) => TakesBytes(new Shape(schema));

    public static bool TakesBytes(Shape shape) => shape.IsBinary() || (shape.IsString() && !shape.Annotation("contentEncoding").Exists
        && shape.Format is null && MediaType.Parse(shape.Annotation("contentMediaType").AsString())?.Syntax == BodySyntax.Binary);

    /// <summary>The names that a named part requires, but which another part keeps from travelling this way.</summary>
    public static List<string> Excused(IntersectionType whole, ApiType part, Direction direction)
    {
        if (!whole.Schema.HoldsOneWayPart || part is not ReferenceType || TypeMerger.Merge(part) is not ObjectType own || TypeMerger.Merge(whole) is not ObjectType all)
        {
            return [];
        }

        var hidden = all.Properties.Where(property => IsHidden(property, direction)).Select(property => property.Name).ToHashSet();
        return [.. own.Properties.Where(property => property.IsRequired && !IsHidden(property, direction)).Select(property => property.Name).Where(hidden.Contains)];
    }
}
