using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>The one URL that takes a GraphQL API's requests.</summary>
internal sealed record GraphEndpoint(ApiClient Client, string Path)
{
    public const string ResponseType = "application/graphql-response+json";

    /// <summary>The URL that the user means: the given one or, where the schema came from introspection, that endpoint.</summary>
    public static Uri? UrlOf(ConnectionOptions options, Contract contract, HttpClient? client) => options.BaseUrl ?? client?.BaseAddress
        ?? (contract.FetchedFrom is { } url && !System.IO.Path.HasExtension(url.AbsolutePath) ? new Uri(url.GetLeftPart(UriPartial.Path)) : null);

    /// <summary>Asks the URL for <c>__typename</c> and, if that gets no GraphQL reply, asks <c>/graphql</c> under it.</summary>
    /// <exception cref="PlumblineException">Neither takes a POST, or the API cannot be reached.</exception>
    public static async Task<GraphEndpoint> FindAsync(ApiClient client, Uri? url, CancellationToken cancellation)
    {
        var probe = GraphPick.TypeName.ToRequest("query", usesVariables: false).ToString();
        var given = new GraphEndpoint(client, url is null || url.AbsolutePath.EndsWith('/') ? "/" : "");
        var first = await given.PostAsync(probe, null, cancellation).ConfigureAwait(false);
        if (IsReply(first))
        {
            return given;
        }

        var usual = new GraphEndpoint(client, "/graphql");
        var second = client.BaseUrl.AbsolutePath.EndsWith(usual.Path, StringComparison.Ordinal) ? first : await usual.PostAsync(probe, null, cancellation).ConfigureAwait(false);
        return IsReply(second) || (IsAbsent(first) && !IsAbsent(second)) ? usual
            : !IsAbsent(first) ? given
            : throw new PlumblineException($"{client.Mask(client.Target.Prefix)}: it answered {first.Status} to a GraphQL query; give the endpoint's whole URL with --url");
    }

    /// <summary>Undefined where the body is not JSON.</summary>
    public static Value JsonOf(ApiResponse response)
    {
        try
        {
            return JsonParser.Parse(TextDecoding.ToSource(response.Bytes, "<reply>", charset: MediaType.Parse(response.Header("Content-Type"))?["charset"]), allowComments: false).Root;
        }
        catch (PlumblineException)
        {
            return default;
        }
    }

    public ValueTask<ApiResponse> PostAsync(string body, Operation? operation, CancellationToken cancellation)
    {
        var request = new ApiRequest("POST", Path)
        {
            Body = Utf8Text.Encode(body),
            Headers = { ["Content-Type"] = "application/json", ["Accept"] = $"{ResponseType}, application/json" },
        };
        return Client.SendAsync(request, operation, CredentialMode.Valid, null, null, cancellation);
    }

    private static bool IsAbsent(ApiResponse response) => response.Status is 404 or 405 or (>= 300 and < 400);

    private static bool IsReply(ApiResponse response) =>
        !IsAbsent(response) && JsonOf(response) is var reply && (reply["data"u8].Exists || reply["errors"u8].Kind == ValueKind.Array);
}
