using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>How media types appear in the file. The client's types and its code go by the same text.</summary>
internal static class TsMedia
{
    /// <summary>As the contract spells it, where that is one media type whose name is in lower case.</summary>
    public static string KeyOf(Representation media) =>
        media.Key.AsString() is { } written && written.StartsWith(media.MediaType.Essence, StringComparison.Ordinal) && media.MediaType.Equals(MediaType.Parse(written))
            ? written
            : media.MediaType.ToString();

    public static bool IsBytes(Representation media) => media.ItemSchema is null && TsDirections.TakesBytes(media.Shape);

    public static bool IsJsonLike(Representation media) => KeyOf(media) is var key && (key.Contains("json", StringComparison.Ordinal) || key is "*/*" or "application/*");

    /// <summary>The media types that the client asks for, as the type <c>Chosen</c> picks them.</summary>
    public static List<Representation> Preferred(IReadOnlyList<Representation> content) =>
        content.Where(media => KeyOf(media) == "application/json").ToList() is [_, ..] plain ? plain
        : content.Where(IsJsonLike).ToList() is [_, ..] json ? json
        : [.. content];
}
