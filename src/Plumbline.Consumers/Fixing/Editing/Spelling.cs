using System.Globalization;

namespace Plumbline.Consumers;

/// <summary>Writes a contract's text into code, where it stays text.</summary>
internal static class Spelling
{
    public static bool IsIdentifier(string name) => name is [not (>= '0' and <= '9'), ..] && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    /// <summary>Whether it means only itself in every kind of string, format, tag and query.</summary>
    public static bool IsInert(string text) => text.Length > 0 && text.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '.' or '~');

    /// <summary>For any of JavaScript's three kinds of string.</summary>
    public static string Escape(string text) =>
        string.Concat(text.Select(c => c is < ' ' or > '~' or '"' or '\'' or '`' or '\\' or '$' ? string.Create(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}") : c.ToString()));

    public static string Key(string name, char quote) => IsIdentifier(name) ? name : $"{quote}{Escape(name)}{quote}";

    /// <summary>The ASCII letters and digits of a text in camel case, or a stand-in where that would not start with a letter.</summary>
    public static string Identifier(string text, string fallback)
    {
        var words = string.Concat(text.Select(c => char.IsAsciiLetterOrDigit(c) ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var name = string.Concat(words.Select((word, index) => (index == 0 ? char.ToLowerInvariant(word[0]) : char.ToUpperInvariant(word[0])) + word[1..]));
        return IsIdentifier(name) ? name : fallback;
    }
}
