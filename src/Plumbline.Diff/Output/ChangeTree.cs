namespace Plumbline.Diff;

/// <summary>The console format: neighbouring changes are nested under the path that they share.</summary>
internal sealed class ChangeTree(TextWriter writer, ChangeListing listing, Palette palette)
{
    private const string Indent = "  ";

    private readonly ValuePath[][] _steps = [.. listing.Changes.Select(change => (change.OldPath ?? change.NewPath)!.Steps().ToArray())];

    public void Write()
    {
        WriteRange(0, _steps.Length, depth: 0, margin: "");
        writer.Write(_steps.Length > 0 ? "\n" : "");
        writer.Line(palette.Strong(listing.Tally()));
    }

    private void WriteRange(int start, int end, int depth, string margin)
    {
        while (start < end)
        {
            var (next, shared) = (start + 1, int.MaxValue);
            for (; next < end && SharedAncestors(_steps[start], _steps[next]) is var count && count > depth; next++)
            {
                shared = Math.Min(shared, count);
            }

            if (next == start + 1)
            {
                WriteChange(listing.Changes[start], listing.Place(_steps[start], depth, _steps[start].Length), margin);
            }
            else
            {
                writer.Line(margin + palette.Strong(VisibleText.Of(listing.Place(_steps[start], depth, shared))));
                WriteRange(start, next, shared, margin + Indent);
            }

            start = next;
        }
    }

    private static int SharedAncestors(ValuePath[] left, ValuePath[] right)
    {
        var count = 0;
        while (count < Math.Min(left.Length, right.Length) - 1 && left[count].Name == right[count].Name && left[count].Position == right[count].Position)
        {
            count++;
        }

        return count;
    }

    private void WriteChange(Change change, string place, string margin)
    {
        var (listed, sign) = (listing.Describe(change), ChangeWords.Sign(change.Kind));
        var values = listed.Values switch
        {
            [var old, var @new] => $" {Toned('-', old)} → {Toned('+', @new)}",
            [var only] => $" {Toned(sign, only)}",
            _ => "",
        };
        var newPlace = listed.NewPlace is null ? null : $"{(change.Kind == ChangeKind.Moved ? "moved to" : "now at")} {listed.NewPlace}";
        var notes = string.Join(", ", new[] { listed.Types, newPlace }.OfType<string>());
        var aside = notes.Length == 0 ? "" : Indent + palette.Faint(VisibleText.Of($"({notes})"));
        writer.Line($"{margin}{Toned(sign, $"{sign}")} {VisibleText.Of(place)}:{values}{aside}");
        foreach (var line in listed.Lines)
        {
            writer.Line($"{margin}{Indent}{Indent}{Toned(line.Sign, line.ToString())}");
        }
    }

    private string Toned(char sign, string text) => ChangeWords.Tone(sign) is { } tone ? palette.Of(tone, VisibleText.Of(text)) : palette.Faint(VisibleText.Of(text));
}
