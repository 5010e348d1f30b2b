using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Plumbline.Pact;

/// <summary>Answers over a socket.</summary>
internal static class SocketEndpoint
{
    /// <exception cref="PlumblineException">The address cannot be listened on.</exception>
    public static Task<Listener> StartAsync(string host, int port, Func<IncomingRequest, PactReply> answer, CancellationToken cancellation) =>
        Listener.StartAsync(host, port, context => HandleAsync(context, answer), cancellation);

    private static async Task HandleAsync(HttpContext context, Func<IncomingRequest, PactReply> answer)
    {
        var (request, response) = (context.Request, context.Response);
        var raw = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var content = await RequestContent.ReadAsync(request.Body, context.RequestAborted).ConfigureAwait(false);
        var host = request.Headers.Host is [{ Length: > 0 } named] ? named : $"{context.Connection.LocalIpAddress}:{context.Connection.LocalPort}";
        var reply = answer(new IncomingRequest(request.Method, $"http://{host}", RequestTarget.Parse(raw) ?? new RequestTarget("", raw, ""),
            [.. request.Headers.SelectMany(header => header.Value, (header, text) => (header.Key, text ?? ""))], content));

        response.StatusCode = reply.Status;
        foreach (var (name, text) in reply.Headers)
        {
            response.Headers.Append(name, text);
        }

        if (reply.Body.Length > 0)
        {
            response.ContentLength = reply.Body.Length;
            await response.BodyWriter.WriteAsync(request.Method == "HEAD" ? default : reply.Body).ConfigureAwait(false);
        }
    }
}
