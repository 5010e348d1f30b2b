using Microsoft.AspNetCore.Http;
using Yarp.ReverseProxy.Forwarder;

namespace Plumbline.Mock;

/// <summary>Copies the end-to-end headers both ways and adds none. Only Host changes, to the upstream's own.</summary>
internal abstract class UnchangedHeaders : HttpTransformer
{
    // YARP drops these two, though they are meant for the far end.
    private const string UpgradeInsecure = "Upgrade-Insecure-Requests";
    private const string StrictTransport = "Strict-Transport-Security";

    public override async ValueTask TransformRequestAsync(
        HttpContext httpContext, HttpRequestMessage proxyRequest, string destinationPrefix, CancellationToken cancellationToken)
    {
        await base.TransformRequestAsync(httpContext, proxyRequest, destinationPrefix, cancellationToken).ConfigureAwait(false);
        proxyRequest.Headers.Host = null;
        if (httpContext.Request.Headers.TryGetValue(UpgradeInsecure, out var lines) && !proxyRequest.Headers.NonValidated.Contains(UpgradeInsecure))
        {
            proxyRequest.Headers.TryAddWithoutValidation(UpgradeInsecure, (IEnumerable<string?>)lines);
        }
    }

    public override ValueTask<bool> TransformResponseAsync(HttpContext httpContext, HttpResponseMessage? proxyResponse, CancellationToken cancellationToken)
    {
        if (proxyResponse is not null && proxyResponse.Headers.NonValidated.TryGetValues(StrictTransport, out var lines))
        {
            httpContext.Response.Headers[StrictTransport] = lines.ToArray();
            proxyResponse.Headers.Remove(StrictTransport);
        }

        return base.TransformResponseAsync(httpContext, proxyResponse, cancellationToken);
    }
}
