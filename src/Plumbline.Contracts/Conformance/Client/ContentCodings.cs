using System.IO.Compression;

namespace Plumbline.Contracts;

/// <summary>Undoes Content-Encoding on a copy of a body, up to a size.</summary>
internal static class ContentCodings
{
    public static Finding TooLarge(int limit) => new(ContractRules.BodyNotChecked, Severity.Warning, $"the body is larger than {limit} bytes, so it was not checked");

    /// <summary>Null, after a finding, where the content cannot be had.</summary>
    public static byte[]? Undo(byte[] bytes, string? header, int limit, Action<Finding> report)
    {
        var codings = (header ?? "").ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        foreach (var coding in Enumerable.Reverse(codings).Where(coding => coding != "identity" && bytes.Length > 0))
        {
            using var unpacking = Open(coding, bytes);
            if (unpacking is null)
            {
                report(new Finding(ContractRules.BodyNotChecked, Severity.Warning, $"the body has the unknown coding {JsonText.Quote(coding)}, so it was not checked"));
                return null;
            }

            try
            {
                if (ReadUpTo(unpacking, limit) is not { } unpacked)
                {
                    report(TooLarge(limit));
                    return null;
                }

                bytes = unpacked;
            }
            catch (Exception damage) when (damage is InvalidDataException or InvalidOperationException)
            {
                report(new Finding(ContractRules.Syntax, Severity.Error, $"the body is marked as {coding}, but is not"));
                return null;
            }
        }

        return bytes;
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
