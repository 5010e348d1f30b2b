using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>What the built-in types of the five languages are in JSON.</summary>
internal static class TypeNames
{
    public static bool IsList(string name) => name is "Array" or "ReadonlyArray" or "List" or "TheoryData" or "list" or "IList" or "IReadOnlyList" or "IEnumerable" or "IAsyncEnumerable"
        or "ICollection" or "IReadOnlyCollection" or "Collection" or "ArrayList" or "LinkedList" or "Set" or "HashSet" or "ISet" or "Sequence" or "Iterable"
        or "ImmutableArray" or "ImmutableList" or "ObservableCollection";

    public static bool IsMap(string name) => name is "Map" or "Record" or "Dictionary" or "IDictionary" or "IReadOnlyDictionary" or "HashMap" or "LinkedHashMap"
        or "TreeMap" or "dict" or "Dict" or "Mapping";

    public static Kinds KindsOf(string name) => name switch
    {
        "string" or "str" or "String" or "Guid" or "UUID" or "DateOnly" or "LocalDate" => Kinds.String,
        "bool" or "boolean" or "Boolean" => Kinds.Boolean,
        "int" or "long" or "short" or "uint" or "ulong" or "Integer" or "Long" or "Short" or "Int32" or "Int64" or "BigInteger"
            or "int8" or "int16" or "int32" or "int64" or "uint8" or "uint16" or "uint32" or "uint64" => Kinds.Integer,
        "number" or "float" or "double" or "decimal" or "Float" or "Double" or "float32" or "float64" => Kinds.Number,
        "BigDecimal" or "Decimal" or "DateTime" or "DateTimeOffset" or "Instant" or "OffsetDateTime" or "LocalDateTime" or "Date" or "datetime" => Kinds.String | Kinds.Number,
        _ => IsList(name) ? Kinds.Array : IsMap(name) ? Kinds.Object : Kinds.All,
    };

    /// <summary>Whether it is one of C#'s types that cannot hold null.</summary>
    public static bool IsValueType(string name) => name is "bool" or "int" or "long" or "short" or "float" or "double" or "decimal" or "Guid" or "DateTime" or "DateTimeOffset" or "DateOnly";

    /// <summary>Whether a base that we do not have is known to bring no fields of its own.</summary>
    public static bool AddsNoFields(string name, Language language) =>
        name is "BaseModel" or "TypedDict" or "NamedTuple" or "object" or "Generic" or "Serializable" or "Comparable"
        || (language == Language.CSharp && name is ['I', >= 'A' and <= 'Z', ..]);
}
