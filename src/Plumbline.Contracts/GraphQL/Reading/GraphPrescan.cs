using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Plumbline.Contracts;

/// <summary>
/// Limits nesting, and hides from the parser the two things that the language gained after it was written: descriptions in
/// queries, and escapes such as <c>\u{1F600}</c>. Nothing moves, so the parser's positions stay true.
/// </summary>
internal static partial class GraphPrescan
{
    public const int MostDepth = 200;

    // Unicode keeps this code point for a program's own use.
    private const char HiddenBackslash = '\uFDD0';

    /// <exception cref="PlumblineException">Brackets are nested too deeply, or a number runs into a name.</exception>
    public static char[] Prepare(string text, Func<int, SourceLocation> locate)
    {
        var (prepared, open, previous) = (text.ToCharArray(), new Stack<char>(), ' ');
        for (var index = SkipIgnored(text, 0); index < text.Length; index = SkipIgnored(text, index + 1))
        {
            var letter = text[index];
            if (letter is '{' or '[' or '(')
            {
                open.Push(open.Count < MostDepth ? letter : throw TooDeep(locate(index)));
            }
            else if (letter is '}' or ']' or ')')
            {
                open.TryPop(out _);
            }
            else if (char.IsAsciiLetterOrDigit(letter) || letter == '_')
            {
                index = EndOfWord(text, index, locate) - 1;
            }
            else if (letter == '"')
            {
                var end = EndOfString(text, index, prepared);
                var next = text.AsSpan(SkipIgnored(text, end));
                if (open.Count == 0 ? ExecutableStart().IsMatch(next) : open.Count == 1 && open.Peek() == '(' && next is ['$', ..] && previous is not ('=' or ':'))
                {
                    Blank(prepared.AsSpan(index..end));
                }

                index = end - 1;
            }

            previous = letter;
        }

        return prepared;
    }

    /// <summary>The content of a string that the parser read from prepared text.</summary>
    public static string Restore(ReadOnlySpan<char> content) => !content.Contains(HiddenBackslash) ? content.ToString()
        : HiddenEscape().Replace(content.ToString(), match => CodePointOf(match.Groups[1].ValueSpan)?.ToString() ?? match.Value);

    public static PlumblineException TooDeep(SourceLocation place) => new($"this is nested deeper than the limit of {MostDepth} levels", place);

    private static Rune? CodePointOf(ReadOnlySpan<char> hex) =>
        int.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code) && Rune.TryCreate(code, out var rune) ? rune : null;

    private static int SkipIgnored(string text, int index)
    {
        for (var isComment = false; index < text.Length && (isComment || text[index] is ' ' or '\t' or '\r' or '\n' or ',' or '#' or '\uFEFF'); index++)
        {
            isComment = text[index] == '#' || (isComment && text[index] is not ('\r' or '\n'));
        }

        return index;
    }

    // The parser would take 1a for a number and a name.
    private static int EndOfWord(string text, int start, Func<int, SourceLocation> locate)
    {
        var end = start;
        while (end < text.Length && (char.IsAsciiLetterOrDigit(text[end]) || text[end] == '_'))
        {
            end++;
        }

        return !char.IsAsciiDigit(text[start]) || text[start..end].All(letter => char.IsAsciiDigit(letter) || letter is 'e' or 'E') ? end
            : throw new SyntaxException($"{Wording.Cut(text[start..end], 40)} is neither a number nor a name", locate(start));
    }

    private static int EndOfString(string text, int start, char[] prepared)
    {
        var quote = text.AsSpan(start).StartsWith("\"\"\"") ? "\"\"\"" : "\"";
        for (var index = start + quote.Length; index < text.Length; index++)
        {
            var rest = text.AsSpan(index);
            if (rest.StartsWith(quote))
            {
                return index + quote.Length;
            }

            if (quote.Length == 1 && rest is ['\\', 'u', '{', .. var digits] && digits[..Math.Min(digits.Length, 9)].IndexOf('}') is > 0 and var length
                && CodePointOf(digits[..length]) is not null)
            {
                prepared[index] = HiddenBackslash;
            }

            index += rest[0] == '\\' && (quote.Length == 1 || rest[1..].StartsWith(quote)) ? quote.Length : 0;
        }

        return text.Length;
    }

    private static void Blank(Span<char> span)
    {
        foreach (ref var letter in span)
        {
            letter = letter is '\r' or '\n' ? letter : ' ';
        }
    }

    [GeneratedRegex(@"^(query|mutation|subscription|fragment)\b")]
    private static partial Regex ExecutableStart();

    [GeneratedRegex(@"\uFDD0u\{([0-9A-Fa-f]+)\}")]
    private static partial Regex HiddenEscape();
}
