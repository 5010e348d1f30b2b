namespace Plumbline.Export.Tests;

public sealed class SamplesTests
{
    [Fact]
    public void Valid_examples_come_first_and_the_rest_is_readable()
    {
        var request = RequestOf("""
            parameters:
              - {name: id, in: path, required: true, example: me, schema: {type: string}}
              - {name: limit, in: query, required: true, example: 500, schema: {type: integer, maximum: 50, default: 20}}
              - {name: sortBy, in: query, schema: {type: string}}
            requestBody:
              content:
                application/json:
                  example: {nickName: 5}
                  schema:
                    required: [nickName]
                    properties:
                      id: {type: integer, readOnly: true}
                      nickName: {type: string}
                      old: {type: string, deprecated: true}
                      home: {type: object, example: {city: Oslo}}
            """);

        Assert.Equal("/users/id?limit=20", request.ToWire().Target);
        Assert.Equal(("sortBy=sort-by", false), (request.Parameters[2].Text, request.Parameters[2].IsSent));
        Assert.Equal("""{"nickName":"nick-name","home":{"city":"Oslo"}}""", request.Body.Value.ToString());
    }

    [Fact]
    public void A_schema_that_nothing_satisfies_leaves_the_request_invalid() =>
        Assert.False(RequestOf("parameters: [{name: n, in: query, required: true, schema: {type: integer, minimum: 2, maximum: 1}}]").IsValid);

    [Theory]
    [InlineData("")]
    [InlineData("required: [a, b, c, d, e, f], ")]
    public void Schemas_that_fan_out_are_cut_short(string required)
    {
        var levels = Enumerable.Range(0, 30).Select(level =>
            $"    S{level}: {{type: object, {required}properties: {{{string.Join(", ", "abcdef".Select(name => $"{name}: {{$ref: '#/components/schemas/S{level + 1}'}}"))}}}}}\n");
        var request = RequestOf("requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/S0'}}}}",
            $"components:\n  schemas:\n{string.Concat(levels)}    S30: {{type: string}}\n");

        Assert.Equal(required.Length == 0, request.IsValid);
        Assert.InRange(request.Body?.Bytes.Length ?? 0, 0, 2000);
    }

    private static SampleRequest RequestOf(string operation, string rest = "")
    {
        var job = SampleJobs.Of($"openapi: 3.1.0\npaths:\n  /users/me: {{put: {{}}}}\n  /users/{{id}}:\n    put:\n      {operation.ReplaceLineEndings("\n      ")}\n{rest}");
        return new Samples(job).RequestOf(job.Contract.Operations[1]);
    }
}
