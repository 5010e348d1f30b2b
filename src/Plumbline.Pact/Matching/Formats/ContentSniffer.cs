using System.Text;

namespace Plumbline.Pact;

/// <summary>Tells the type of content from its bytes, whatever a header claims.</summary>
internal static class ContentSniffer
{
    private const int HeadLength = 4096;

    /// <summary>Each signature is in Latin-1, at an offset. The first that fits wins.</summary>
    private static readonly (int Offset, string Signature, string[] Types)[] Signatures =
    [
        (0, "\u0089PNG", ["image/png"]),
        (0, "\u00FF\u00D8\u00FF", ["image/jpeg", "image/jpg"]),
        (0, "GIF8", ["image/gif"]),
        (8, "WEBP", ["image/webp"]),
        (0, "II*\0", ["image/tiff"]),
        (0, "MM\0*", ["image/tiff"]),
        (0, "\0\0\u0001\0", ["image/vnd.microsoft.icon", "image/x-icon"]),
        (4, "ftypavif", ["image/avif"]),
        (4, "ftypheic", ["image/heif", "image/heic"]),
        (4, "ftypqt", ["video/quicktime"]),
        (4, "ftypM4A", ["audio/m4a", "audio/mp4"]),
        (4, "ftyp", ["video/mp4"]),
        (0, "\u001AE\u00DF\u00A3", ["video/webm", "video/x-matroska"]),
        (8, "AVI ", ["video/x-msvideo"]),
        (8, "WAVE", ["audio/x-wav", "audio/wav"]),
        (0, "ID3", ["audio/mpeg"]),
        (0, "\u00FF\u00FB", ["audio/mpeg"]),
        (0, "OggS", ["audio/ogg"]),
        (0, "fLaC", ["audio/x-flac", "audio/flac"]),
        (0, "%PDF", ["application/pdf"]),
        (0, "%!PS", ["application/postscript"]),
        (0, "{\\rtf", ["application/rtf"]),
        (0, "\u00D0\u00CF\u0011\u00E0", ["application/x-ole-storage", "application/msword", "application/vnd.ms-excel", "application/vnd.ms-powerpoint"]),
        (30, "mimetypeapplication/epub+zip", ["application/epub+zip"]),
        (0, "\u001F\u008B", ["application/gzip", "application/x-gzip"]),
        (0, "BZh", ["application/x-bzip2"]),
        (0, "\u00FD7zXZ", ["application/x-xz"]),
        (0, "(\u00B5/\u00FD", ["application/zstd"]),
        (0, "7z\u00BC\u00AF", ["application/x-7z-compressed"]),
        (0, "Rar!\u001A", ["application/vnd.rar"]),
        (257, "ustar", ["application/x-tar"]),
        (0, "\0asm", ["application/wasm"]),
        (0, "SQLite format 3", ["application/vnd.sqlite3"]),
        (0, "wOFF", ["application/font-woff", "font/woff"]),
        (0, "wOF2", ["application/font-woff", "font/woff2"]),
    ];

    public static bool Is(byte[] content, string type) => MediaType.Parse(type) is { } wanted && TypesOf(content).Contains(wanted.Essence);

    /// <summary>Every name that the content's type goes by, the most exact first.</summary>
    public static string[] TypesOf(byte[] content)
    {
        var head = Encoding.Latin1.GetString(content, 0, Math.Min(content.Length, HeadLength));
        foreach (var (offset, signature, types) in Signatures)
        {
            if (head.Length > offset && head.AsSpan(offset).StartsWith(signature))
            {
                return types;
            }
        }

        return head switch
        {
            ['P', 'K', '\u0003' or '\u0005', ..] => TypesOfZip(content),
            ['B', 'M', _, _, _, _, '\0', '\0', ..] => ["image/bmp"],
            _ when head.Contains('\0') => ["application/octet-stream"],
            _ => PactBody.OfBytes(content, null).MediaType.Essence switch
            {
                "application/json" => ["application/json", "text/plain"],
                "application/xml" => head.Contains("<svg", StringComparison.Ordinal) ? ["image/svg+xml", "application/xml", "text/xml"] : ["application/xml", "text/xml"],
                "application/octet-stream" => ["application/octet-stream", "text/plain"],
                var type => [type],
            },
        };
    }

    private static string[] TypesOfZip(ReadOnlySpan<byte> content) =>
        content.IndexOf("[Content_Types].xml"u8) < 0 ? ["application/zip"]
        : content.IndexOf("word/"u8) >= 0 ? ["application/vnd.openxmlformats-officedocument.wordprocessingml.document"]
        : content.IndexOf("ppt/"u8) >= 0 ? ["application/vnd.openxmlformats-officedocument.presentationml.presentation"]
        : ["application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"];
}
