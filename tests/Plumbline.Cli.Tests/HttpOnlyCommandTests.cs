namespace Plumbline.Cli.Tests;

public sealed class HttpOnlyCommandTests
{
    [Theory]
    [InlineData("test events.yaml --url http://127.0.0.1:1", "an AsyncAPI document; only OpenAPI, CTR and GraphQL contracts can be tested")]
    [InlineData("mock events.yaml --port 0", "an AsyncAPI document; only OpenAPI and CTR contracts can be mocked")]
    [InlineData("proxy schema.graphql http://127.0.0.1:1 --port 0", "a GraphQL schema; only OpenAPI and CTR")]
    [InlineData("export schema.graphql --to html", "a GraphQL schema; only OpenAPI and CTR contracts can be exported")]
    public void A_kind_of_contract_that_the_job_cannot_take_is_named(string line, string cause)
    {
        using var folder = new TempFolder();
        folder.Write("events.yaml", "{asyncapi: 2.6.0, info: {title: T, version: 1.0.0}, channels: {lit: {publish: {message: {payload: {type: string}}}}}}");
        folder.Write("schema.graphql", "type Query { kiln: String }");

        var result = Plumb.Run(line.Split(' '), folder.Root);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Stderr);
    }
}
