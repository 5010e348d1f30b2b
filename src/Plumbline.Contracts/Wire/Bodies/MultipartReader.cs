using System.Text;

namespace Plumbline.Contracts;

/// <summary>Splits a multipart body into its parts. Lines may end in a bare line feed, as they do in files that people edit.</summary>
internal static class MultipartReader
{
    /// <summary>Gives what is wrong with the framing, or null.</summary>
    public static string? Read(byte[] body, string? boundary, out List<Field> parts)
    {
        parts = [];
        if (string.IsNullOrEmpty(boundary))
        {
            return "the multipart media type has no boundary";
        }

        var delimiter = Encoding.UTF8.GetBytes("--" + boundary);
        for (var start = FindDelimiter(body, 0, delimiter); start >= 0;)
        {
            var rest = body.AsSpan(start + delimiter.Length);
            if (rest.StartsWith("--"u8))
            {
                return null;
            }

            var lineLength = rest.IndexOf((byte)'\n') + 1;
            var partStart = start + delimiter.Length + lineLength;
            start = lineLength == 0 ? -1 : FindDelimiter(body, partStart, delimiter);
            if (start >= 0)
            {
                // The line break before a delimiter is the delimiter's, and is of the same kind as the one after it.
                var lineBreak = rest[..lineLength].EndsWith("\r\n"u8) && body[start - 2] == '\r' ? 2 : 1;
                parts.Add(ReadPart(body.AsSpan(partStart..Math.Max(partStart, start - lineBreak))));
            }
        }

        return "the multipart body does not end with its closing boundary";
    }

    /// <summary>The boundary that a saved body starts with, where no header gives one.</summary>
    public static string? BoundaryOf(ReadOnlySpan<byte> body) =>
        body.StartsWith("--"u8) && body.IndexOfAny((byte)'\r', (byte)'\n') is var end and > 2 ? Encoding.UTF8.GetString(body[2..end]) : null;

    private static int FindDelimiter(byte[] body, int from, byte[] delimiter)
    {
        while (body.AsSpan(from).IndexOf(delimiter) is var distance and >= 0)
        {
            var found = from + distance;
            from = found + delimiter.Length;
            if ((found == 0 || body[found - 1] == '\n') && body.AsSpan(from) is [(byte)'-', (byte)'-', ..] or [(byte)'\r' or (byte)'\n' or (byte)' ' or (byte)'\t', ..])
            {
                return found;
            }
        }

        return -1;
    }

    private static Field ReadPart(ReadOnlySpan<byte> part)
    {
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (!part.IsEmpty)
        {
            var length = part.IndexOf((byte)'\n') is var end and >= 0 ? end + 1 : part.Length;
            var line = Encoding.UTF8.GetString(part[..length]).TrimEnd('\r', '\n');
            part = part[length..];
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var text])
            {
                headers[name] = text;
            }
            else if (line.Length == 0)
            {
                break;
            }
        }

        var disposition = HeaderParameters.Parse(headers.GetValueOrDefault("Content-Disposition", "")).Parameters;
        var (bytes, mediaType) = (part.ToArray(), MediaType.Parse(headers.GetValueOrDefault("Content-Type")));
        var fileName = disposition.Find(entry => entry.Name is "filename" or "filename*").Text;
        return new Field(disposition.Find(entry => entry.Name == "name").Text ?? "", fileName is null ? BodyText.Decode(bytes, mediaType?["charset"]) : "")
        {
            Bytes = bytes,
            FileName = fileName,
            ContentType = mediaType,
        };
    }
}
