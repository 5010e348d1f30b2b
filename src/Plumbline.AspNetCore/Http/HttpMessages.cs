using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Plumbline.Contracts;

namespace Plumbline.AspNetCore;

/// <summary>Turns ASP.NET Core's messages into those that the checks take. They are copies unless marked, so they outlive the context.</summary>
internal static class HttpMessages
{
    /// <summary>The most that a compressed body is unpacked to, unless the caller says otherwise.</summary>
    public const int MaxUnpackedBytes = 16 * 1024 * 1024;

    /// <summary>The path and query as they were sent, with any PathBase, and still escaped.</summary>
    public static RequestTarget TargetOf(HttpContext context)
    {
        var request = context.Request;
        var raw = context.Features.Get<IHttpRequestFeature>()?.RawTarget;
        var host = request.Headers.Host.ToString().ToLowerInvariant();
        if (raw is ['/', ..])
        {
            return raw.IndexOf('?') is var mark and >= 0 ? new RequestTarget(host, raw[..mark], raw[(mark + 1)..]) : new RequestTarget(host, raw, "");
        }

        // A request to a proxy has a whole URL here, and an in-memory host has nothing.
        return RequestTarget.Parse(raw ?? "")
            ?? new RequestTarget(host, (request.PathBase + request.Path).ToUriComponent() is { Length: > 0 } path ? path : "/", QueryOf(request));
    }

    public static string QueryOf(HttpRequest request) => request.QueryString.Value is ['?', .. var query] ? query : "";

    /// <param name="context">The exchange.</param>
    /// <param name="body">As on the wire; empty for none, and null where it is not known. One that cannot be unpacked counts as not known.</param>
    public static RequestMessage RequestOf(HttpContext context, byte[]? body) =>
        RequestOf(context, TargetOf(context), Unpack(body, context.Request.Headers));

    /// <summary>With a body that is taken as it is.</summary>
    public static RequestMessage RequestOf(HttpContext context, RequestTarget target, byte[]? content)
    {
        var request = context.Request;
        return new RequestMessage(request.Method.ToUpperInvariant(), target, Copy(request.Headers), CookiesOf(request), new MessageBody(request.ContentType, content));
    }

    /// <inheritdoc cref="RequestOf(HttpContext, byte[])"/>
    public static ResponseMessage ResponseOf(HttpContext context, byte[]? body)
    {
        var response = context.Response;
        return new ResponseMessage(response.StatusCode, Copy(response.Headers), new MessageBody(response.ContentType, Unpack(body, response.Headers)));
    }

    /// <summary>No copy, so it serves only while the exchange lasts. The body is taken as it is.</summary>
    public static RequestMessage InPlace(HttpRequest request, RequestTarget target, byte[]? body) =>
        new(request.Method.ToUpperInvariant(), target, new LiveHeaders(request.Headers), CookiesOf(request), new MessageBody(request.ContentType, body));

    /// <summary>No copy, so it serves only while the exchange lasts. It comes without its body's bytes.</summary>
    public static ResponseMessage InPlace(HttpResponse response) =>
        new(response.StatusCode, new LiveHeaders(response.Headers), new MessageBody(response.ContentType, null));

    private static IReadOnlyList<Field> CookiesOf(HttpRequest request) =>
        request.Headers.Cookie is { Count: > 0 } lines ? Field.OfCookies(string.Join(';', lines.ToArray())) : Array.Empty<Field>();

    private static byte[]? Unpack(byte[]? body, IHeaderDictionary headers) =>
        body is null || headers.ContentEncoding.Count == 0 ? body : PackedBody.Unpack(body, headers.ContentEncoding, MaxUnpackedBytes).Content;

    private static HeaderList Copy(IHeaderDictionary headers)
    {
        var lines = new List<(string, string, Value)>(headers.Count);
        foreach (var (name, texts) in headers)
        {
            foreach (var text in texts)
            {
                lines.Add((name, text ?? "", default));
            }
        }

        return new HeaderList(lines);
    }
}
