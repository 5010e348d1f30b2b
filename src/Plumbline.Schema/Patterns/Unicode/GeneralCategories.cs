using System.Globalization;

namespace Plumbline.Schema;

/// <summary>Unicode's general categories as sets, from the runtime's own tables.</summary>
internal static class GeneralCategories
{
    // In the order of UnicodeCategory.
    private static readonly string[] Names =
    [
        "Lu Uppercase_Letter", "Ll Lowercase_Letter", "Lt Titlecase_Letter", "Lm Modifier_Letter", "Lo Other_Letter",
        "Mn Nonspacing_Mark", "Mc Spacing_Mark", "Me Enclosing_Mark", "Nd Decimal_Number digit", "Nl Letter_Number",
        "No Other_Number", "Zs Space_Separator", "Zl Line_Separator", "Zp Paragraph_Separator", "Cc Control cntrl",
        "Cf Format", "Cs Surrogate", "Co Private_Use", "Pc Connector_Punctuation", "Pd Dash_Punctuation",
        "Ps Open_Punctuation", "Pe Close_Punctuation", "Pi Initial_Punctuation", "Pf Final_Punctuation",
        "Po Other_Punctuation", "Sm Math_Symbol", "Sc Currency_Symbol", "Sk Modifier_Symbol", "So Other_Symbol", "Cn Unassigned",
    ];

    private static readonly string[] GroupNames =
        ["L Letter", "M Mark Combining_Mark", "N Number", "Z Separator", "C Other", "P Punctuation punct", "S Symbol"];

    private static readonly Lazy<List<(int First, int Last)>[]> RangesByCategory = new(Scan);

    public static CodePointSet? Find(string name)
    {
        if (name is "LC" or "Cased_Letter")
        {
            return Where(category => category <= (int)UnicodeCategory.TitlecaseLetter);
        }

        if (Array.Find(GroupNames, names => names.Split(' ').Contains(name)) is { } group)
        {
            return Where(category => Names[category][0] == group[0]);
        }

        var found = Array.FindIndex(Names, names => names.Split(' ').Contains(name));
        return found < 0 ? null : Where(category => category == found);
    }

    private static CodePointSet Where(Func<int, bool> isIncluded) =>
        CodePointSet.OfRanges([.. RangesByCategory.Value.Where((_, category) => isIncluded(category)).SelectMany(ranges => ranges)]);

    private static List<(int First, int Last)>[] Scan()
    {
        var ranges = Array.ConvertAll(Names, _ => new List<(int First, int Last)>());
        var (start, current) = (0, UnicodeCategory.Control);
        for (var codePoint = 0; codePoint <= CodePointSet.MaxCodePoint; codePoint++)
        {
            var category = CharUnicodeInfo.GetUnicodeCategory(codePoint);
            if (category != current)
            {
                ranges[(int)current].Add((start, codePoint - 1));
                (start, current) = (codePoint, category);
            }

            // Planes 4 to 13 are unassigned.
            codePoint = codePoint == 0x3FFFF ? 0xDFFFF : codePoint;
        }

        ranges[(int)current].Add((start, CodePointSet.MaxCodePoint));
        return ranges;
    }
}
