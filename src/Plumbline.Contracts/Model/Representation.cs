using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>One entry under <c>content</c>: a media type and what a body of that type holds.</summary>
internal sealed class Representation(MediaType mediaType, SchemaNode schema)
{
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

    /// <summary>The most specific entry that covers a media type or range, or null.</summary>
    public static Representation? BestFor(IEnumerable<Representation> content, MediaType actual) => content
        .Where(entry => entry.MediaType.Covers(actual))
        .MaxBy(entry => (entry.MediaType.SpecificityFor(actual), entry.MediaType.Equals(actual)));

    public override string ToString() => MediaType.ToString();
}
