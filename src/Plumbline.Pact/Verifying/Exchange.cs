using System.Text;
using System.Text.Unicode;
using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>A response, with the client that got it and knows the secrets.</summary>
internal sealed record Exchange(ApiResponse Response, ApiClient Client)
{
    private const int LongestBody = 64 * 1024;

    // A pact's made-up token, such as "1", would garble all other text. Its own place is still masked.
    private const int ShortestLearned = 8;

    /// <summary>Why a test endpoint's answer is of no use; null for a success.</summary>
    public string? Fault => Response.Failure ?? (Response.IsSuccess ? null : $"the answer is {Response.Status}");

    /// <summary>Masks what only its key shows to be a secret, such as a token in a body.</summary>
    public static string MaskLiterals(string text) => string.Join('\n', text.Split('\n').Select(SecretLiterals.Mask));

    public Reproduction Show()
    {
        LearnSecrets();
        var (redactor, request) = (Client.Redactor, Response.Request.Copy());

        // The redactor trusts the values that we made, but a pact's or a state's may be real credentials.
        request.Generated = (request.Generated ?? request).Copy();
        request.Generated.Query = string.Join('&', Pairs.InQuery(request.Generated).Where(pair => !IsSecretPair(pair)));
        request.Generated.Headers.Keys.Where(Client.IsSecretHeader).ToList().ForEach(name => request.Generated.Headers.Remove(name));
        if (request.Body is { } body && Utf8.IsValid(body.Span) && Encoding.UTF8.GetString(body.Span) is var text && MaskLiterals(text) is var masked && masked != text)
        {
            request.Body = Encoding.UTF8.GetBytes(masked);
        }

        var shown = redactor.Mask(request);
        var url = (shown.Prefix ?? Client.Target.Prefix) + shown.Target;
        var sent = new SentRequest(request.Method, url, shown.Body is { } bytes ? TextOf(bytes.ToArray(), null) : null, Response.Status);
        return new Reproduction(Curl.Command(request, Client, []), [sent])
        {
            Response = Response.Status == 0 ? null : new ReceivedResponse(
                Response.Status,
                [.. Response.Headers.Select(header => KeyValuePair.Create(header.Key, redactor.MaskResponseHeader(header.Key, header.Value)))],
                Response.Bytes.Length == 0 ? null : MaskLiterals(Client.Mask(TextOf(Response.Bytes, Response.Header("Content-Type"))))),
        };
    }

    private static string TextOf(byte[] bytes, string? contentType)
    {
        var isText = Utf8.IsValid(bytes) || MediaType.Parse(contentType)?["charset"] is not null;
        var text = isText ? PactBody.OfBytes(bytes, contentType).Text : $"({Wording.Counted(bytes.Length, "byte")})";
        return text.Length > LongestBody ? text[..LongestBody] + "…" : text;
    }

    /// <summary>Has the request's credentials masked wherever the provider repeats them.</summary>
    private void LearnSecrets()
    {
        var inHeaders = Response.Request.Headers.Where(header => Client.IsSecretHeader(header.Key))
            .SelectMany(header => HeaderSecrecy.IsCookie(header.Key) ? Pairs.InCookies(header.Value).Select(Pairs.Value) : [header.Value.Split(' ')[^1]]);
        var inQuery = Pairs.InQuery(Response.Request).Where(IsSecretPair).Select(pair => Uri.UnescapeDataString(Pairs.Value(pair)));
        inHeaders.Concat(inQuery).Where(secret => secret.Length >= ShortestLearned).ToList().ForEach(Client.Redactor.Learn);
    }

    private bool IsSecretPair(string pair) => Client.Redactor.IsSecret(Pairs.Name(pair), ParameterLocation.Query);
}
