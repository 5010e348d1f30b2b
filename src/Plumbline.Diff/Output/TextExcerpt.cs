namespace Plumbline.Diff;

/// <summary>A line diff cut down for reading: a long line is shown around the place where it differs from its counterpart.</summary>
internal static class TextExcerpt
{
    private const int MaxLines = 200;
    private const int LineLength = 120;
    private const int LeadIn = 30;

    public static IReadOnlyList<DiffLine> Of(string old, string @new, Masking masking)
    {
        var (oldLines, newLines) = (old.Split('\n'), @new.Split('\n'));
        if (oldLines is [_, .., ""] && newLines is [_, .., ""])
        {
            (oldLines, newLines) = (oldLines[..^1], newLines[..^1]);
        }

        var all = oldLines.Length == 1 && newLines.Length == 1 ? [new('-', old), new('+', @new)] : UnifiedDiff.Of(oldLines, newLines);
        var starts = FirstDifferences(all);
        var shown = all.Take(MaxLines).Select((line, i) => line with { Text = Window(masking.Line(line.Text), starts[i]) });
        return all.Count <= MaxLines ? [.. shown] : [.. shown, new('@', $"@ {Wording.Counted(all.Count - MaxLines, "more line")} @@")];
    }

    /// <summary>The counterpart of the nth line that goes is the nth of those that come in its place.</summary>
    private static int[] FirstDifferences(List<DiffLine> lines)
    {
        var starts = new int[lines.Count];
        var removed = new Queue<int>();
        for (var i = 0; i < lines.Count; i++)
        {
            switch (lines[i].Sign)
            {
                case '-':
                    removed.Enqueue(i);
                    break;
                case '+' when removed.TryDequeue(out var counterpart):
                    starts[i] = starts[counterpart] = lines[i].Text.AsSpan().CommonPrefixLength(lines[counterpart].Text);
                    break;
                default:
                    removed.Clear();
                    break;
            }
        }

        return starts;
    }

    private static string Window(string line, int firstDifference)
    {
        var start = firstDifference < LineLength - LeadIn ? 0 : WholeCharacter(line, firstDifference - LeadIn);
        var end = WholeCharacter(line, Math.Min(line.Length, start + LineLength));
        return $"{(start > 0 ? "…" : "")}{line[start..end]}{(end < line.Length ? "…" : "")}";
    }

    private static int WholeCharacter(string line, int index) => index > 0 && char.IsSurrogatePair(line, index - 1) ? index - 1 : index;
}
