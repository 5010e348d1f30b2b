using System.Net;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Plumbline.AspNetCore;
using Yarp.ReverseProxy.Forwarder;

namespace Plumbline.Mock;

/// <summary>The one server that the proxy talks to, and YARP set up to change nothing on the way.</summary>
internal sealed class Upstream : IDisposable
{
    public const string FailedRule = "upstream-failed";

    private static readonly UriCreationOptions AsWritten = new() { DangerousDisablePathAndQueryCanonicalization = true };

    // YARP's own timer would also end a quiet stream, and blame the upstream for a slow client.
    private static readonly ForwarderRequestConfig Config = new() { ActivityTimeout = Timeout.InfiniteTimeSpan, Version = HttpVersion.Version11 };

    private readonly Uri _address;
    private readonly string _prefix;
    private readonly ServiceProvider _services;
    private readonly IHttpForwarder _forwarder;
    private readonly HttpMessageInvoker _client;

    /// <exception cref="PlumblineException">The address is not that of an HTTP server.</exception>
    public Upstream(Uri address)
    {
        if (address is not { IsAbsoluteUri: true, Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" })
        {
            throw new PlumblineException("the upstream must be an http(s) URL with no credentials, query or fragment, such as http://127.0.0.1:8080");
        }

        (_address, BasePath) = (address, address.AbsolutePath.TrimEnd('/'));
        _prefix = address.GetLeftPart(UriPartial.Authority) + BasePath;
        _services = new ServiceCollection().AddLogging().AddHttpForwarder().BuildServiceProvider();
        _forwarder = _services.GetRequiredService<IHttpForwarder>();
        _client = new HttpMessageInvoker(new PromptUploads(new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
            ActivityHeadersPropagator = null,
            MaxResponseHeadersLength = 128,
            RequestHeaderEncodingSelector = (_, _) => Encoding.Latin1,
            ResponseHeaderEncodingSelector = (_, _) => Encoding.Latin1,
        }));
    }

    /// <summary>What goes before each request's path; empty or without a closing slash.</summary>
    public string BasePath { get; }

    public static bool IsClientsDoing(ForwarderError error, HttpContext context) => error switch
    {
        ForwarderError.RequestCanceled or ForwarderError.RequestBodyCanceled or ForwarderError.RequestBodyClient
            or ForwarderError.ResponseBodyCanceled or ForwarderError.ResponseBodyClient => true,

        // YARP itself aborts the request when this happens.
        ForwarderError.ResponseBodyDestination => false,
        _ => context.RequestAborted.IsCancellationRequested,
    };

    public static string Explain(Exception? fault) => fault switch
    {
        HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError } =>
            $"the upstream cannot be reached: {fault.GetBaseException().Message}",
        HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } => $"TLS with the upstream failed: {fault.GetBaseException().Message}",
        HttpRequestException { HttpRequestError: HttpRequestError.InvalidResponse or HttpRequestError.ConfigurationLimitExceeded } or InvalidOperationException =>
            "the upstream's response is not valid HTTP",
        _ => "the upstream broke off before its response was whole",
    };

    /// <exception cref="PlumblineException">A proxy at this address would forward to itself.</exception>
    public void RefuseLoop(string host, int port)
    {
        if (port == _address.Port && (host == _address.IdnHost || (_address.IsLoopback && host is "127.0.0.1" or "localhost" or "0.0.0.0" or "::")))
        {
            throw new PlumblineException($"the upstream is on port {port}, where the proxy is to listen; give the proxy another port");
        }
    }

    /// <summary>What follows the prefix starts with a slash, so no request can name another server.</summary>
    public Uri UrlFor(HttpContext context)
    {
        if (context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget is ['/', ..] raw)
        {
            return new Uri(_prefix + raw, AsWritten);
        }

        var target = HttpMessages.TargetOf(context);
        return new Uri(_prefix + target.Path + (target.Query.Length > 0 ? "?" : "") + target.Query, AsWritten);
    }

    public ValueTask<ForwarderError> ForwardAsync(HttpContext context, HttpTransformer transformer, CancellationToken cancellation) =>
        _forwarder.SendAsync(context, _prefix, _client, Config, transformer, cancellation);

    public void Dispose()
    {
        _client.Dispose();
        _services.Dispose();
    }
}
