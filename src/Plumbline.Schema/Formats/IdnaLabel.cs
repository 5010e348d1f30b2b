using System.Globalization;

namespace Plumbline.Schema;

/// <summary>Which characters an international label may hold, and where: RFC 5891 section 4.2.3 and RFC 5892.</summary>
internal static class IdnaLabel
{
    private static readonly CodePointSet Disallowed = IdnaSet("Disallowed");
    private static readonly CodePointSet Virama = IdnaSet("Virama");
    private static readonly CodePointSet JoinsFollowing = IdnaSet("JoinsFollowing");
    private static readonly CodePointSet JoinsPreceding = IdnaSet("JoinsPreceding");

    public static bool IsValid(ReadOnlySpan<int> label)
    {
        if (label is [] or ['-', ..] or [.., '-'] or [_, _, '-', '-', ..]
            || CharUnicodeInfo.GetUnicodeCategory(label[0]) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark)
        {
            return false;
        }

        for (var index = 0; index < label.Length; index++)
        {
            if (!IsAllowedAt(label, index))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsAllowedAt(ReadOnlySpan<int> label, int index)
    {
        var (before, after) = (index > 0 ? label[index - 1] : 0, index + 1 < label.Length ? label[index + 1] : 0);
        return label[index] switch
        {
            '-' or 0x00DF or 0x03C2 or 0x06FD or 0x06FE or 0x0F0B or 0x3007 => true,
            0x0640 or 0x07FA or 0x302E or 0x302F or (>= 0x3031 and <= 0x3035) or 0x303B => false,
            0x200C => Virama.Contains(before) || (Joins(label, index, -1, JoinsFollowing) && Joins(label, index, 1, JoinsPreceding)),
            0x200D => Virama.Contains(before),
            0x00B7 => before == 'l' && after == 'l',
            0x0375 => IsIn("sc=Greek", after),
            0x05F3 or 0x05F4 => IsIn("sc=Hebrew", before),
            0x30FB => HasJapanese(label),
            >= 0x0660 and <= 0x0669 => !label.ContainsAnyInRange(0x06F0, 0x06F9),
            >= 0x06F0 and <= 0x06F9 => !label.ContainsAnyInRange(0x0660, 0x0669),

            // Cherokee is the one script that folds to upper case.
            >= 0x13A0 and <= 0x13F5 => true,
            var other => !Disallowed.Contains(other) && CharUnicodeInfo.GetUnicodeCategory(other)
                is UnicodeCategory.LowercaseLetter or UnicodeCategory.OtherLetter or UnicodeCategory.ModifierLetter
                or UnicodeCategory.DecimalDigitNumber or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark,
        };
    }

    /// <summary>Whether the nearest character in a direction, marks aside, is in the set.</summary>
    private static bool Joins(ReadOnlySpan<int> label, int index, int direction, CodePointSet joining)
    {
        do
        {
            index += direction;
        }
        while ((uint)index < label.Length && CharUnicodeInfo.GetUnicodeCategory(label[index]) == UnicodeCategory.NonSpacingMark);

        return (uint)index < label.Length && joining.Contains(label[index]);
    }

    private static bool HasJapanese(ReadOnlySpan<int> label)
    {
        foreach (var codePoint in label)
        {
            if (IsIn("sc=Hiragana", codePoint) || IsIn("sc=Katakana", codePoint) || IsIn("sc=Han", codePoint))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsIn(string property, int codePoint) => UnicodeProperties.Find(property)!.Contains(codePoint);

    private static CodePointSet IdnaSet(string name) => RangeTable.Find(IdnaTable.Properties, name)!;
}
