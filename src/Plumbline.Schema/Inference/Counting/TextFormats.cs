using System.Buffers;

namespace Plumbline.Schema;

/// <summary>What a string looks like. Each string has exactly one.</summary>
internal enum TextFormat
{
    Text,
    Empty,
    DateTime,
    LocalDateTime,
    Date,
    Time,
    Uuid,
    Email,
    Uri,
    Ipv4,
    Ipv6,
    Numeric,
    Boolean,
}

/// <summary>Recognises formats. One that JSON Schema names is given only to text that the validator accepts under that name.</summary>
internal static class TextFormats
{
    private const int UuidLength = 36;
    private const int LongestEmail = 254;

    private static readonly SearchValues<byte> HostBytes = SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-."u8);
    private static readonly SearchValues<byte> PathBytes = SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~!$&'()*+,;=:@/?"u8);
    private static readonly SearchValues<byte> ClockBytes = SearchValues.Create("0123456789:.+-Z UTC"u8);

    /// <summary>The names in baselines and messages, in the order of <see cref="TextFormat"/>.</summary>
    public static IReadOnlyList<string> Names { get; } =
        ["text", "empty", "date-time", "local-date-time", "date", "time", "uuid", "email", "uri", "ipv4", "ipv6", "numeric", "boolean"];

    public static IReadOnlyList<TextFormat> All { get; } = Enum.GetValues<TextFormat>();

    public static string Name(this TextFormat format) => Names[(int)format];

    public static TextFormat Of(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty || (text[0] is (byte)'\n' or (byte)'\r' && text.Trim(" \t\r\n"u8).IsEmpty))
        {
            return TextFormat.Empty;
        }

        if (text.Length == UuidLength && text[8] == '-' && BinarySyntax.IsUuid(text))
        {
            return TextFormat.Uuid;
        }

        var format = (char)text[0] switch
        {
            (>= '0' and <= '9') or '-' => OfDigits(text),
            'h' when text.StartsWith("https://"u8) => OfLink(text, "https://".Length),
            'h' when text.StartsWith("http://"u8) => OfLink(text, "http://".Length),
            't' or 'f' when text.SequenceEqual("true"u8) || text.SequenceEqual("false"u8) => TextFormat.Boolean,
            _ => TextFormat.Text,
        };
        if (format != TextFormat.Text || text.Length > LongestEmail || text.IndexOfAny((byte)'@', (byte)':', (byte)' ') is not (>= 0 and var mark))
        {
            return format;
        }

        return text[mark] == '@' && IsEmail(text) ? TextFormat.Email
            : text[mark] == ':' && mark <= 4 && IpAddressSyntax.IsVersion6(text) ? TextFormat.Ipv6
            : TextFormat.Text;
    }

    // The ending rules out package@1.2.3 and logo@2x.png.
    public static bool IsEmail(ReadOnlySpan<byte> text) =>
        text.IndexOf((byte)'@') is > 0 and var at && text.LastIndexOf((byte)'.') > at + 1 && char.IsAsciiLetter((char)text[^1])
        && text[(at + 1)..] is not [>= (byte)'1' and <= (byte)'4', (byte)'x', (byte)'.', ..] && text[0] != '"' && EmailSyntax.IsEmail(text);

    private static TextFormat OfDigits(ReadOnlySpan<byte> text)
    {
        if (text.Length >= 10 && text[4] == '-' && TimeSyntax.IsDate(text[..10]))
        {
            return text.Length == 10 ? TextFormat.Date
                : TimeSyntax.IsDateTime(text) ? TextFormat.DateTime
                : text[10..] is [(byte)'T' or (byte)' ', _, _, (byte)':', .. var clock] && !clock.ContainsAnyExcept(ClockBytes) ? TextFormat.LocalDateTime
                : TextFormat.Text;
        }

        var whole = text[0] == '-' ? text[1..] : text;
        return whole.IndexOfAnyExceptInRange((byte)'0', (byte)'9') switch
        {
            < 0 when !whole.IsEmpty => TextFormat.Numeric,
            <= 0 => TextFormat.Text,
            var end when whole[end] == ':' => TimeSyntax.IsTime(text) ? TextFormat.Time : TextFormat.Text,
            var end when whole[end] != '.' || end == whole.Length - 1 => TextFormat.Text,
            var end when !whole[(end + 1)..].ContainsAnyExceptInRange((byte)'0', (byte)'9') => TextFormat.Numeric,
            _ => IpAddressSyntax.IsVersion4(text) ? TextFormat.Ipv4 : TextFormat.Text,
        };
    }

    /// <summary>Links are the most common format by far, so plain ones and templates are told without the full grammar.</summary>
    private static TextFormat OfLink(ReadOnlySpan<byte> text, int hostStart)
    {
        var rest = text[hostStart..];
        var odd = rest.IndexOfAnyExcept(PathBytes);
        var isUri = odd < 0 && rest.IndexOfAnyExcept(HostBytes) is var hostEnd && (hostEnd < 0 || rest[hostEnd] == '/')
            ? !rest.IsEmpty
            : (odd < 0 || rest[odd] != '{') && UriSyntax.IsUri(text);
        return isUri ? TextFormat.Uri : TextFormat.Text;
    }
}
