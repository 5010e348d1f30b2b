using System.Text;

namespace Plumbline;

/// <summary>Writes a value as block-style YAML that readers of YAML 1.1 and 1.2 all take for the same value.</summary>
internal static class YamlText
{
    // A reader looks no further than 1,024 characters for a key's colon.
    private const int LongestPlainKey = 250;

    private static readonly HashSet<string> TypedWords = new(StringComparer.OrdinalIgnoreCase) { "true", "false", "null", "y", "n", "yes", "no", "on", "off" };

    public static string Write(Value value) => Append(new StringBuilder(), value, 0).ToString();

    /// <summary>Writes a value that starts where the text now ends, and whose further lines have this indent.</summary>
    private static StringBuilder Append(StringBuilder text, Value value, int indent)
    {
        if (value.Count == 0)
        {
            return value.AsString() is { } lines && FitsBlock(lines) ? AppendBlock(text, lines, Math.Max(indent, 2)) : text.Append(Scalar(value)).Append('\n');
        }

        var margin = 0;
        foreach (var item in value.Items)
        {
            Append(text.Append(' ', margin).Append("- "), item, indent + 2);
            margin = indent;
        }

        foreach (var (name, member) in value.Members)
        {
            var key = OneLine(name);
            _ = key.Length > LongestPlainKey ? text.Append(' ', margin).Append("? ").Append(key).Append('\n').Append(' ', indent) : text.Append(' ', margin).Append(key);
            Append(member.Count == 0 ? text.Append(": ") : text.Append(":\n").Append(' ', indent + 2), member, indent + 2);
            margin = indent;
        }

        return text;
    }

    private static StringBuilder AppendBlock(StringBuilder text, string content, int indent)
    {
        text.Append(content.EndsWith('\n') ? "|\n" : "|-\n");
        foreach (var line in content.TrimEnd('\n').Split('\n'))
        {
            text.Append(' ', line.Length == 0 ? 0 : indent).Append(line).Append('\n');
        }

        return text;
    }

    private static string Scalar(Value value) => value.Kind switch
    {
        ValueKind.String => OneLine(value.GetString()),

        // YAML 1.1 takes 1e3 for text: its floats have a point, and a sign in the exponent.
        ValueKind.Number when value.AsText()!.Split('e', 'E') is [var digits, var exponent] =>
            $"{digits}{(digits.Contains('.') ? "" : ".0")}e{(char.IsAsciiDigit(exponent[0]) ? "+" : "")}{exponent}",
        _ => value.ToString(),
    };

    private static string OneLine(string text) =>
        !IsPrintable(text) ? JsonText.Quote(text).Replace("\uFFFE", "\\ufffe", StringComparison.Ordinal).Replace("\uFFFF", "\\uffff", StringComparison.Ordinal)
        : IsPlain(text) ? text
        : $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    // Whatever starts otherwise may be a number, a date, a merge key or syntax to some reader.
    private static bool IsPlain(string text) => text is [var first, ..] && (char.IsLetter(first) || first is '/' or '$') && !TypedWords.Contains(text)
        && text[^1] != ':' && !char.IsWhiteSpace(text[^1]) && !text.Contains(": ", StringComparison.Ordinal) && !text.Contains(" #", StringComparison.Ordinal);

    // Spaces at the end of a line are quoted, since editors strip them.
    private static bool FitsBlock(string text) => text.Contains('\n') && !char.IsWhiteSpace(text[0]) && !text.EndsWith("\n\n", StringComparison.Ordinal)
        && text.Split('\n').All(line => IsPrintable(line) && !line.EndsWith(' '));

    private static bool IsPrintable(string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
            {
                i++;
            }
            else if (char.IsControl(text[i]) || char.IsSurrogate(text[i]) || text[i] is '\u2028' or '\u2029' or '\uFEFF' or '\uFFFE' or '\uFFFF')
            {
                return false;
            }
        }

        return true;
    }
}
