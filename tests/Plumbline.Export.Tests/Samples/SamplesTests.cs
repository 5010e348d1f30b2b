namespace Plumbline.Export.Tests;

public sealed class SamplesTests
{
    [Fact]
    public void Every_request_of_the_corpus_is_valid_or_comes_with_a_warning()
    {
        var (faults, lacking, count) = (new List<string>(), new List<string>(), 0);
        foreach (var file in SampleJobs.Corpus())
        {
            var job = SampleJobs.Of(Input.From(file));
            var samples = new Samples(job);

            // Nothing says where one variable ends and the next begins.
            foreach (var operation in job.Contract.Operations.Where(operation => !operation.Path.Contains("}{", StringComparison.Ordinal)))
            {
                var request = samples.RequestOf(operation);
                var wire = request.ToWire();
                var (_, findings) = SampleJobs.Judge(job.Contract, wire.Method, operation.Servers[0].BasePath + wire.Target,
                    wire.Headers.Select(header => (header.Key, header.Value)).Concat(request.Credentials.Select(credential => (credential.Name, credential.Prefix + "x"))),
                    wire.Body?.ToArray() ?? []);
                faults.AddRange(findings.Where(finding => request.IsValid && finding.Severity == Severity.Error)
                    .Select(finding => $"{Path.GetFileName(file)} {operation}: {finding.Part} {finding.Message}"));
                count++;
            }

            lacking.AddRange(job.Warnings.Where(warning => warning.Rule == "not-exported").Select(warning => $"{Path.GetFileName(file)} {warning.Message}"));
        }

        Assert.Empty(faults);
        Assert.InRange(count, 4000, 5000);
        Assert.All(lacking, warning => Assert.Matches("^schema-types.yaml (PUT|PATCH) /anything/quirks/polymorphism", warning));
    }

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
