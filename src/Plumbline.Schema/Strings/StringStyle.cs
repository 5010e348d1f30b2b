namespace Plumbline.Schema;

/// <summary>The characters that a string may use.</summary>
internal enum Repertoire
{
    PrintableAscii,

    /// <summary>Those on which regular expression engines agree: no astral ones, odd line ends or final newline.</summary>
    Portable,

    /// <summary>Printable ASCII, except in a class of a pattern that has none.</summary>
    AsEachClassNeeds,
    Any,
}

/// <summary>Picks out a part of the strings that meet some constraints: the part that is plain in a given way.</summary>
internal sealed record StringStyle(Repertoire Repertoire)
{
    /// <summary>Every string that meets the constraints, and where automata cannot be exact, more.</summary>
    public static StringStyle Whole { get; } = new(Repertoire.Any);

    /// <summary>Reaches the alternatives of a pattern that plainer styles leave out.</summary>
    public static StringStyle Varied { get; } = new(Repertoire.AsEachClassNeeds);

    /// <summary>Which of a format's <see cref="FormatLanguage.Preferred"/> subsets to stay in.</summary>
    public int FormatLevel { get; init; } = int.MaxValue;

    /// <summary>Adds nothing before or after the match of an unanchored pattern.</summary>
    public bool MatchesWholly { get; init; }

    /// <summary>Breaks formats only in ways that every validator notices.</summary>
    public bool BreaksClearly { get; init; }

    public static IEnumerable<StringStyle> InOrderOfPreference(StringConstraints constraints)
    {
        var ascii = new StringStyle(Repertoire.PrintableAscii);
        var levels = constraints.Formats.Select(format => FormatLanguage.Of(format)?.Preferred.Length ?? 0).DefaultIfEmpty().Max();
        for (var level = 0; level < levels; level++)
        {
            yield return ascii with { FormatLevel = level };
        }

        if (levels == 0 && constraints.NotFormats.Count > 0)
        {
            yield return ascii with { BreaksClearly = true };
        }

        if (levels == 0 && constraints.Patterns.Any(pattern => !IsAnchored(pattern)))
        {
            yield return ascii with { MatchesWholly = true };
        }

        yield return ascii;
        yield return new StringStyle(Repertoire.Portable);
    }

    private static bool IsAnchored(Pattern pattern) =>
        pattern.Root is SequenceNode { Items: [var first, .., var last] } && ReferenceEquals(first, Anchors.Start) && ReferenceEquals(last, Anchors.End);
}
