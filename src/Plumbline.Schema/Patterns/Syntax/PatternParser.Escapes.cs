using System.Globalization;

namespace Plumbline.Schema;

internal sealed partial class PatternParser
{
    private const string SyntaxCharacters = @"^$\.*+?()[]{}|/";

    private PatternNode ParseAtomEscape()
    {
        var start = _position;
        if (TakeClassEscape() is { } set)
        {
            return Characters(set);
        }

        _position++;
        if (Peek() != '0' && TakeNumber() is { } number)
        {
            if (number <= GroupNames.Count)
            {
                return Reference(number);
            }

            if (_isStrict)
            {
                throw Error($"there is no group {number}", start);
            }
        }
        else if (Take("k<") && (_isStrict || GroupsByName.Count > 0))
        {
            return ParseNamedReference(start, '>');
        }

        _position = start;
        return Characters(CodePointSet.Of(ParseCharacterEscape(inClass: false)));
    }

    private int ParseCharacterEscape(bool inClass)
    {
        var start = _position++;
        if (AtEnd)
        {
            throw Error(@"'\' has nothing to escape", start);
        }

        var letter = TakeCodePoint();
        var afterLetter = _position;
        int? known = letter switch
        {
            't' => '\t',
            'n' => '\n',
            'v' => '\v',
            'f' => '\f',
            'r' => '\r',
            '0' when !char.IsAsciiDigit(Peek()) => 0,
            >= '0' and <= '7' when !_isStrict => TakeOctal(letter - '0'),
            'c' when char.IsAsciiLetter(Peek()) => _source[_position++] % 32,
            'c' when !_isStrict && inClass && Peek() is '_' or (>= '0' and <= '9') => _source[_position++] % 32,
            'x' => TakeHex(2) ?? (_isStrict ? null : TakeBracedHex()),
            'u' => TakeUnicodeEscape(),
            < 0x80 when SyntaxCharacters.Contains((char)letter) => letter,
            _ => null,
        };
        if (known is { } codePoint)
        {
            return codePoint;
        }

        if (_isStrict)
        {
            throw Error($"'{_source[start..afterLetter]}' is not a valid escape", start);
        }

        // Annex B: any other escape is the character itself, except that the backslash of an unfinished \c stays.
        _position = letter == 'c' ? start + 1 : afterLetter;
        return letter == 'c' ? '\\' : letter;
    }

    private int TakeOctal(int value)
    {
        for (var digitsLeft = value < 4 ? 2 : 1; digitsLeft > 0 && Peek() is >= '0' and <= '7'; digitsLeft--)
        {
            value = (value * 8) + (_source[_position++] - '0');
        }

        return value;
    }

    private int? TakeUnicodeEscape()
    {
        if (TakeHex(4) is not { } unit)
        {
            return TakeBracedHex();
        }

        var afterUnit = _position;
        if (Take(@"\u") && TakeHex(4) is { } second && char.IsSurrogatePair((char)unit, (char)second))
        {
            return char.ConvertToUtf32((char)unit, (char)second);
        }

        _position = afterUnit;
        return unit;
    }

    private int? TakeBracedHex() =>
        Take('{') && TakeHex(Rest.IndexOf('}')) is { } codePoint && Take('}') ? codePoint : null;

    private int? TakeHex(int digits)
    {
        if (digits <= 0 || digits > Rest.Length || !char.IsAsciiHexDigit(Rest[digits - 1])
            || !uint.TryParse(Rest[..digits], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value)
            || value > CodePointSet.MaxCodePoint)
        {
            return null;
        }

        _position += digits;
        return (int)value;
    }
}
