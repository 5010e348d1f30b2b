using System.Globalization;
using System.Numerics;
using System.Text;

namespace Plumbline;

/// <summary>A part of a pattern: either operators in .NET's syntax, or one character.</summary>
internal readonly record struct RegexPiece(string? Syntax, CodePointSet? Set = null);

/// <summary>Checks a pattern against the grammar of RFC 9485, and splits it into pieces.</summary>
internal sealed class InteroperableRegexReader
{
    private const int DeepestNesting = 64;
    private const int MostPieces = 2000;

    private readonly string _pattern;
    private int _position;

    private InteroperableRegexReader(string pattern) => _pattern = pattern;

    /// <summary>Null when the pattern is not an I-Regexp.</summary>
    /// <exception cref="NotSupportedException">It is too long or too deeply nested.</exception>
    public static List<RegexPiece>? Read(string pattern) => new InteroperableRegexReader(pattern).ReadPieces();

    private List<RegexPiece>? ReadPieces()
    {
        var pieces = new List<RegexPiece>();
        var (depth, canRepeat) = (0, false);
        while (_position < _pattern.Length)
        {
            var next = _pattern[_position];
            var isQuantifier = next is '*' or '+' or '?' or '{';
            depth += next switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth < 0 || (isQuantifier && !canRepeat) || ReadPiece() is not { } piece)
            {
                return null;
            }

            pieces.Add(depth <= DeepestNesting && pieces.Count < MostPieces ? piece : throw new NotSupportedException());
            canRepeat = !isQuantifier && next is not ('(' or '|');
        }

        return depth == 0 ? pieces : null;
    }

    private RegexPiece? ReadPiece()
    {
        // The grammar has ^ and $ as plain characters, but the RFC's own mappings, and the compliance suite, make them anchors.
        var syntax = _pattern[_position] switch
        {
            '(' => "(?:",
            '^' => @"(?:\A)",
            '$' => @"(?:\z)",
            ')' or '|' or '*' or '+' or '?' => _pattern[_position].ToString(),
            _ => null,
        };
        _position += syntax is null ? 0 : 1;
        return syntax is not null ? new RegexPiece(syntax)
            : Take("{") ? ReadCounts()
            : ReadSet() is { } set ? new RegexPiece(null, set)
            : null;
    }

    private RegexPiece? ReadCounts()
    {
        static BigInteger? Count(string digits) => digits.Length > 0 && digits.All(char.IsAsciiDigit) ? BigInteger.Parse(digits, CultureInfo.InvariantCulture) : null;

        var counts = ReadToBrace();
        var isValid = counts?.Split(',') switch
        {
            [var exact] => Count(exact) is not null,
            [var least, ""] => Count(least) is not null,
            [var least, var most] => Count(least) <= Count(most),
            _ => false,
        };
        return isValid ? new RegexPiece($"{{{counts}}}") : null;
    }

    private CodePointSet? ReadSet()
    {
        if (Take("."))
        {
            return new CodePointSet { IsNegated = true, Ranges = { ('\n', '\n'), ('\r', '\r') } };
        }

        if (Take("["))
        {
            return ReadClass();
        }

        var set = new CodePointSet();
        return TryReadMember(set, inClass: false) ? set : null;
    }

    private CodePointSet? ReadClass()
    {
        var set = new CodePointSet { IsNegated = Take("^") };
        var start = _position;
        do
        {
            if ((_position == start || IsAt("-]")) && Take("-"))
            {
                set.Ranges.Add(('-', '-'));
            }
            else if (!TryReadMember(set, inClass: true))
            {
                return null;
            }
        }
        while (!Take("]"));

        return set;
    }

    private bool TryReadMember(CodePointSet set, bool inClass)
    {
        var isComplement = Take(@"\P{");
        if (isComplement || Take(@"\p{"))
        {
            return ReadToBrace() is { } name && set.TryAddCategory(name, isComplement);
        }

        var first = ReadCodePoint(inClass);
        var last = inClass && !IsAt("-]") && Take("-") ? ReadCodePoint(inClass) : first;
        set.Ranges.Add((first, last));
        return first >= 0 && first <= last;
    }

    /// <summary>A character, plain or escaped, or -1.</summary>
    private int ReadCodePoint(bool inClass)
    {
        var isEscaped = Take(@"\");
        if (_position == _pattern.Length || !Rune.TryGetRuneAt(_pattern, _position, out var rune))
        {
            return -1;
        }

        var unit = _pattern[_position];
        _position += rune.Utf16SequenceLength;
        return isEscaped
            ? unit switch { 'n' => '\n', 'r' => '\r', 't' => '\t', _ => @"()*+-.?[\]^{|}".Contains(unit) ? unit : -1 }
            : (inClass ? "-[]" : "]}").Contains(unit) ? -1 : rune.Value;
    }

    private string? ReadToBrace()
    {
        var (start, end) = (_position, _pattern.IndexOf('}', _position));
        _position = end < 0 ? start : end + 1;
        return end < 0 ? null : _pattern[start..end];
    }

    private bool IsAt(string token) => _pattern.AsSpan(_position).StartsWith(token);

    private bool Take(string token)
    {
        var found = IsAt(token);
        _position += found ? token.Length : 0;
        return found;
    }
}
