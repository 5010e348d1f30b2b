using System.Text;

namespace Plumbline;

/// <summary>Keeps a user's text from being read as HTML, XML or Markdown.</summary>
internal static class Markup
{
    // Hosts find mentions, issue numbers, emoji and addresses after they undo backslashes; an invisible character stops them.
    private const string WordJoiner = "&#8288;";

    /// <summary>Text for an element or a quoted attribute, in HTML or XML.</summary>
    public static string Xml(string text) =>
        VisibleText.Of(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    public static string Markdown(string text)
    {
        text = VisibleText.Of(text).Trim();
        var firstNonDigit = text.AsSpan().IndexOfAnyExceptInRange('0', '9');
        var escaped = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            var next = i + 1 < text.Length ? text[i + 1] : ' ';
            _ = text[i] switch
            {
                '<' => escaped.Append("&lt;"),
                '>' => escaped.Append("&gt;"),
                '&' => escaped.Append("&amp;"),
                '_' when i > 0 && char.IsLetterOrDigit(text[i - 1]) && char.IsLetterOrDigit(next) => escaped.Append('_'),
                '#' when char.IsDigit(next) => escaped.Append('#').Append(WordJoiner),
                '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '#' or '$' => escaped.Append('\\').Append(text[i]),
                '-' or '+' or '=' when i == 0 => escaped.Append('\\').Append(text[i]),
                '.' or ')' when i == firstNonDigit && next == ' ' => escaped.Append('\\').Append(text[i]),
                '@' or ':' when next != ' ' => escaped.Append(text[i]).Append(WordJoiner),
                '.' when text.AsSpan(0, i).EndsWith("www", StringComparison.OrdinalIgnoreCase) => escaped.Append(WordJoiner).Append('.'),
                _ => escaped.Append(text[i]),
            };
        }

        return escaped.ToString();
    }

    /// <summary>A Markdown code span, fenced by more backticks than the text has in a row.</summary>
    public static string CodeSpan(string text)
    {
        text = VisibleText.Of(text);
        var fence = "`";
        while (text.Contains(fence, StringComparison.Ordinal))
        {
            fence += fence;
        }

        var padding = fence.Length > 1 || text.Length == 0 ? " " : "";
        return $"{fence}{padding}{text}{padding}{fence}";
    }
}
