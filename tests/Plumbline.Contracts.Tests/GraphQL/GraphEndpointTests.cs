namespace Plumbline.Contracts.Tests;

public sealed class GraphEndpointTests
{
    [Theory]
    [InlineData("/", true)]
    [InlineData("/v1/GraphQL/", true)]
    [InlineData("/api/query", true)]
    [InlineData("/orders", false)]
    [InlineData("/graphql/schema.graphql", false)]
    public void Only_a_url_that_is_named_as_an_endpoint_is_sent_a_post(string path, bool isAsked)
    {
        using var server = new DocumentServer(_ => DocumentServer.Response("405 Method Not Allowed"));

        var error = Assert.Throws<PlumblineException>(() => Contract.Load(Input.From($"http://{server.Host}{path}")));

        Assert.Contains("answered 405", error.Message);
        Assert.Equal(isAsked ? ["GET", "POST"] : ["GET"], server.Requests.Select(request => request.Split(' ')[0]));
    }
}
