namespace Plumbline.Schema;

/// <summary>IP addresses as RFC 3986 spells them: no leading zeros, zones or prefixes.</summary>
internal static class IpAddressSyntax
{
    public static bool IsVersion4(ReadOnlySpan<byte> text)
    {
        var (dots, digits, octet) = (0, 0, 0);
        foreach (var character in text)
        {
            if (character == '.' && digits > 0)
            {
                (dots, digits, octet) = (dots + 1, 0, 0);
            }
            else if (char.IsAsciiDigit((char)character) && (digits == 0 || octet > 0) && (octet * 10) + (character - '0') <= 255)
            {
                (digits, octet) = (digits + 1, (octet * 10) + (character - '0'));
            }
            else
            {
                return false;
            }
        }

        return dots == 3 && digits > 0;
    }

    public static bool IsVersion6(ReadOnlySpan<byte> text)
    {
        var gap = text.IndexOf("::"u8);
        if (gap < 0)
        {
            return CountGroups(text, mayEndInVersion4: true) == 8;
        }

        var (before, after) = (CountGroups(text[..gap], mayEndInVersion4: false), CountGroups(text[(gap + 2)..], mayEndInVersion4: true));
        return before >= 0 && after >= 0 && before + after < 8;
    }

    /// <summary>The number of 16-bit groups, or -1 when one is malformed.</summary>
    private static int CountGroups(ReadOnlySpan<byte> text, bool mayEndInVersion4)
    {
        if (text.IsEmpty)
        {
            return 0;
        }

        var count = 0;
        foreach (var place in text.Split((byte)':'))
        {
            var group = text[place];
            if (group.Length is < 1 or > 4 || !BinarySyntax.IsHex(group))
            {
                return mayEndInVersion4 && place.End.Value == text.Length && IsVersion4(group) ? count + 2 : -1;
            }

            count++;
        }

        return count;
    }
}
