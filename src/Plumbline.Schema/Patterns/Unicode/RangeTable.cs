using System.Globalization;

namespace Plumbline.Schema;

/// <summary>
/// Reads a set from a table kept as text, which costs nothing until it is needed. An entry is "Name Alias: items;" and an
/// item is a hexadecimal code point, a range of them, or "+" and a general category.
/// </summary>
internal static class RangeTable
{
    public static CodePointSet? Find(string table, string name)
    {
        foreach (var place in table.AsSpan().Split(';'))
        {
            var entry = table.AsSpan(place).Trim();
            var colon = entry.IndexOf(':');
            if (colon > 0 && entry[..colon].ToString().Split(' ').Contains(name))
            {
                return Parse(entry[(colon + 1)..].ToString());
            }
        }

        return null;
    }

    private static CodePointSet Parse(string items)
    {
        var ranges = new List<(int First, int Last)>();
        foreach (var item in items.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (item[0] == '+')
            {
                ranges.AddRange(GeneralCategories.Find(item[1..])!.Ranges);
            }
            else
            {
                var ends = item.Split('-');
                ranges.Add((Hex(ends[0]), Hex(ends[^1])));
            }
        }

        return CodePointSet.OfRanges(ranges);
    }

    private static int Hex(string digits) => int.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
}
