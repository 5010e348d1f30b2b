using System.Globalization;
using System.Text;

namespace Plumbline;

/// <summary>Reads the tokens of a JSONPath, and words its errors.</summary>
internal sealed class PathScanner(string text)
{
    private const long LargestIndex = (1L << 53) - 1;
    private const int LongestQuotedQuery = 200;

    public int Position { get; set; }

    public bool AtEnd => Position == text.Length;

    /// <summary>NUL at the end, which starts no token.</summary>
    public char Next => AtEnd ? '\0' : text[Position];

    public bool AtNumber => Next is '-' or (>= '0' and <= '9');

    public bool Take(string token)
    {
        var found = text.AsSpan(Position).StartsWith(token);
        Position += found ? token.Length : 0;
        return found;
    }

    /// <summary>Takes a token and the blanks on both sides, or nothing.</summary>
    public bool TakeSpaced(string token)
    {
        var start = Position;
        SkipBlanks();
        if (!Take(token))
        {
            Position = start;
            return false;
        }

        SkipBlanks();
        return true;
    }

    public void SkipBlanks()
    {
        while (Next is ' ' or '\t' or '\n' or '\r')
        {
            Position++;
        }
    }

    /// <summary>A name without quotes; empty where none starts.</summary>
    public string ReadName()
    {
        var start = Position;
        while (char.IsAsciiLetter(Next) || Next is '_' or >= '\u0080' || (Position > start && char.IsAsciiDigit(Next)))
        {
            ReadCharacter();
        }

        return text[start..Position];
    }

    /// <summary>The characters up to the first that does not fit; empty where none does.</summary>
    public string ReadWhile(Func<char, bool> fits)
    {
        var start = Position;
        while (!AtEnd && fits(Next))
        {
            Position++;
        }

        return text[start..Position];
    }

    /// <summary>An index or a part of a slice; null where none starts.</summary>
    public long? ReadIndex()
    {
        if (!AtNumber)
        {
            return null;
        }

        var start = Position;
        SkipWholePart();
        var digits = text[start..Position];
        return digits != "-0" && long.TryParse(digits, CultureInfo.InvariantCulture, out var index) && index is >= -LargestIndex and <= LargestIndex
            ? index
            : throw Error(digits == "-0" ? "-0 is not an index" : $"an index must lie within ±{LargestIndex}", start);
    }

    public Value ReadNumber()
    {
        var start = Position;
        SkipWholePart();
        if (Take("."))
        {
            SkipDigits();
        }

        if (Take("e") || Take("E"))
        {
            Position += Next is '+' or '-' ? 1 : 0;
            SkipDigits();
        }

        try
        {
            return Value.Parse(text[start..Position]);
        }
        catch (PlumblineException pastLimit)
        {
            throw Error(pastLimit.Cause, start);
        }
    }

    public string ReadString()
    {
        var (start, quote) = (Position, text[Position++]);
        var content = new StringBuilder();
        while (Next != quote)
        {
            if (Next < ' ')
            {
                throw AtEnd ? Error("the string is not closed", start) : Error("a control character must be escaped", Position);
            }

            content.Append(Take("\\") ? ReadEscape(quote) : ReadCharacter());
        }

        Position++;
        return content.ToString();
    }

    public PlumblineException Expected(string wanted) =>
        Error($"expected {wanted}, but {(AtEnd ? "the path ends" : $"found '{VisibleText.Of(text.Substring(Position, char.IsSurrogatePair(text, Position) ? 2 : 1))}'")}", Position);

    public PlumblineException Error(string cause, int position) =>
        new($"the JSONPath {JsonText.Brief(Value.Of(text), LongestQuotedQuery)} is wrong at character {position + 1}: {cause}");

    private ReadOnlySpan<char> ReadCharacter()
    {
        if (!Rune.TryGetRuneAt(text, Position, out var rune))
        {
            throw Error("a surrogate has no partner", Position);
        }

        Position += rune.Utf16SequenceLength;
        return text.AsSpan(Position - rune.Utf16SequenceLength, rune.Utf16SequenceLength);
    }

    private string ReadEscape(char quote)
    {
        var start = Position - 1;
        if (Take("u"))
        {
            var unit = ReadHexUnit();
            var units = char.IsHighSurrogate(unit) && Take("\\u") ? $"{unit}{ReadHexUnit()}" : $"{unit}";
            return Rune.TryGetRuneAt(units, 0, out _) ? units : throw Error("a surrogate has no partner", start);
        }

        var known = $"bfnrt/\\{quote}".IndexOf(Next);
        if (known < 0)
        {
            throw Expected($"one of b f n r t u / \\ {quote} after the backslash");
        }

        Position++;
        return $"\b\f\n\r\t/\\{quote}"[known].ToString();
    }

    private char ReadHexUnit()
    {
        var start = Position;
        for (; Position < start + 4; Position++)
        {
            if (!char.IsAsciiHexDigit(Next))
            {
                throw Expected("a hexadecimal digit");
            }
        }

        return (char)ushort.Parse(text.AsSpan(start, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
    }

    private void SkipWholePart()
    {
        Take("-");
        var start = Position;
        SkipDigits();
        if (text[start] == '0' && Position > start + 1)
        {
            throw Error("a number has no leading zeros", start);
        }
    }

    private void SkipDigits()
    {
        if (!char.IsAsciiDigit(Next))
        {
            throw Expected("a digit");
        }

        while (char.IsAsciiDigit(Next))
        {
            Position++;
        }
    }
}
