using System.Net;
using System.Net.Http.Headers;

namespace Plumbline.Contracts;

/// <summary>Turns System.Net.Http's messages into those that the checks take. Their bodies are not yet known.</summary>
internal static class LiveMessages
{
    public static RequestTarget? TargetOf(HttpRequestMessage request) =>
        request.RequestUri is { } uri ? RequestTarget.Parse(uri.IsAbsoluteUri ? $"{uri.Scheme}://{uri.Authority}{uri.PathAndQuery}" : uri.OriginalString) : null;

    public static RequestMessage Of(HttpRequestMessage request, RequestTarget target, CookieContainer? jar)
    {
        // Asking for the length makes the content work it out, as sending would.
        _ = request.Content?.Headers.ContentLength;
        var headers = Lines(request.Headers).Concat(Lines(request.Content?.Headers)).ToList();
        if (request.Headers.Host is null)
        {
            headers.Add(("Host", target.Host, default));
        }

        string?[] cookies =
        [
            .. headers.Where(header => header.Name.Equals("Cookie", StringComparison.OrdinalIgnoreCase)).Select(header => header.Text),
            request.RequestUri!.IsAbsoluteUri ? jar?.GetCookieHeader(request.RequestUri) : null,
        ];
        var list = new HeaderList(headers);
        var body = new MessageBody(list["Content-Type"], request.Content is null ? [] : null);
        return new RequestMessage(request.Method.Method.ToUpperInvariant(), target, list, Field.OfCookies(string.Join(';', cookies)), body);
    }

    public static ResponseMessage Of(HttpResponseMessage response)
    {
        var headers = new HeaderList(Lines(response.Headers).Concat(Lines(response.Content.Headers)));
        return new ResponseMessage((int)response.StatusCode, headers, new MessageBody(headers["Content-Type"], null));
    }

    public static T WithHeadersOf<T>(T copy, HttpContent original)
        where T : HttpContent
    {
        foreach (var (name, values) in original.Headers.NonValidated)
        {
            copy.Headers.TryAddWithoutValidation(name, values);
        }

        return copy;
    }

    // As written: the validating views drop or rewrite what does not parse, which is what is being looked for.
    private static IEnumerable<(string Name, string Text, Value Source)> Lines(HttpHeaders? headers) =>
        headers?.NonValidated.SelectMany(
            header => header.Key.Equals("Set-Cookie", StringComparison.OrdinalIgnoreCase) ? [.. header.Value] : (string[])[header.Value.ToString()],
            (header, text) => (header.Key, text, default(Value))) ?? [];
}
