using System.Text;
using System.Text.Unicode;

namespace Plumbline.Testing;

/// <summary>Shows one exchange under a finding: the request as a curl command, and the response.</summary>
internal static class ShownExchange
{
    private const int MostShown = 16 * 1024;

    /// <param name="response">With its body, and any secret that the client does not know, masked already.</param>
    /// <param name="client">The one that sent the request.</param>
    /// <param name="prefix">What comes before the request's target in its URL.</param>
    public static Reproduction Of(ApiResponse response, ApiClient client, string prefix)
    {
        var request = client.Redactor.Mask(response.Request);
        var sent = new SentRequest(request.Method, prefix + request.Target, request.Body is { } body ? TextOf(body.Span) : null, response.Status);
        return new Reproduction(Curl.Command(response.Request, client, []), [sent])
        {
            Response = response.Status == 0 ? null : new ReceivedResponse(
                response.Status,
                [.. response.Headers.Select(header => KeyValuePair.Create(header.Key, client.Redactor.MaskResponseHeader(header.Key, header.Value)))],
                response.Bytes.Length == 0 ? null : TextOf(response.Bytes)),
        };
    }

    private static string TextOf(ReadOnlySpan<byte> body) => !Utf8.IsValid(body) || body.Contains((byte)0) ? $"({Wording.Counted(body.Length, "byte")}, not text)"
        : body.Length > MostShown ? Encoding.UTF8.GetString(body[..MostShown]).TrimEnd('\uFFFD') + "…" : Encoding.UTF8.GetString(body);
}
