using System.Buffers;
using System.Text;

namespace Plumbline.Pact;

/// <summary>
/// Restates a regex of Ruby's dialect, which the reference uses, or of Java's, in the syntax that schemas' patterns have. Possessive
/// repeats and atomic groups become ordinary ones, which match all that they do.
/// </summary>
internal sealed class RegexDialect
{
    private const string Word = @"\p{L}\p{M}\p{Nd}\p{Pc}";
    private const string Hex = "0-9a-fA-F";
    private const int MaxNesting = 50;

    private static readonly SearchValues<char> FlagLetters = SearchValues.Create("imsxu-");

    private readonly string _source;
    private readonly bool _isForAnyText;
    private int _at;
    private bool _isExtended;
    private bool _hasDotAll;

    private RegexDialect(string source, bool isForAnyText) => (_source, _isForAnyText) = (source, isForAnyText);

    private ReadOnlySpan<char> Rest => _source.AsSpan(_at);

    /// <param name="source">The regex.</param>
    /// <param name="isForAnyText">Whether <c>\w</c>, <c>\d</c> and the dot must also be right beyond one line of ASCII.</param>
    public static string ToEcma(string source, bool isForAnyText) => new RegexDialect(source, isForAnyText).Translate();

    private string Translate()
    {
        var result = new StringBuilder(_source.Length);
        while (!Rest.IsEmpty)
        {
            result.Append(_source[_at++] switch
            {
                '\\' => ReadEscape(isInClass: false),
                '[' => ReadClass(0),
                '(' when Take("?>") => "(?:",
                '(' when Take("?") => ReadFlags(),
                '.' when _isForAnyText && !_hasDotAll => @"[^\n]",
                '{' when Rest is [',', >= '0' and <= '9', ..] => "{0",
                '#' when _isExtended => SkipLine(),
                ' ' or '\t' or '\r' or '\n' when _isExtended => "",
                var repeat and ('*' or '+' or '?' or '}') when Take("+") => repeat.ToString(),
                var other => other.ToString(),
            });
        }

        return result.ToString();
    }

    // Ruby's m is the others' s. Its ^ and $ always match at line breaks.
    private string ReadFlags()
    {
        var length = Rest.IndexOfAnyExcept(FlagLetters);
        if (length <= 0 || Rest[length] is not (':' or ')'))
        {
            return "(?";
        }

        var (flags, closer) = (Rest[..length].ToString().Replace('m', 's').Split('-'), Rest[length]);
        _at += length + 1;
        (_isExtended, _hasDotAll) = (_isExtended || flags[0].Contains('x'), _hasDotAll || flags[0].Contains('s'));
        var kept = string.Join('-', flags.Select(set => string.Concat(set.Where(flag => flag is 'i' or 's').Distinct()))).TrimEnd('-');
        return kept.Length == 0 && closer == ')' ? "" : $"(?{kept}{closer}";
    }

    private string ReadEscape(bool isInClass) => Rest.IsEmpty ? "\\" : _source[_at++] switch
    {
        'h' => isInClass ? Hex : $"[{Hex}]",
        'H' when !isInClass => $"[^{Hex}]",
        'w' when _isForAnyText => isInClass ? Word : $"[{Word}]",
        'W' when _isForAnyText && !isInClass => $"[^{Word}]",
        'd' when _isForAnyText => @"\p{Nd}",
        'D' when _isForAnyText => @"\P{Nd}",
        'R' when !isInClass => @"(?:\r\n|[\n-\r])",
        'e' => @"\x1B",
        'a' => @"\x07",
        'Q' => string.Concat(ReadUntil(@"\E").Select(letter => char.IsAscii(letter) && !char.IsAsciiLetterOrDigit(letter) ? $@"\x{(int)letter:X2}" : letter.ToString())),
        var letter and ('p' or 'P' or 'x') when Take("{") => $@"\{letter}{{{ReadUntil("}")}}}",
        var other => "\\" + other,
    };

    /// <summary>A class may hold classes, and intersect them with <c>&amp;&amp;</c>. Those become choices and lookaheads.</summary>
    private string ReadClass(int depth)
    {
        var isNegated = Take("^");
        var (operands, nested, plain) = (new List<string>(), new List<string>(), new StringBuilder(Take("]") ? @"\]" : ""));
        while (!Take("]"))
        {
            if (Rest.IsEmpty)
            {
                return "[" + plain;
            }

            if (Take("&&"))
            {
                operands.Add($"(?={Union()})");
            }
            else if (Take("[:"))
            {
                plain.Append(ReadUntil(":]") switch { "alpha" when _isForAnyText => @"\p{L}", "alnum" when _isForAnyText => @"\p{L}\p{Nd}", var name => $"[:{name}:]" });
            }
            else if (depth < MaxNesting && Rest[0] == '[' && Rest.Count(']') > Rest.Count('[') && Take("["))
            {
                nested.Add(ReadClass(depth + 1));
            }
            else
            {
                plain.Append(Take("\\") ? ReadEscape(isInClass: true) : Take("^") ? @"\^" : _source[_at++].ToString());
            }
        }

        if (operands.Count + nested.Count == 0)
        {
            return $"[{(isNegated ? "^" : "")}{plain}]";
        }

        var set = string.Concat(operands) + Union();
        return isNegated ? $"(?:(?!{set})[^])" : $"(?:{set})";

        string Union()
        {
            var union = $"(?:{string.Join('|', nested.Prepend($"[{plain}]"))})";
            nested.Clear();
            plain.Clear();
            return union;
        }
    }

    private string SkipLine()
    {
        ReadUntil("\n");
        return "";
    }

    private string ReadUntil(string end)
    {
        var text = (Rest.IndexOf(end) is >= 0 and var length ? Rest[..length] : Rest).ToString();
        _at = Math.Min(_source.Length, _at + text.Length + end.Length);
        return text;
    }

    private bool Take(string expected)
    {
        var isNext = Rest.StartsWith(expected);
        _at += isNext ? expected.Length : 0;
        return isNext;
    }
}
