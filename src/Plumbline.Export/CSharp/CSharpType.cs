using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>A type as C# spells it.</summary>
/// <param name="Name">Without a question mark.</param>
/// <param name="IsNullable">Whether null is one of its values.</param>
internal sealed record CSharpType(string Name, bool IsNullable = false)
{
    /// <summary>Holds any value, null too.</summary>
    public const string Any = "JsonElement";

    public const string Binary = "BinaryBody";

    /// <summary>The built-in type for a primitive, or for an enum that needs no type of its own; null for any other.</summary>
    public static string? BuiltIn(ApiType merged) => merged switch
    {
        PrimitiveType { Kind: Primitive.Boolean } => "bool",
        PrimitiveType { Kind: Primitive.Binary } => Binary,
        PrimitiveType { Kind: Primitive.Integer, Format: "int32" } => "int",
        PrimitiveType { Kind: Primitive.Integer } integer => integer.Format == "uint64" || (integer.Format != "int64" && ExceedsLong(integer.Schema.Number)) ? "decimal" : "long",
        PrimitiveType { Kind: Primitive.Number } number => number.Format is "double" or "float" ? "double" : "decimal",
        PrimitiveType { Kind: Primitive.String, Format: "date" } => "DateOnly",
        PrimitiveType { Kind: Primitive.String, Format: "date-time" } => "DateTimeOffset",
        PrimitiveType { Kind: Primitive.String, Format: "uuid" } => "Guid",
        PrimitiveType { Kind: Primitive.String, Format: "byte" } => "byte[]",
        PrimitiveType { Kind: Primitive.String } => "string",
        EnumType { Values: [{ Kind: ValueKind.String }] } => "string",
        EnumType list when list.Values.All(value => value.Kind == ValueKind.String) => null,
        EnumType list when list.Values.All(value => value.Kind == ValueKind.Boolean) => "bool",
        EnumType list when list.Values.All(value => value.Kind == ValueKind.Number) =>
            !list.Values.All(value => long.TryParse(value.AsText(), out _)) ? "decimal" : list.Schema.Format == "int32" ? "int" : "long",
        EnumType or PrimitiveType or UnknownType or NeverType => Any,
        _ => null,
    };

    public override string ToString() => IsNullable ? Name + "?" : Name;

    private static bool ExceedsLong(NumberRules? rules) =>
        (rules?.Maximum ?? rules?.ExclusiveMaximum) > long.MaxValue || (rules?.Minimum ?? rules?.ExclusiveMinimum) < long.MinValue;
}
