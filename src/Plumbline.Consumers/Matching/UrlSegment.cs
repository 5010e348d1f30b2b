using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>One segment of a call's path, which may have holes.</summary>
internal sealed class UrlSegment
{
    private static readonly string[] PathWords = ["path", "pathname", "subpath", "endpoint", "url", "uri", "route", "rest", "suffix", "href"];

    /// <param name="text">With <see cref="CallUrl.Hole"/> for each hole.</param>
    /// <param name="owners">The piece that each character came from.</param>
    public UrlSegment(string text, List<UrlPiece> owners)
    {
        Pieces = [.. owners.Where((piece, i) => i == 0 || !ReferenceEquals(piece, owners[i - 1]))];
        var holes = Array.FindAll(Pieces, piece => piece.Text is null);

        // Something that we could not follow fills these in later.
        var isPlaceholder = holes.Length == 0 && (text is ['{', .., '}'] or ['$', '{', .., '}'] or ['<', .., '>'] or [':', _, ..] or "%s" or "%d" or "%v");
        Text = isPlaceholder ? $"{CallUrl.Hole}" : text;
        HasHole = isPlaceholder || holes.Length > 0;
        IsValue = isPlaceholder || (HasHole && Array.TrueForAll(holes, IsId));
        MaySpread = Array.Exists(holes, hole => !hole.IsSegment && !IsId(hole));
        IsNamedLikePath = MaySpread && Array.Exists(holes, hole => Names.WordsOf(hole.Name ?? "") is [.., var last] && PathWords.Contains(last));
        Shown = holes.Length == 0 ? CodeSecrets.IsKey(text) ? Secrets.Mask : text.Contains('=') ? CodeSecrets.Mask(text) : text
            : string.Concat(text.Select((letter, i) => letter == CallUrl.Hole ? $"{{{owners[i].Name ?? "?"}}}" : $"{letter}"));
    }

    public string Text { get; }

    /// <summary>The pieces that have a part in it, in order.</summary>
    public UrlPiece[] Pieces { get; }

    public bool HasHole { get; }

    /// <summary>True where its holes are numbers or ids, which never spell a word of the path.</summary>
    public bool IsValue { get; }

    /// <summary>True where a hole may hold slashes.</summary>
    public bool MaySpread { get; }

    public bool IsNamedLikePath { get; }

    public string Shown { get; }

    /// <summary>Whether the text around the holes allows it to be a literal segment.</summary>
    public bool MayBe(string literal) => literal.StartsWith(Text[..Text.IndexOf(CallUrl.Hole)], StringComparison.Ordinal)
        && (MaySpread || literal.EndsWith(Text[(Text.LastIndexOf(CallUrl.Hole) + 1)..], StringComparison.Ordinal));

    private static bool IsId(UrlPiece hole) => !hole.Kinds.Overlaps(~(Kinds.Number | Kinds.Null)) || Names.IsId(hole.Name ?? "");
}
