namespace Plumbline.Contracts;

/// <summary>How one field of a form, or one part of a multipart body, is written.</summary>
internal sealed record PartEncoding
{
    public static PartEncoding Default { get; } = new();

    /// <summary>The media types that it may have; none where its schema decides.</summary>
    public IReadOnlyList<MediaType> ContentTypes { get; init; } = [];

    /// <summary>Set where it is written like a query parameter, rather than in a media type.</summary>
    public Style? Style { get; init; }

    public bool Explode { get; init; }

    public bool AllowReserved { get; init; }

    /// <summary>For a part that is itself multipart.</summary>
    public PartEncodings Nested { get; init; } = PartEncodings.None;

    public Value Source { get; init; }
}

/// <summary>The encodings of a body's fields or parts.</summary>
/// <param name="ByName">For the properties of an object.</param>
/// <param name="Prefix">For the leading items of an array.</param>
/// <param name="Item">For the items after those.</param>
internal sealed record PartEncodings(IReadOnlyDictionary<string, PartEncoding> ByName, IReadOnlyList<PartEncoding> Prefix, PartEncoding? Item)
{
    public static PartEncodings None { get; } = new(new Dictionary<string, PartEncoding>(), [], null);

    public PartEncoding For(string name) => ByName.GetValueOrDefault(name) ?? PartEncoding.Default;

    public PartEncoding At(int position) => position < Prefix.Count ? Prefix[position] : Item ?? PartEncoding.Default;
}
