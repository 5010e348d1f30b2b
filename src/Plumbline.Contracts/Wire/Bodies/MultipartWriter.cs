using System.Text;

namespace Plumbline.Contracts;

/// <summary>Frames parts as a multipart body. The same parts always give the same bytes.</summary>
internal static class MultipartWriter
{
    /// <summary>Null where a name would break out of its header.</summary>
    public static EncodedBody? Write(IReadOnlyList<Field> parts, MediaType mediaType)
    {
        if (parts.Any(part => part.Name.AsSpan().ContainsAny('\r', '\n')))
        {
            return null;
        }

        var framed = parts.Select(part => (byte[])[.. Encoding.UTF8.GetBytes(HeadersOf(part)), .. part.Bytes ?? Encoding.UTF8.GetBytes(part.Text)]).ToList();
        var boundary = Enumerable.Range(0, int.MaxValue).Select(attempt => $"plumbline-boundary-{attempt}")
            .First(candidate => framed.TrueForAll(part => part.AsSpan().IndexOf(Encoding.ASCII.GetBytes(candidate)) < 0));
        using var body = new MemoryStream();
        foreach (var part in framed)
        {
            body.Write(Encoding.ASCII.GetBytes($"--{boundary}\r\n"));
            body.Write(part);
            body.Write("\r\n"u8);
        }

        body.Write(Encoding.ASCII.GetBytes($"--{boundary}--\r\n"));
        return new EncodedBody(mediaType.With("boundary", boundary), body.ToArray());
    }

    private static string HeadersOf(Field part)
    {
        var fileName = part.FileName is null ? "" : $"; filename={Quoted(part.FileName)}";
        var disposition = part.Name.Length > 0 ? $"form-data; name={Quoted(part.Name)}{fileName}" : part.FileName is null ? null : $"attachment{fileName}";
        return (disposition is null ? "" : $"Content-Disposition: {disposition}\r\n") + (part.ContentType is null ? "" : $"Content-Type: {part.ContentType}\r\n") + "\r\n";
    }

    private static string Quoted(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
}
