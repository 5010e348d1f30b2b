using System.Globalization;
using System.Text;

namespace Plumbline;

/// <summary>The source line of a location, safe to show, and split where the caret goes.</summary>
internal sealed record SourceSnippet(string Before, string From)
{
    // Terminals disagree on tab stops once a gutter shifts the line, so a tab is a fixed number of spaces.
    private const string Tab = "    ";

    public static SourceSnippet? Of(SourceLocation location)
    {
        if (location.Excerpt is not { } excerpt)
        {
            return null;
        }

        var line = SecretLiterals.Mask(excerpt);
        var caret = Math.Clamp(location.ExcerptOffset, 0, line.Length);
        if (caret >= location.Column - 1)
        {
            return new SourceSnippet(Show(line, 0, caret), Show(line, caret, line.Length));
        }

        // The excerpt starts in mid-line, perhaps inside a secret whose key is cut off, so its first fragment goes too.
        var start = Math.Max(0, line.AsSpan(0, caret).IndexOfAny('"', '<'));
        return new SourceSnippet("…" + Show(line, start, caret), Show(line, caret, line.Length));
    }

    /// <summary>The spaces before a line's "--&gt;", which line it up with the gutter.</summary>
    public static string Margin(SourceLocation location) => new(' ', LineNumber(location).Length);

    public static void Write(TextWriter writer, SourceLocation location, Severity severity, Palette palette)
    {
        if (Of(location) is not { } snippet)
        {
            return;
        }

        var gutter = palette.Gutter(Margin(location) + " |");
        writer.Line(gutter);
        writer.Line($"{palette.Gutter(LineNumber(location) + " |")} {snippet.Before}{snippet.From}".TrimEnd());
        writer.Line($"{gutter} {new string(' ', DisplayWidth.Of(snippet.Before))}{palette.Of(severity, "^")}");
    }

    private static string LineNumber(SourceLocation location) => string.Create(CultureInfo.InvariantCulture, $" {location.Line,2}");

    private static string Show(string line, int start, int end)
    {
        var shown = new StringBuilder();
        for (var i = start; i < end; i++)
        {
            _ = (line[i] == '\t' ? Tab : VisibleText.EscapeAt(line, i)) is { } spelling ? shown.Append(spelling) : shown.Append(line[i]);
        }

        return shown.ToString();
    }
}
