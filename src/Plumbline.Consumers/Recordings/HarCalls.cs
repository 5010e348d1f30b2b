using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Reads the requests of a HAR file as calls. That a reply holds a field does not show that anyone reads it, so they have no reads.</summary>
internal static class HarCalls
{
    public static void Read(Document recording, Consumer into, CancellationToken cancellation)
    {
        var seen = new HashSet<(string Method, string Url, string? Body, int? Status)>();
        foreach (var entry in Har.Entries(recording))
        {
            cancellation.ThrowIfCancellationRequested();
            if (entry.Request is not { } request)
            {
                into.SkippedFiles.Add(new SkippedFile(RecordingFile.PlaceOf(entry.Flaws[0].Source).Location, entry.Flaws[0].Cause));
            }
            else if (RequestTarget.Parse(request.Url) is { } target && !TrafficScope.IsPreflight(request) && !IsPage(request, entry.Response)
                && seen.Add((request.Method, request.Url, request.Source["postData"].ToString(), entry.Response?.Status)))
            {
                into.Calls.Add(CallOf(request, entry.Response, target));
            }
        }
    }

    private static MediaType? TypeOf(HarResponse? response) => response is { Status: < 400 } ? MediaType.Parse(response.Body.MimeType) : null;

    // A site's page /orders is not the API's /orders.
    private static bool IsPage(HarRequest request, HarResponse? response) => request.Method is "GET" or "HEAD" && TypeOf(response) is { Subtype: "html" };

    private static ApiCall CallOf(HarRequest request, HarResponse? response, RequestTarget target)
    {
        var url = request.Source["url"];
        var site = RecordingFile.PlaceOf(url);
        var type = MediaType.Parse(request.Body.MimeType);
        var origin = target.Host.Length == 0 ? "" : $"{request.Url[..request.Url.IndexOf(':')].ToLowerInvariant()}://{target.Host}";
        return new ApiCall
        {
            Site = site,
            Library = "har",
            Method = request.Method,
            Url = [new UrlPiece(origin + target.Path, site, site)],
            Query = RecordedValues.Query(target.Query, url),
            Headers = RecordedValues.Headers(request.Headers.Select(header => (header.Name, header.Source)), isComplete: request.Headers.Count > 0),
            Body = request.Body switch
            {
                { Params: [_, ..] fields } => RecordedValues.Texts(fields.Select(field => (field.Name, (string?)null, field.Source))),
                { Bytes: null } => SentValue.Unknown,
                { Bytes: [] } => null,
                var body => RecordedValues.Body(body.Unpacked(request.Headers)!, body.IsUtf8 ? type?.With("charset", "utf-8") : type, body.Source),
            },
            BodyIsForm = request.Body.Params.Count > 0 || RecordedValues.IsForm(type),
            ExpectedStatus = response?.Status,
            HandlesErrors = true,

            // What a page loads counts only where the contract has a route for it.
            IsSpokenFor = request.Method is "GET" or "HEAD" && TrafficScope.LooksLikeAsset(target.Path, TypeOf(response)),
        };
    }
}
