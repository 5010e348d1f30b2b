using System.Buffers;

namespace Plumbline.Schema;

/// <summary>Bytes written as text: UUIDs by RFC 4122 and base64 by RFC 4648.</summary>
internal static class BinarySyntax
{
    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef"u8);
    private static readonly SearchValues<byte> Base64Digits = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"u8);
    private static readonly SearchValues<byte> Base64UrlDigits = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"u8);

    public static bool IsHex(ReadOnlySpan<byte> text) => !text.ContainsAnyExcept(HexDigits);

    public static bool IsUuid(ReadOnlySpan<byte> text) =>
        text.Length == 36 && text[8] == '-' && text[13] == '-' && text[18] == '-' && text[23] == '-'
        && IsHex(text[..8]) && IsHex(text[9..13]) && IsHex(text[14..18]) && IsHex(text[19..23]) && IsHex(text[24..]);

    public static bool IsBase64(ReadOnlySpan<byte> text) => text.Length % 4 == 0 && !WithoutPadding(text).ContainsAnyExcept(Base64Digits);

    /// <summary>Padding is optional here, as most users of this alphabet leave it out.</summary>
    public static bool IsBase64Url(ReadOnlySpan<byte> text) =>
        text.Length % 4 != 1 && !(text.Length % 4 == 0 ? WithoutPadding(text) : text).ContainsAnyExcept(Base64UrlDigits);

    private static ReadOnlySpan<byte> WithoutPadding(ReadOnlySpan<byte> text) =>
        text.EndsWith("=="u8) ? text[..^2] : text.EndsWith((byte)'=') ? text[..^1] : text;
}
