using System.Text;
using System.Text.Unicode;

namespace Plumbline.Contracts;

/// <summary>Turns the entries of a HAR file into the messages that the checks take.</summary>
internal static class HarMessages
{
    public static RequestMessage Of(HarRequest request, RequestTarget target) =>
        new(request.Method, target, HeadersOf(request.Headers),
            [.. request.Cookies.Select(cookie => new Field(Uri.UnescapeDataString(cookie.Name), cookie.Text.Trim('"')))], BodyOf(request.Body, request.Headers))
        {
            Source = request.Source,
            TargetSource = request.Source["url"u8],
            CookieSource = request.Cookies is [var first, ..] ? first.Source : default,
        };

    public static ResponseMessage Of(HarResponse response) =>
        new(response.Status, HeadersOf(response.Headers), BodyOf(response.Body, response.Headers)) { Source = response.Source, StatusSource = response.Source["status"u8] };

    private static HeaderList HeadersOf(IEnumerable<HarField> headers) => new(headers.Select(header => (header.Name, header.Text, header.Source)));

    private static MessageBody BodyOf(HarBody body, IEnumerable<HarField> headers) => new(body.MimeType, Unpacked(body, HeadersOf(headers)["Content-Encoding"]))
    {
        Fields = body.Params.Count == 0 ? null : [.. body.Params.Select(FieldOf)],
        IsUtf8 = body.IsUtf8,
        Source = body.Source,
    };

    /// <summary>HAR asks for bodies to be stored unpacked, but some proxies store the bytes as they came.</summary>
    private static byte[]? Unpacked(HarBody body, string? codings)
    {
        // Brotli has no signature, and only a body that is not text can still be packed.
        var mayBePacked = body is { IsUtf8: false, Bytes: { } bytes } && codings is not null && (!Utf8.IsValid(bytes) || TextDecoding.IsBinary(bytes));
        return (mayBePacked ? ContentCodings.Undo(body.Bytes!, codings, Limits.DocumentBytes, _ => { }) : null) is { Length: > 0 } unpacked ? unpacked : body.Bytes;
    }

    private static Field FieldOf(HarField field) => new(field.Name, field.Text)
    {
        FileName = field.FileName,
        Bytes = field.FileName is null ? null : Encoding.UTF8.GetBytes(field.Text),
        ContentType = MediaType.Parse(field.ContentType),
    };
}
