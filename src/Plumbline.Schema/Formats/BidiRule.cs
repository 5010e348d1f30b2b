using System.Globalization;

namespace Plumbline.Schema;

/// <summary>RFC 5893's rule, which every label must meet once a name has right-to-left text.</summary>
internal static class BidiRule
{
    private static readonly (CodePointSet Set, Direction Direction)[] Classes =
    [
        (IdnaSet("RightToLeft").Union(CodePointSet.Between(0x05F3, 0x05F4)), Direction.RightToLeft),
        (IdnaSet("ArabicNumber"), Direction.ArabicNumber),
        (IdnaSet("EuropeanNumber"), Direction.EuropeanNumber),
        (IdnaSet("Neutral").Union(CodePointSet.OfPairs("--\u00B7\u00B7\u0375\u0375\u200C\u200D\u30FB\u30FB")), Direction.Neutral),
    ];

    [Flags]
    private enum Direction
    {
        Mark = 0,
        LeftToRight = 1,
        RightToLeft = 2,
        ArabicNumber = 4,
        EuropeanNumber = 8,
        Neutral = 16,
    }

    public static bool IsRightToLeft(ReadOnlySpan<int> label) => (Survey(label).All & (Direction.RightToLeft | Direction.ArabicNumber)) != 0;

    public static bool Holds(ReadOnlySpan<int> label)
    {
        var (all, last) = Survey(label);
        return last != Direction.Neutral && DirectionOf(label[0]) switch
        {
            Direction.LeftToRight => !IsRightToLeft(label),
            Direction.RightToLeft => !all.HasFlag(Direction.LeftToRight) && !all.HasFlag(Direction.ArabicNumber | Direction.EuropeanNumber),
            _ => false,
        };
    }

    private static (Direction All, Direction Last) Survey(ReadOnlySpan<int> label)
    {
        var (all, last) = (Direction.Mark, Direction.Mark);
        foreach (var codePoint in label)
        {
            var direction = DirectionOf(codePoint);
            (all, last) = (all | direction, direction == Direction.Mark ? last : direction);
        }

        return (all, last);
    }

    private static Direction DirectionOf(int codePoint)
    {
        if (CharUnicodeInfo.GetUnicodeCategory(codePoint) == UnicodeCategory.NonSpacingMark)
        {
            return Direction.Mark;
        }

        foreach (var (set, direction) in Classes)
        {
            if (set.Contains(codePoint))
            {
                return direction;
            }
        }

        return Direction.LeftToRight;
    }

    private static CodePointSet IdnaSet(string name) => RangeTable.Find(IdnaTable.Properties, name)!;
}
