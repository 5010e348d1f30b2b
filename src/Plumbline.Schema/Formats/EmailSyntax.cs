using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Plumbline.Schema;

/// <summary>Mailboxes by RFC 5321 and, with characters beyond ASCII, RFC 6531.</summary>
internal static class EmailSyntax
{
    public const int MaxLength = 254;
    private const int MaxLocalLength = 64;

    private static readonly SearchValues<byte> AtomCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789!#$%&'*+-/=?^_`{|}~."u8);

    public static bool IsEmail(ReadOnlySpan<byte> text) => Ascii.IsValid(text) && IsInternationalEmail(text);

    public static bool IsInternationalEmail(ReadOnlySpan<byte> text) =>
        text.Length <= MaxLength && text.LastIndexOf((byte)'@') is > 0 and <= MaxLocalLength and var at
        && (text[..at] is [(byte)'"', .. var quoted, (byte)'"'] ? IsQuotedText(quoted) : IsDottedAtoms(text[..at]))
        && IsDomain(text[(at + 1)..]) && Utf8.IsValid(text);

    private static bool IsDottedAtoms(ReadOnlySpan<byte> text)
    {
        foreach (var character in text)
        {
            if (character < 0x80 && !AtomCharacters.Contains(character))
            {
                return false;
            }
        }

        return text[0] != '.' && text[^1] != '.' && text.IndexOf(".."u8) < 0;
    }

    private static bool IsQuotedText(ReadOnlySpan<byte> text)
    {
        for (var index = 0; index < text.Length; index++)
        {
            var isValid = text[index] == '\\' ? ++index < text.Length && text[index] is >= 0x20 and < 0x7F : text[index] is >= 0x20 and not (0x7F or (byte)'"');
            if (!isValid)
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsDomain(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'[', .. var address, (byte)']'])
        {
            return address.Length > 5 && Ascii.EqualsIgnoreCase(address[..5], "IPv6:"u8) ? IpAddressSyntax.IsVersion6(address[5..]) : IpAddressSyntax.IsVersion4(address);
        }

        return Ascii.IsValid(text) ? HostnameSyntax.HasValidAsciiLabels(text) : HostnameSyntax.IsInternationalHostname(text);
    }
}
