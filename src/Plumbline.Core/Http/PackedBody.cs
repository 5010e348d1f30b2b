using System.IO.Compression;

namespace Plumbline;

/// <summary>Why a body's content cannot be had.</summary>
internal enum PackingFault
{
    None,
    UnknownCoding,
    TooLarge,
    Damaged,
}

/// <summary>Undoes Content-Encoding on a copy of a body, up to a size.</summary>
internal static class PackedBody
{
    /// <summary>The content or else null, with the fault and the coding that has it.</summary>
    public static (byte[]? Content, PackingFault Fault, string Coding) Unpack(byte[] bytes, string? header, int limit)
    {
        var codings = (header ?? "").ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        foreach (var coding in Enumerable.Reverse(codings).Where(coding => coding != "identity" && bytes.Length > 0))
        {
            using var unpacking = Open(coding, bytes);
            try
            {
                if (unpacking is null || ReadUpTo(unpacking, limit) is not { } unpacked)
                {
                    return (null, unpacking is null ? PackingFault.UnknownCoding : PackingFault.TooLarge, coding);
                }

                bytes = unpacked;
            }
            catch (Exception damage) when (damage is InvalidDataException or InvalidOperationException)
            {
                return (null, PackingFault.Damaged, coding);
            }
        }

        return (bytes, PackingFault.None, "");
    }

    private static Stream? Open(string coding, byte[] bytes) => coding switch
    {
        "gzip" or "x-gzip" => new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress),
        "br" => new BrotliStream(new MemoryStream(bytes), CompressionMode.Decompress),

        // The name means the zlib format, but some servers send the bare stream without its header.
        "deflate" when (bytes[0] & 0x0F) == 8 => new ZLibStream(new MemoryStream(bytes), CompressionMode.Decompress),
        "deflate" => new DeflateStream(new MemoryStream(bytes), CompressionMode.Decompress),
        _ => null,
    };

    private static byte[]? ReadUpTo(Stream stream, int limit)
    {
        using var whole = new MemoryStream();
        var buffer = new byte[16 * 1024];
        while (whole.Length <= limit && stream.Read(buffer) is var count and > 0)
        {
            whole.Write(buffer, 0, count);
        }

        return whole.Length <= limit ? whole.ToArray() : null;
    }
}
