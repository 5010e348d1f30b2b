using System.Buffers;
using System.Text;

namespace Plumbline.Schema;

/// <summary>URIs by RFC 3986 and IRIs by RFC 3987.</summary>
internal static class UriSyntax
{
    private const string Alphanumeric = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private const string Name = Alphanumeric + "-._~!$&'()*+,;=";

    private static readonly SearchValues<byte> SchemeCharacters = Of(Alphanumeric + "+-.");
    private static readonly SearchValues<byte> HostCharacters = Of(Name);
    private static readonly SearchValues<byte> UserCharacters = Of(Name + ":");
    private static readonly SearchValues<byte> PathCharacters = Of(Name + ":@/");
    private static readonly SearchValues<byte> QueryCharacters = Of(Name + ":@/?");

    public static bool IsUri(ReadOnlySpan<byte> text) => Ascii.IsValid(text) && IsIri(text);

    public static bool IsUriReference(ReadOnlySpan<byte> text) => Ascii.IsValid(text) && IsIriReference(text);

    public static bool IsIri(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExcept(SchemeCharacters) is var colon and > 0 && text[colon] == ':' && char.IsAsciiLetter((char)text[0])
        && IsAfterScheme(text[(colon + 1)..]);

    // A colon in the first segment can only end a scheme.
    public static bool IsIriReference(ReadOnlySpan<byte> text) =>
        text.IndexOfAny(":/?#"u8) is var end and >= 0 && text[end] == ':' ? IsIri(text) : IsAfterScheme(text);

    /// <summary>Whether the text holds only the given ASCII characters, percent escapes and an IRI's other characters.</summary>
    public static bool IsMadeOf(ReadOnlySpan<byte> text, SearchValues<byte> allowed, bool allowPrivateUse = false)
    {
        while (text.IndexOfAnyExcept(allowed) is var index and >= 0)
        {
            if (StartsWithPercentEscape(text[index..]))
            {
                index += 3;
            }
            else if (!IsInternational(CodePointReader.Read(text, ref index), allowPrivateUse))
            {
                return false;
            }

            text = text[index..];
        }

        return true;
    }

    private static bool StartsWithPercentEscape(ReadOnlySpan<byte> text) =>
        text is [(byte)'%', var high, var low, ..] && char.IsAsciiHexDigit((char)high) && char.IsAsciiHexDigit((char)low);

    private static bool IsInternational(int codePoint, bool allowPrivateUse) => codePoint switch
    {
        (>= 0xA0 and <= 0xD7FF) or (>= 0xF900 and <= 0xFDCF) or (>= 0xFDF0 and <= 0xFFEF) => true,
        >= 0xE000 and <= 0xF8FF => allowPrivateUse,
        < 0x10000 or (>= 0xE0000 and <= 0xE0FFF) => false,
        _ => (codePoint & 0xFFFF) <= 0xFFFD && (codePoint < 0xF0000 || allowPrivateUse),
    };

    private static bool IsAfterScheme(ReadOnlySpan<byte> text)
    {
        if (!IsMadeOf(CutAt(ref text, '#'), QueryCharacters) || !IsMadeOf(CutAt(ref text, '?'), QueryCharacters, allowPrivateUse: true))
        {
            return false;
        }

        if (!text.StartsWith("//"u8))
        {
            return IsMadeOf(text, PathCharacters);
        }

        text = text[2..];
        return IsMadeOf(CutAt(ref text, '/'), PathCharacters) && IsAuthority(text);
    }

    private static bool IsAuthority(ReadOnlySpan<byte> text)
    {
        var at = text.IndexOf((byte)'@');
        if (at > 0 && !IsMadeOf(text[..at], UserCharacters))
        {
            return false;
        }

        var host = text[(at + 1)..];
        if (host.TrimEnd("0123456789"u8) is [.. var beforePort, (byte)':'])
        {
            host = beforePort;
        }

        return host is [(byte)'[', .. var literal, (byte)']'] ? IpAddressSyntax.IsVersion6(literal) || IsFutureAddress(literal) : IsMadeOf(host, HostCharacters);
    }

    private static bool IsFutureAddress(ReadOnlySpan<byte> text)
    {
        var address = CutAt(ref text, '.');
        return text is [(byte)'v' or (byte)'V', _, ..] && BinarySyntax.IsHex(text[1..]) && !address.IsEmpty && !address.ContainsAnyExcept(UserCharacters);
    }

    /// <summary>Ends the text before the first separator, and returns what came after that.</summary>
    private static ReadOnlySpan<byte> CutAt(scoped ref ReadOnlySpan<byte> text, char separator)
    {
        var whole = text;
        var index = whole.IndexOf((byte)separator);
        text = index < 0 ? whole : whole[..index];
        return index < 0 ? [] : whole[(index + 1)..];
    }

    private static SearchValues<byte> Of(string characters) => SearchValues.Create(Encoding.ASCII.GetBytes(characters));
}
