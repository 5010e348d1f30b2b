using System.Text;
using Microsoft.AspNetCore.Http;

namespace Plumbline.Monitor;

/// <summary>A whole answer, made before any of it is sent, so that a fault halfway cannot pass for a short list.</summary>
internal sealed record Reply(int Status, string MediaType, StringBuilder Body)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static Reply Text(int status, string line) => new(status, "text/plain", new StringBuilder(line).Append('\n'));

    public static Reply Json(int status, Action<TextWriter> write)
    {
        using var text = new StringWriter();
        write(text);
        return new(status, "application/json", text.GetStringBuilder());
    }

    public async Task SendAsync(HttpContext context)
    {
        var (response, headers) = (context.Response, context.Response.Headers);
        response.StatusCode = Status;
        headers.ContentType = $"{MediaType}; charset=utf-8";
        headers.ContentSecurityPolicy = PageFrame.SecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "no-referrer";
        if (Status == StatusCodes.Status401Unauthorized)
        {
            headers.WWWAuthenticate = new(["Basic realm=\"Plumbline monitor\", charset=\"UTF-8\"", "Bearer realm=\"Plumbline monitor\""]);
        }
        else if (Status == StatusCodes.Status405MethodNotAllowed)
        {
            headers.Allow = "GET, HEAD";
        }

        if (!HttpMethods.IsHead(context.Request.Method))
        {
            var writer = new StreamWriter(response.Body, Utf8, bufferSize: 16 * 1024, leaveOpen: true);
            await using (writer.ConfigureAwait(false))
            {
                await writer.WriteAsync(Body, context.RequestAborted).ConfigureAwait(false);
            }
        }
    }
}
