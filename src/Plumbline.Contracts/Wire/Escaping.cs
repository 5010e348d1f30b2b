using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Unicode;

namespace Plumbline.Contracts;

/// <summary>How text is protected in one part of a message.</summary>
internal enum Escaping
{
    /// <summary>Any text goes as it is, as in a part of a multipart body.</summary>
    None,

    /// <summary>Percent-encoding, where a plus sign is itself: paths and form-style cookies.</summary>
    Percent,

    /// <summary>Percent-encoding, where a plus sign is a space: queries and forms.</summary>
    Query,

    /// <summary>Nothing is escaped, so only visible ASCII and inner spaces can be sent.</summary>
    Header,

    /// <summary>Nothing is escaped, so only the characters of a cookie value can be sent.</summary>
    Cookie,
}

internal static class Escapes
{
    /// <summary>The text as it goes on the wire; null where it cannot.</summary>
    /// <param name="escaping">The part of the message.</param>
    /// <param name="text">The text.</param>
    /// <param name="kept">Reserved characters that percent-encoding leaves alone.</param>
    public static string? Escape(this Escaping escaping, string text, string kept = "")
    {
        var bytes = Utf8Text.Encode(text);
        return escaping switch
        {
            _ when !Utf8.IsValid(bytes) => null,
            Escaping.None => text,
            Escaping.Header => text.AsSpan().ContainsAnyExceptInRange(' ', '~') || text.AsSpan().Trim().Length < text.Length ? null : text,
            Escaping.Cookie => text.AsSpan().ContainsAnyExceptInRange('!', '~') || text.AsSpan().ContainsAny("\";\\") ? null : text,
            _ => PercentEncode(bytes, kept),
        };
    }

    public static string Unescape(this Escaping escaping, string text) => escaping switch
    {
        Escaping.Percent => PercentDecode(text),
        Escaping.Query => PercentDecode(text.Replace('+', ' ')),
        Escaping.Header => text.Trim(' ', '\t'),
        _ => text,
    };

    /// <summary>Older pages and clients escape the bytes of Latin-1, not of UTF-8.</summary>
    private static string PercentDecode(string text)
    {
        if (!text.Contains('%'))
        {
            return text;
        }

        var escaped = Encoding.UTF8.GetBytes(text.Replace("+", "%2B"));
        var bytes = WebUtility.UrlDecodeToBytes(escaped, 0, escaped.Length);
        return Encoding.UTF8.GetString(Utf8.IsValid(bytes) ? bytes : TextDecoding.FromInvalidUtf8(bytes));
    }

    private static string PercentEncode(byte[] bytes, string kept)
    {
        var encoded = new StringBuilder(bytes.Length);
        foreach (var value in bytes)
        {
            var letter = (char)value;
            _ = char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' or '_' or '~' || kept.Contains(letter)
                ? encoded.Append(letter)
                : encoded.Append(CultureInfo.InvariantCulture, $"%{value:X2}");
        }

        return encoded.ToString();
    }
}
