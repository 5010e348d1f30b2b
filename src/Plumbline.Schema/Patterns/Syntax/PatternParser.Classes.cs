namespace Plumbline.Schema;

internal sealed partial class PatternParser
{
    private const int LongestPosixClass = 10;

    private CodePointSet ParseClass()
    {
        var start = _position++;
        var isNegated = Take('^');
        var ranges = new List<(int First, int Last)>();
        while (!Take(']'))
        {
            if (AtEnd)
            {
                throw Error("'[' is never closed", start);
            }

            ParseClassItem(ranges);
        }

        var set = WithCases(CodePointSet.OfRanges(ranges));
        return isNegated ? set.Complement() : set;
    }

    private void ParseClassItem(List<(int First, int Last)> ranges)
    {
        var start = _position;
        var first = ParseClassAtom(ranges);
        if (Peek() != '-' || Peek(1) == ']' || _position + 1 == _source.Length)
        {
            Add(first);
            return;
        }

        _position++;
        var last = ParseClassAtom(ranges);
        if (first is { } low && last is { } high)
        {
            // Written for UTF-16, [\uD83D\uDE00-\uDE4F] ends its range with the second half of a pair.
            if (!_isStrict && low > char.MaxValue && high is >= 0xDC00 and <= 0xDFFF)
            {
                high = (low & ~0x3FF) | (high & 0x3FF);
            }

            ranges.Add(low <= high ? (low, high) : throw Error($"the range '{_source[start.._position]}' runs backwards", start));
            return;
        }

        Add(_isStrict ? throw Error("a class cannot be one end of a range", start) : '-');
        Add(first);
        Add(last);

        void Add(int? codePoint)
        {
            if (codePoint is { } single)
            {
                ranges.Add((single, single));
            }
        }
    }

    /// <summary>Returns a single character, or adds a class such as <c>\d</c> to the ranges and returns null.</summary>
    private int? ParseClassAtom(List<(int First, int Last)> ranges)
    {
        if ((TakePosixClass() ?? TakeClassEscape()) is { } set)
        {
            ranges.AddRange(set.Ranges);
            return null;
        }

        return Take(@"\b") ? '\b' : Take(@"\-") ? '-' : Peek() == '\\' ? ParseCharacterEscape(inClass: true) : TakeCodePoint();
    }

    private CodePointSet? TakePosixClass()
    {
        if (_isStrict || !Rest.StartsWith("[:"))
        {
            return null;
        }

        // With no ']' left to close the outer class, "[[:alpha:]" is valid ECMA-262 and must keep that meaning.
        var end = Rest[..Math.Min(Rest.Length, LongestPosixClass)].IndexOf(":]");
        if (end < 2 || !ClosesClass(Rest[(end + 2)..]) || UnicodeProperties.FindPosix(Rest[2..end].ToString()) is not { } set)
        {
            return null;
        }

        _position += end + 2;
        return set;

        static bool ClosesClass(ReadOnlySpan<char> rest)
        {
            for (var index = 0; index < rest.Length; index += rest[index] == '\\' ? 2 : 1)
            {
                if (rest[index] is '[' or ']')
                {
                    return rest[index] == ']' || rest[index..].StartsWith("[:");
                }
            }

            return false;
        }
    }

    private CodePointSet? TakeClassEscape()
    {
        var (start, letter) = (_position, Peek(1));
        if (Peek() != '\\')
        {
            return null;
        }

        _position += 2;
        var set = letter switch
        {
            'd' or 'D' => CharacterClasses.Digit,
            'w' or 'W' => WithCases(CharacterClasses.Word),
            's' or 'S' => CharacterClasses.Space,
            'p' or 'P' => TakeProperty(start),
            _ => null,
        };
        _position = set is null ? start : _position;
        return char.IsAsciiLetterUpper(letter) ? set?.Complement() : set;
    }

    private CodePointSet? TakeProperty(int start)
    {
        if (!_isStrict && Peek() is 'L' or 'M' or 'N' or 'P' or 'S' or 'Z' or 'C')
        {
            return UnicodeProperties.Find(_source[_position++].ToString());
        }

        if (!Take('{') || Rest.IndexOf('}') is not (>= 0 and var length))
        {
            return null;
        }

        var name = Rest[..length].ToString();
        _position += length + 1;

        // Without the u flag JavaScript reads an unknown property as literal text, which no author means.
        var set = UnicodeProperties.Find(name)
            ?? (_isStrict ? null : UnicodeProperties.FindForeign(name))
            ?? throw Error($"the Unicode property '{name}' is not known", start);
        return _isStrict ? CodePointSet.None : set;
    }
}
