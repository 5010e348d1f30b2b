using System.Text;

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

    private static MessageBody BodyOf(HarBody body, IEnumerable<HarField> headers) => new(body.MimeType, body.Unpacked(headers))
    {
        Fields = body.Params.Count == 0 ? null : [.. body.Params.Select(FieldOf)],
        IsUtf8 = body.IsUtf8,
        Source = body.Source,
    };

    private static Field FieldOf(HarField field) => new(field.Name, field.Text)
    {
        FileName = field.FileName,
        Bytes = field.FileName is null ? null : Encoding.UTF8.GetBytes(field.Text),
        ContentType = MediaType.Parse(field.ContentType),
    };
}
