using System.Net;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>A mock's answers, with no socket between.</summary>
internal sealed class MockHandler(MockServer server) : HttpMessageHandler
{
    protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken) =>
        SendAsync(request, cancellationToken).GetAwaiter().GetResult();

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var target = LiveMessages.TargetOf(request) ?? throw new InvalidOperationException("The request has no http(s) address.");
        var message = LiveMessages.Of(request, target, jar: null);
        var body = request.Content is null ? []
            : await RequestContent.ReadAsync(await request.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false), cancellationToken).ConfigureAwait(false);
        var reply = await server.AnswerAsync(message with { Body = message.Body with { Bytes = body } }, cancellationToken).ConfigureAwait(false);
        var content = new ByteArrayContent(message.Method == "HEAD" ? [] : reply.Body ?? []);
        var response = new HttpResponseMessage((HttpStatusCode)reply.Status) { RequestMessage = request, Content = content };
        foreach (var (name, text) in reply.Headers)
        {
            _ = response.Headers.TryAddWithoutValidation(name, text) || content.Headers.TryAddWithoutValidation(name, text);
        }

        return response;
    }
}
