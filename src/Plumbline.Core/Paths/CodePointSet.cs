using System.Globalization;

namespace Plumbline;

/// <summary>What one character of a pattern may be: ranges and Unicode categories, or all but those.</summary>
internal sealed class CodePointSet
{
    // In the order of UnicodeCategory.
    private static readonly string[] CategoryNames =
        "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split(' ');

    private int _categories;

    public bool IsNegated { get; init; }

    public List<(int First, int Last)> Ranges { get; } = [];

    /// <summary>Adds a category such as L or Lu, or its complement. False when I-Regexp has none of that name.</summary>
    public bool TryAddCategory(string name, bool complement)
    {
        var named = CategoryNames.Select((known, bit) => known.StartsWith(name, StringComparison.Ordinal) ? 1 << bit : 0).Sum();
        _categories |= complement ? ~named : named;
        return named != 0 && name is not ("" or "Cs");
    }

    public bool RangesHold(int codePoint) => Ranges.Exists(range => range.First <= codePoint && codePoint <= range.Last);

    public bool CategoriesHold(UnicodeCategory category) => (_categories & (1 << (int)category)) != 0;
}
