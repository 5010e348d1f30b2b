using System.Text;

namespace Plumbline.Schema;

/// <summary>Simple, one-to-one case folding, for the i flag.</summary>
internal static class CaseFolding
{
    private const int LastCasedLetter = 0x1E943;

    private static readonly Lazy<(int Letter, int Folded)[]> Pairs = new(() =>
        [.. Enumerable.Range(0, LastCasedLetter + 1).Where(letter => Fold(letter) != letter).Select(letter => (letter, Fold(letter)))]);

    public static int Fold(int codePoint) =>
        Rune.TryCreate(codePoint, out var rune) ? Rune.ToLowerInvariant(Rune.ToUpperInvariant(rune)).Value : codePoint;

    /// <summary>The set together with every other case of its letters.</summary>
    public static CodePointSet WithAllCases(CodePointSet set)
    {
        var folded = set.Union(CodePointSet.OfRanges([.. Pairs.Value.Where(pair => set.Contains(pair.Letter)).Select(pair => (pair.Folded, pair.Folded))]));
        return folded.Union(CodePointSet.OfRanges([.. Pairs.Value.Where(pair => folded.Contains(pair.Folded)).Select(pair => (pair.Letter, pair.Letter))]));
    }
}
