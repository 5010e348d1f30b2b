using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>What reading text by a schema needs to know of it.</summary>
internal static class ShapeQuestions
{
    /// <summary>The kinds that the author had in mind. Many leave <c>type</c> out beside <c>properties</c> or <c>items</c>.</summary>
    public static Kinds Expected(this Shape shape) => shape.Types is var kinds && kinds != Kinds.All ? kinds
        : shape.ObjectRules.Any() ? Kinds.Object
        : shape.Parts.Any(part => part.Array is not null) ? Kinds.Array
        : Kinds.All;

    /// <summary>Whether the schema names one of these kinds, rather than merely allowing anything.</summary>
    public static bool AsksFor(this Shape shape, Kinds kinds) => shape.Expected() is var expected && expected != Kinds.All && expected.Overlaps(kinds);

    /// <summary>Whether the schema stands for raw bytes, in the words of any OpenAPI version.</summary>
    public static bool IsBinary(this Shape shape) => shape.Format == "binary"
        || (shape.Types == Kinds.All && shape.Annotation("contentMediaType").Exists && !shape.Annotation("contentEncoding").Exists);

    /// <summary>Whether only a string, or null, will do.</summary>
    public static bool IsString(this Shape shape) => (shape.Types & ~Kinds.Null) == Kinds.String;

    public static bool Accepts(this Shape shape, Value value) => shape.Roots.All(root => Validator.IsValid(root, value));

    /// <summary>The way through the unions that the value takes; the first one, for a value that takes none.</summary>
    public static Shape VariantFor(this Shape shape, Value value) =>
        shape.Variants.Count == 1 ? shape.Variants[0] : shape.Variants.FirstOrDefault(variant => variant.Accepts(value)) ?? shape.Variants[0];
}
