using System.Text;

namespace Plumbline.Testing;

/// <summary>Fetches a contract and what it refers to. Only the API's own origin gets the API's headers and TLS settings.</summary>
internal sealed class ContractFetcher(ConnectionOptions options, Uri api) : HttpMessageHandler
{
    private readonly HttpMessageInvoker _toApi = new SocketHandlers(options).Create(reusesConnections: true);
    private readonly HttpMessageInvoker _toOthers = new SocketHandlers(new ConnectionOptions()).Create(reusesConnections: true);

    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        if (Target.OriginOf(request.RequestUri!) != Target.OriginOf(api))
        {
            return _toOthers.SendAsync(request, cancellationToken);
        }

        if (options.BasicAuth is { } pair)
        {
            request.Headers.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(pair)));
        }

        // What the API should answer in says nothing about its contract.
        foreach (var lines in options.Headers.GroupBy(header => header.Key, header => header.Value, StringComparer.OrdinalIgnoreCase)
            .Where(lines => !lines.Key.StartsWith("Accept", StringComparison.OrdinalIgnoreCase)))
        {
            if (request.Headers.NonValidated.Contains(lines.Key))
            {
                request.Headers.Remove(lines.Key);
            }

            request.Headers.TryAddWithoutValidation(lines.Key, lines);
        }

        return _toApi.SendAsync(request, cancellationToken);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _toApi.Dispose();
            _toOthers.Dispose();
        }

        base.Dispose(disposing);
    }
}
