using System.Text.Unicode;

namespace Plumbline;

/// <summary>One recorded exchange. Every part keeps its <c>Source</c>, for the line in the HAR file.</summary>
/// <param name="Index">The position in <c>log.entries</c>.</param>
/// <param name="Request">Null when the entry has no usable method and URL.</param>
/// <param name="Response">Null when none came (status 0), or none was recorded.</param>
/// <param name="Flaws">What in the entry could not be read. The rest of it still can.</param>
/// <param name="Source">The entry.</param>
internal sealed record HarEntry(int Index, HarRequest? Request, HarResponse? Response, IReadOnlyList<HarFlaw> Flaws, Value Source);

/// <param name="Method">In upper case.</param>
/// <param name="Url">As recorded, with its query still encoded. It may be of any scheme, such as <c>data:</c> or <c>wss:</c>.</param>
/// <param name="Headers">Without HTTP/2 pseudo-headers.</param>
/// <param name="Cookies">From the <c>cookies</c> list or, where that is empty, from the Cookie headers.</param>
/// <param name="Body">The body; empty for a request without one.</param>
/// <param name="Source">The <c>request</c> object.</param>
internal sealed record HarRequest(string Method, string Url, IReadOnlyList<HarField> Headers, IReadOnlyList<HarField> Cookies, HarBody Body, Value Source);

/// <param name="Status">From 100 to 999.</param>
/// <param name="Headers">Without HTTP/2 pseudo-headers.</param>
/// <param name="Body">The body.</param>
/// <param name="Source">The <c>response</c> object.</param>
internal sealed record HarResponse(int Status, IReadOnlyList<HarField> Headers, HarBody Body, Value Source);

/// <summary>A header, a cookie or a form parameter.</summary>
internal sealed record HarField(string Name, string Text, Value Source)
{
    /// <summary>For a form parameter that is an upload.</summary>
    public string? FileName => Source["fileName"].AsString();

    /// <summary>For a part of a multipart form.</summary>
    public string? ContentType => Source["contentType"].AsString();
}

/// <param name="MimeType">The Content-Type header or else the recorded type, with its parameters; null when there is neither.</param>
/// <param name="Bytes">The content, already decompressed. Empty when there was none, and null when it was not recorded as text.</param>
/// <param name="Source">The <c>text</c> or <c>params</c> member, or the nearest thing around it.</param>
internal sealed record HarBody(string? MimeType, byte[]? Bytes, Value Source)
{
    /// <summary>A form's fields, where they were recorded in place of <see cref="Bytes"/>.</summary>
    public IReadOnlyList<HarField> Params { get; init; } = [];

    /// <summary>Whether the recorder decoded the text, so that it is UTF-8 whatever charset the type names.</summary>
    public bool IsUtf8 { get; init; }

    /// <summary>False when there may have been a body, but the recording leaves it out.</summary>
    public bool IsRecorded => Bytes is not null || Params.Count > 0;

    /// <summary>HAR asks for bodies to be stored unpacked, but some proxies store the bytes as they came.</summary>
    public byte[]? Unpacked(IEnumerable<HarField> headers)
    {
        // Brotli has no signature, and only a body that is not text can still be packed.
        if (IsUtf8 || Bytes is null || (Utf8.IsValid(Bytes) && !TextDecoding.IsBinary(Bytes)))
        {
            return Bytes;
        }

        var codings = headers.Where(header => header.Name.Equals("Content-Encoding", StringComparison.OrdinalIgnoreCase)).Select(header => header.Text);
        return PackedBody.Unpack(Bytes, string.Join(',', codings), Limits.DocumentBytes).Content is { Length: > 0 } content ? content : Bytes;
    }
}

internal sealed record HarFlaw(string Cause, Value Source);
