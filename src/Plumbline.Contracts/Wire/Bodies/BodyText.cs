using System.Text;

namespace Plumbline.Contracts;

/// <summary>Turns a body's bytes into a string and back.</summary>
internal static class BodyText
{
    public static string Decode(byte[] bytes, string? charset) => Encoding.UTF8.GetString(TextDecoding.ToUtf8(bytes, charset));

    /// <summary>Null where the charset cannot hold the text.</summary>
    public static byte[]? Encode(string text, string? charset)
    {
        var encoding = charset switch
        {
            null or "utf-8" => Encoding.UTF8,
            "us-ascii" => Encoding.ASCII,
            "iso-8859-1" or "latin1" => Encoding.Latin1,
            "utf-16" or "utf-16le" => Encoding.Unicode,
            "utf-16be" => Encoding.BigEndianUnicode,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(charset) ?? Encoding.UTF8,
        };
        byte[] bytes = [.. charset == "utf-16" ? encoding.Preamble : [], .. encoding.GetBytes(text)];
        return Decode(bytes, charset) == text ? bytes : null;
    }

    /// <summary>One character for each byte, so that a schema's lengths count bytes.</summary>
    public static string FromRawBytes(byte[] bytes) => Encoding.Latin1.GetString(bytes);

    /// <summary>Undoes <see cref="FromRawBytes"/>. A string that it cannot have made goes as UTF-8.</summary>
    public static byte[] ToRawBytes(string text) =>
        text.AsSpan().ContainsAnyExceptInRange('\0', '\u00FF') ? Encoding.UTF8.GetBytes(text) : Encoding.Latin1.GetBytes(text);
}
