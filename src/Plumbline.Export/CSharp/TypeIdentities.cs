using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>
/// Numbers types, so that one that is met again is declared once. An intersection is known by the set of its parts, since
/// merging a recursive one makes new objects without end.
/// </summary>
internal sealed class TypeIdentities
{
    private readonly Dictionary<object, int> _numbers = [];

    /// <summary>The last name on the way to a type; null for a type that has none.</summary>
    public static NamedType? NameOf(ApiType type)
    {
        NamedType? named = null;
        for (; type is ReferenceType reference; type = named.Type)
        {
            named = reference.Target;
        }

        return named;
    }

    public int Of(ApiType type)
    {
        object key = type switch
        {
            ReferenceType => NameOf(type)!,
            IntersectionType => string.Join('&', Parts(type).Select(Of).Distinct().Order()),
            ArrayType array => ("array", Of(array.Item), array.Item.AcceptsNull),
            MapType map => ("map", Of(map.Values), map.Values.AcceptsNull),
            PrimitiveType or UnknownType or NeverType => CSharpType.BuiltIn(type)!,
            _ when type.Schema != SchemaNode.Anything => (type.GetType(), type.Schema),
            ObjectType record => record.Properties,
            UnionType union => union.Branches,
            EnumType list => list.Values,
            _ => ((TupleType)type).Items,
        };
        return _numbers.TryGetValue(key, out var number) ? number : _numbers[key] = _numbers.Count;
    }

    private static IEnumerable<ApiType> Parts(ApiType type) => type is IntersectionType whole ? whole.Parts.SelectMany(Parts) : [type];
}
