using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Plumbline;

/// <summary>
/// An I-Regexp (RFC 9485), matched in linear time. I-Regexp counts code points and .NET counts UTF-16 units, so both
/// pattern and text are rewritten with one symbol for each code point. A symbol holds all that the pattern can tell
/// about a code point: its category, and its interval between the ends of the pattern's ranges.
/// </summary>
internal sealed class InteroperableRegex
{
    private const int SymbolsPerInterval = 32;
    private const int MostIntervals = (char.MaxValue + 1) / SymbolsPerInterval;

    private readonly int[] _intervalStarts;
    private readonly Regex _regex;

    private InteroperableRegex(IReadOnlyList<RegexPiece> pieces, bool wholeText)
    {
        var ranges = pieces.SelectMany(piece => piece.Set?.Ranges ?? []);
        _intervalStarts = [.. ranges.SelectMany(range => (int[])[range.First, range.Last + 1]).Append(0).Distinct().Order()];
        if (_intervalStarts.Length > MostIntervals)
        {
            throw new NotSupportedException();
        }

        var pattern = string.Concat(pieces.Select(piece => piece.Set is { } set ? ClassOf(set) : piece.Syntax));
        _regex = new Regex(wholeText ? $@"\A(?:{pattern})\z" : pattern, RegexOptions.NonBacktracking);
    }

    /// <summary>Null when the pattern is not an I-Regexp.</summary>
    /// <exception cref="PlumblineException">It is one, but too large to run: "no match" would be a wrong answer.</exception>
    public static InteroperableRegex? TryCreate(string pattern, bool wholeText)
    {
        try
        {
            return InteroperableRegexReader.Read(pattern) is { } pieces ? new InteroperableRegex(pieces, wholeText) : null;
        }
        catch (Exception fault) when (fault is NotSupportedException or RegexParseException)
        {
            throw new PlumblineException($"the pattern {JsonText.Brief(Value.Of(pattern))} in a JSONPath is too large; use smaller counts or fewer groups", inner: fault);
        }
    }

    public bool IsMatch(string text)
    {
        var symbols = text.Length <= 256 ? stackalloc char[text.Length] : new char[text.Length];
        var length = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            var found = Array.BinarySearch(_intervalStarts, rune.Value);
            symbols[length++] = (char)(((found >= 0 ? found : ~found - 1) * SymbolsPerInterval) + (int)Rune.GetUnicodeCategory(rune));
        }

        return _regex.IsMatch(symbols[..length]);
    }

    private string ClassOf(CodePointSet set)
    {
        var members = new StringBuilder();
        var (runStart, inRanges, symbolCount) = (-1, false, _intervalStarts.Length * SymbolsPerInterval);
        for (var symbol = 0; symbol <= symbolCount; symbol++)
        {
            var (interval, category) = Math.DivRem(symbol, SymbolsPerInterval);
            inRanges = category == 0 && symbol < symbolCount ? set.RangesHold(_intervalStarts[interval]) : inRanges;
            if (symbol < symbolCount && (inRanges || set.CategoriesHold((UnicodeCategory)category)) != set.IsNegated)
            {
                runStart = runStart < 0 ? symbol : runStart;
            }
            else if (runStart >= 0)
            {
                members.Append(CultureInfo.InvariantCulture, $@"\u{runStart:x4}-\u{symbol - 1:x4}");
                runStart = -1;
            }
        }

        return members.Length == 0 ? @"[^\u0000-\uffff]" : $"[{members}]";
    }
}
