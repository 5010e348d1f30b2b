using System.Runtime.CompilerServices;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>One entry under <c>content</c>: a media type and what a body of that type holds.</summary>
internal sealed class Representation(MediaType mediaType, SchemaNode schema)
{
    private StrongBox<bool>? _isBinary;

    public MediaType MediaType { get; } = mediaType;

    /// <summary>For the whole body; <see cref="SchemaNode.Anything"/> where there is none. A sequence counts as an array.</summary>
    public SchemaNode Schema { get; } = schema;

    /// <summary>For each line, event or part of a sequence.</summary>
    public SchemaNode? ItemSchema { get; init; }

    public PartEncodings Encodings { get; init; } = PartEncodings.None;

    /// <summary>The media type object; in Swagger 2.0, the parameter or response that has the schema.</summary>
    public Value Source { get; init; }

    /// <summary>The media type as written; <see cref="Source"/> where it is only implied.</summary>
    public Value Key { get; init; }

    public Shape Shape => field ??= new Shape(Schema);

    /// <summary>Whether the schema stands for raw bytes.</summary>
    public bool IsBinary => (_isBinary ??= new StrongBox<bool>(Shape.IsBinary())).Value;

    /// <summary>Whether an empty body can be no value of this entry.</summary>
    public bool NeedsBytes =>
        Schema != SchemaNode.Anything && (MediaType.Syntax == BodySyntax.Json || !(MediaType.IsSequence || Shape.Expected().Overlaps(Kinds.String)));

    /// <summary>The whole body's schema, also where the contract describes only its items.</summary>
    public Shape WholeShape => field ??=
        ItemSchema is { } items ? new Shape(Schema, new SchemaNode(items.Source) { Types = Kinds.Array, Array = new ArrayRules { Items = items } }.Seal()) : Shape;

    /// <summary>The most specific entry that covers a media type or range, or null.</summary>
    public static Representation? BestFor(IEnumerable<Representation> content, MediaType actual) => content is IReadOnlyList<Representation> { Count: 1 } list && list[0] is var only
        ? only.MediaType.Covers(actual) ? only : null
        : BestOfSeveral(content, actual);

    public override string ToString() => MediaType.ToString();

    private static Representation? BestOfSeveral(IEnumerable<Representation> content, MediaType actual) => content
        .Where(entry => entry.MediaType.Covers(actual))
        .MaxBy(entry => (entry.MediaType.SpecificityFor(actual), entry.MediaType.Equals(actual)));
}
