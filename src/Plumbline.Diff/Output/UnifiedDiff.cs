using System.Globalization;

namespace Plumbline.Diff;

/// <summary>One line of a unified diff.</summary>
/// <param name="Sign"><c>-</c>, <c>+</c>, a space for context, or <c>@</c> for a line about the diff itself.</param>
/// <param name="Text">What follows the sign.</param>
internal readonly record struct DiffLine(char Sign, string Text)
{
    public override string ToString() => Sign + Text;
}

/// <summary>The lines in which two texts differ, in hunks with their context.</summary>
internal static class UnifiedDiff
{
    private const int Context = 3;

    public static List<DiffLine> Of(string[] old, string[] @new)
    {
        var script = Script(old, @new);
        var hunks = new List<DiffLine>();
        for (var first = NextEdit(script, 0); first >= 0;)
        {
            var (last, next) = (first, NextEdit(script, first + 1));
            while (next >= 0 && next - last - 1 <= 2 * Context)
            {
                (last, next) = (next, NextEdit(script, next + 1));
            }

            var hunk = script[Math.Max(0, first - Context)..Math.Min(script.Count, last + 1 + Context)];
            var oldRange = Range(hunk[0].OldBefore, hunk.Count(entry => entry.Line.Sign != '+'));
            var newRange = Range(hunk[0].NewBefore, hunk.Count(entry => entry.Line.Sign != '-'));
            hunks.Add(new('@', $"@ -{oldRange} +{newRange} @@"));
            hunks.AddRange(hunk.Select(entry => entry.Line));
            first = next;
        }

        return hunks;
    }

    private static List<Entry> Script(string[] old, string[] @new)
    {
        var partners = Alignment.Align(old.Length, @new.Length, (i, j) => old[i] == @new[j]);
        var script = new List<Entry>();
        for (int i = 0, j = 0; i < old.Length || j < @new.Length;)
        {
            var sign = i == old.Length || partners[i] > j ? '+' : partners[i] < 0 ? '-' : ' ';
            script.Add(new(new(sign, sign == '+' ? @new[j] : old[i]), i, j));
            i += sign == '+' ? 0 : 1;
            j += sign == '-' ? 0 : 1;
        }

        return script;
    }

    private static int NextEdit(List<Entry> script, int from) => script.FindIndex(from, entry => entry.Line.Sign != ' ');

    private static string Range(int linesBefore, int count) =>
        string.Create(CultureInfo.InvariantCulture, $"{linesBefore + Math.Min(count, 1)}{(count == 1 ? "" : $",{count}")}");

    private readonly record struct Entry(DiffLine Line, int OldBefore, int NewBefore);
}
