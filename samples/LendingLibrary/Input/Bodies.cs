using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace LendingLibrary;

/// <summary>Reads a request's body in the one media type that its operation takes.</summary>
internal static class Bodies
{
    public const int MaxDepth = 512;

    public static async Task<Fields> JsonAsync(this HttpRequest request, string mediaType = "application/json")
    {
        Expect(request, mediaType);
        try
        {
            using var document = await JsonDocument.ParseAsync(request.Body, new JsonDocumentOptions { MaxDepth = MaxDepth });
            return Field.FromJson("The body", document.RootElement.Clone()).Object();
        }
        catch (JsonException)
        {
            throw new ProblemException(400, "The body is not JSON, or is nested too deeply.");
        }
    }

    public static async Task<string> TextAsync(this HttpRequest request, string mediaType)
    {
        Expect(request, mediaType);
        return Encoding.UTF8.GetString(await BytesAsync(request.Body));
    }

    // Not ReadFormAsync, which refuses a NUL that the contract allows.
    public static async Task<Fields> FormAsync(this HttpRequest request) =>
        Fields.FromText(QueryHelpers.ParseQuery("?" + await request.TextAsync("application/x-www-form-urlencoded")));

    public static async Task<Dictionary<string, byte[]>> PartsAsync(this HttpRequest request)
    {
        var boundary = HeaderUtilities.RemoveQuotes(Expect(request, "multipart/form-data").Boundary).ToString();
        var parts = new Dictionary<string, byte[]>();
        try
        {
            var reader = new MultipartReader(boundary, request.Body);
            while (await reader.ReadNextSectionAsync() is { } section)
            {
                var name = HeaderUtilities.RemoveQuotes(section.GetContentDispositionHeader()?.Name ?? "").ToString();
                if (!parts.TryAdd(name, await BytesAsync(section.Body)))
                {
                    throw new ProblemException(400, "A part is repeated.");
                }
            }
        }
        catch (Exception error) when (error is IOException or InvalidDataException or ArgumentException)
        {
            throw new ProblemException(400, "The body is not well-formed multipart.");
        }

        return parts;
    }

    private static MediaTypeHeaderValue Expect(HttpRequest request, string mediaType) =>
        MediaTypeHeaderValue.TryParse(request.ContentType, out var given) && given.MediaType.Equals(mediaType, StringComparison.OrdinalIgnoreCase)
            ? given
            : throw new ProblemException(415, $"The body must be {mediaType}.");

    private static async Task<byte[]> BytesAsync(Stream stream)
    {
        using var buffer = new MemoryStream();
        await stream.CopyToAsync(buffer);
        return buffer.ToArray();
    }
}
