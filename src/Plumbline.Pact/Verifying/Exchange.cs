using System.Text;
using System.Text.Unicode;
using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>A response, with the client that got it and knows the secrets.</summary>
internal sealed record Exchange(ApiResponse Response, ApiClient Client)
{
    // Well beyond what is shown, so that no secret is cut in two there.
    private const int MostMasked = 64 * 1024;

    // A pact's made-up token, such as "1", would garble all other text. Its own place is still masked.
    private const int ShortestLearned = 8;
    private const int MostLearned = 1000;

    /// <summary>Why a test endpoint's answer is of no use; null for a success.</summary>
    public string? Fault => Response.Failure ?? (Response.IsSuccess ? null : $"the answer is {Response.Status}");

    /// <summary>Masks what only its key shows to be a secret, such as a token in a body.</summary>
    public static string MaskLiterals(string text) => string.Join('\n', text.Split('\n').Select(SecretLiterals.Mask));

    public Reproduction Show()
    {
        LearnSecrets();
        var request = Response.Request.Copy();

        // The redactor trusts the values that we made, but a pact's or a state's may be real credentials.
        request.Generated = (request.Generated ?? request).Copy();
        request.Generated.Query = string.Join('&', Pairs.InQuery(request.Generated).Where(pair => !IsSecretPair(pair)));
        request.Generated.Headers.Keys.Where(Client.IsSecretHeader).ToList().ForEach(name => request.Generated.Headers.Remove(name));
        if (request.Body is { } body && Utf8.IsValid(body.Span) && Encoding.UTF8.GetString(body.Span) is var text && MaskLiterals(text) is var masked && masked != text)
        {
            request.Body = Encoding.UTF8.GetBytes(masked);
        }

        var response = new ApiResponse(request)
        {
            Status = Response.Status,
            Headers = [.. Response.Headers.Select(header => KeyValuePair.Create(header.Key, MaskLiterals(header.Value)))],
            Bytes = MaskedBody(),
        };
        return ShownExchange.Of(response, Client, request.Prefix is { } prefix ? Client.Mask(prefix) : Client.Target.Prefix);
    }

    /// <summary>The response's text in UTF-8, whatever its charset, so that a secret is found in it.</summary>
    private byte[] MaskedBody()
    {
        var (bytes, type) = (Response.Bytes, Response.Header("Content-Type"));
        var text = Utf8.IsValid(bytes) || MediaType.Parse(type)?["charset"] is not null ? PactBody.OfBytes(bytes, type).Text : null;
        return text is null ? bytes : Utf8Text.Encode(MaskLiterals(Client.Mask(text[..Math.Min(text.Length, MostMasked)])));
    }

    /// <summary>Has the request's credentials, and those in a JSON response, masked wherever they are repeated.</summary>
    private void LearnSecrets()
    {
        var inHeaders = Response.Request.Headers.Where(header => Client.IsSecretHeader(header.Key))
            .SelectMany(header => HeaderSecrecy.IsCookie(header.Key) ? Pairs.InCookies(header.Value).Select(Pairs.Value) : [header.Value.Split(' ')[^1]]);
        var inQuery = Pairs.InQuery(Response.Request).Where(IsSecretPair).Select(pair => Uri.UnescapeDataString(Pairs.Value(pair)));
        var inBody = new List<string>();
        FlowSecrets.Find(PactBody.OfBytes(Response.Bytes, Response.Header("Content-Type")).ParseJson(out _), null, inBody.Add);
        inHeaders.Concat(inQuery).Concat(inBody.Take(MostLearned)).Where(secret => secret.Length >= ShortestLearned).ToList().ForEach(Client.Redactor.Learn);
    }

    private bool IsSecretPair(string pair) => Client.Redactor.IsSecret(Pairs.Name(pair), ParameterLocation.Query);
}
