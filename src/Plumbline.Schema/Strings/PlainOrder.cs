using System.Text;

namespace Plumbline.Schema;

/// <summary>Ranks all code points by how easy they are to read in a witness: "a" has rank 0.</summary>
internal static class PlainOrder
{
    /// <summary>The ASCII letters and digits have the ranks below this.</summary>
    public const int Alphanumerics = 62;

    private static readonly (int First, int Last)[] Segments = ListSegments();

    public static CodePointSet RanksOf(CodePointSet set)
    {
        var ranks = new List<(int First, int Last)>();
        var rank = 0;
        foreach (var (start, end) in Segments)
        {
            foreach (var (first, last) in set.Ranges)
            {
                if (first > end)
                {
                    break;
                }

                if (last >= start)
                {
                    ranks.Add((rank + Math.Max(first, start) - start, rank + Math.Min(last, end) - start));
                }
            }

            rank += end - start + 1;
        }

        return CodePointSet.OfRanges(ranks);
    }

    public static string TextOf(int[] ranks)
    {
        var text = new StringBuilder(ranks.Length);
        foreach (var rank in ranks)
        {
            var codePoint = CodePointOf(rank);
            _ = codePoint <= char.MaxValue ? text.Append((char)codePoint) : text.Append(char.ConvertFromUtf32(codePoint));
        }

        return text.ToString();
    }

    private static int CodePointOf(int rank)
    {
        var index = 0;
        for (; rank > Segments[index].Last - Segments[index].First; index++)
        {
            rank -= Segments[index].Last - Segments[index].First + 1;
        }

        return Segments[index].First + rank;
    }

    // Each range adds what the earlier ones have left.
    private static (int First, int Last)[] ListSegments()
    {
        (int First, int Last)[] preferences =
        [
            ('a', 'z'), ('A', 'Z'), ('0', '9'), ('-', '-'), ('_', '_'), ('.', '.'), ('!', '~'), (' ', ' '),
            ('é', 'ö'), ('à', 'ÿ'), ('\t', '\n'), (0xA1, 0xD7FF), (0, 0xA0), (0xE000, 0xFFFF),
            (0x1F600, 0x1F64F), (0x10000, CodePointSet.MaxCodePoint), (0xDC00, 0xDFFF), (0xD800, 0xDBFF),
        ];
        var segments = new List<(int First, int Last)>();
        foreach (var (first, last) in preferences)
        {
            segments.AddRange(CodePointSet.Between(first, last).Except(CodePointSet.OfRanges([.. segments])).Ranges);
        }

        return [.. segments];
    }
}
