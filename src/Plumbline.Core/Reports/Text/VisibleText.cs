using System.Globalization;
using System.Text;

namespace Plumbline;

/// <summary>
/// Spells out, as JSON would, the characters that act instead of showing: controls, line breaks, bidirectional marks,
/// what XML forbids, and the openings of CI log commands. The result is always one line.
/// </summary>
internal static class VisibleText
{
    public static string Of(string text)
    {
        StringBuilder? visible = null;
        for (var i = 0; i < text.Length; i++)
        {
            if (EscapeAt(text, i) is { } escape)
            {
                (visible ??= new StringBuilder().Append(text, 0, i)).Append(escape);
            }
            else
            {
                visible?.Append(text[i]);
            }
        }

        return visible?.ToString() ?? text;
    }

    /// <summary>The spelling of one character, or null when it can stand as it is.</summary>
    public static string? EscapeAt(string text, int index) => text[index] switch
    {
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        var other when Acts(other) || IsUnpaired(text, index) || OpensLogCommand(text, index) =>
            string.Create(CultureInfo.InvariantCulture, $"\\u{(int)other:x4}"),
        _ => null,
    };

    private static bool Acts(char value) => char.IsControl(value)
        || value is '\u061C' or '\u200B' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFEFF' or >= '\uFFFE';

    private static bool IsUnpaired(string text, int index) =>
        char.IsSurrogate(text[index]) && !char.IsSurrogatePair(text, index) && !(index > 0 && char.IsSurrogatePair(text, index - 1));

    // Runners obey "::" after any indentation, and "##[" or "##vso[" anywhere in a line, whichever format is in the log.
    private static bool OpensLogCommand(string text, int index) => text[index] switch
    {
        ':' => text.AsSpan(index).StartsWith("::") && text.AsSpan(0, index).IsWhiteSpace(),
        '[' => text.AsSpan(0, index).EndsWith("##") || text.AsSpan(0, index).EndsWith("##vso"),
        _ => false,
    };
}
