namespace Plumbline.Contracts.Tests;

public sealed class RouterTests
{
    private static readonly Router Router = Contract.Parse("""
        openapi: 3.0.3
        servers: [{url: 'https://kiln.test/{version}/{tenant}', variables: {version: {default: v1, enum: [v1, v2]}, tenant: {default: demo}}}]
        paths:
          /: {get: {}}
          /pots/{id}: {get: {}, delete: {}}
          /pots/mine: {get: {}}
          /pots/mine/: {get: {}}
          /pots/{name}.{ext}: {get: {}}
          /lids/{id}{ext}: {get: {parameters: [{name: id, in: path, schema: {type: integer}}, {name: ext, in: path, schema: {enum: [.json, .xml]}}]}}
          /jars/{name}.{ext}: {get: {parameters: [{name: ext, in: path, schema: {enum: [zip, tar.gz]}}]}}
          /pots/{id}:fire: {post: {}}
          /{kind}/mine/shelf: {get: {}}
          /café: {get: {}}
          /files: {put: {}}
          /files?upload=part: {put: {}}
          /health: {servers: [url: /admin], get: {}}
        """).Router;

    [Theory]
    [InlineData("GET /pots/mine", "GET /pots/mine")]
    [InlineData("GET /pots/mine/", "GET /pots/mine/")]
    [InlineData("GET /pots/7/", "GET /pots/{id} id=7")]
    [InlineData("DELETE /pots/mine", "DELETE /pots/{id} id=mine")]
    [InlineData("GET /pots/mine/shelf", "GET /{kind}/mine/shelf kind=pots")]
    [InlineData("GET /pots/a.tar.gz", "GET /pots/{name}.{ext} ext=gz name=a.tar")]
    [InlineData("GET /lids/12.json", "GET /lids/{id}{ext} ext=.json id=12")]
    [InlineData("GET /lids/ab.json", "GET /lids/{id}{ext} ext=n id=ab.jso")]
    [InlineData("GET /jars/a.b.tar.gz", "GET /jars/{name}.{ext} ext=tar.gz name=a.b")]
    [InlineData("GET /pots/.gz", "GET /pots/{id} id=.gz")]
    [InlineData("GET /pots/a%2Fb", "GET /pots/{id} id=a%2Fb")]
    [InlineData("POST /pots/a%20b%3Afire", "POST /pots/{id}:fire id=a%20b")]
    [InlineData("GET /caf%C3%A9", "GET /café")]
    [InlineData("GET /v2/acme/pots/7", "GET /pots/{id} id=7")]
    [InlineData("GET /v1/demo", "GET /")]
    [InlineData("GET /v3/acme/pots/7", null)]
    [InlineData("GET /admin/health", "GET /health")]
    [InlineData("GET /admin/pots/7", null)]
    [InlineData("GET /pots//", null)]
    [InlineData("PUT /files?a=1", "PUT /files")]
    [InlineData("PUT /files?upload=part", "PUT /files?upload=part")]
    public void A_request_finds_its_operation(string request, string? expected)
    {
        var target = RequestTarget.Parse(request.Split(' ')[1]);

        var match = Router.Match(request.Split(' ')[0], target.Path, target.Query);

        Assert.Equal(expected, match.Operation?.Name.Insert(match.Operation.Name.Length, string.Concat(match.PathValues.Select(pair => $" {pair.Key}={pair.Value}").Order())));
    }

    [Fact]
    public void Another_method_finds_the_operations_of_the_path() =>
        Assert.Equal(["GET /pots/{id}", "DELETE /pots/{id}"], Router.Match("PUT", "/pots/7").Siblings.Select(operation => operation.Name));
}
