using System.Net;
using Plumbline.Contracts;

namespace Plumbline.Pact;

/// <summary>Answers with no socket between.</summary>
internal sealed class MemoryEndpoint(Func<IncomingRequest, PactReply> answer) : HttpMessageHandler
{
    public static HttpClient ClientOver(HttpMessageHandler handler) => new(handler) { BaseAddress = new Uri("http://localhost/") };

    protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken) =>
        SendAsync(request, cancellationToken).GetAwaiter().GetResult();

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var target = LiveMessages.TargetOf(request) ?? throw new InvalidOperationException("The request has no http(s) address.");

        // Copied as sending would, so that a handler in front can send the same content again.
        using var content = new MemoryStream();
        await (request.Content?.CopyToAsync(content, cancellationToken) ?? Task.CompletedTask).ConfigureAwait(false);
        var origin = request.RequestUri!.IsAbsoluteUri ? $"{request.RequestUri.Scheme}://{request.RequestUri.Authority}" : "http://localhost";
        var reply = answer(new IncomingRequest(request.Method.Method, origin, target, HeadersOf(request, target), content.Length > RequestContent.MostBytes ? null : content.ToArray()));

        var response = new HttpResponseMessage((HttpStatusCode)reply.Status) { RequestMessage = request, Content = new ByteArrayContent(request.Method == HttpMethod.Head ? [] : reply.Body) };
        foreach (var (name, text) in reply.Headers)
        {
            _ = response.Headers.TryAddWithoutValidation(name, text) || response.Content.Headers.TryAddWithoutValidation(name, text);
        }

        return response;
    }

    private static (string, string)[] HeadersOf(HttpRequestMessage request, RequestTarget target)
    {
        var headers = LiveMessages.Of(request, target, jar: null).Headers;
        var names = request.Headers.NonValidated.Concat(request.Content?.Headers.NonValidated.ToList() ?? []).Select(header => header.Key).Append("Host");
        return [.. names.Distinct(StringComparer.OrdinalIgnoreCase).SelectMany(headers.LinesOf, (name, text) => (name, text))];
    }
}
