using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace Plumbline.AspNetCore;

/// <summary>Strict mode's own responses. The findings come as they may be shown.</summary>
internal static class Refusals
{
    public static ValueTask RefuseRequestAsync(HttpResponse response, Exchange exchange, IReadOnlyList<Finding> errors)
    {
        var match = exchange.Check.Match;
        if (match.Siblings.Count > 0)
        {
            response.Headers.Allow = string.Join(", ", match.Siblings.Select(operation => operation.Method).Distinct());
        }

        return WriteAsync(response, match.Operation is not null ? 400 : match.Siblings.Count > 0 ? 405 : 404, "The request breaks the contract.", errors);
    }

    /// <summary>Drops the bad response's headers, but for those that let a browser read the problem, and puts back those of earlier middleware.</summary>
    public static ValueTask ReplaceResponseAsync(HttpResponse response, KeyValuePair<string, StringValues>[] outerHeaders, IReadOnlyList<Finding> errors)
    {
        var cors = response.Headers.Where(header => header.Key.StartsWith("Access-Control-", StringComparison.OrdinalIgnoreCase)).ToArray();
        response.Clear();
        foreach (var (name, lines) in outerHeaders.Concat(cors))
        {
            response.Headers[name] = lines;
        }

        response.Headers.CacheControl = "no-store";
        return WriteAsync(response, 500, "The response breaks the contract.", errors);
    }

    private static ValueTask WriteAsync(HttpResponse response, int status, string title, IReadOnlyList<Finding> errors)
    {
        var body = Problems.Json(status, title, errors, showsValues: true);
        (response.StatusCode, response.ContentType, response.ContentLength) = (status, Problems.MediaType, body.Length);
        return response.Body.WriteAsync(body);
    }
}
