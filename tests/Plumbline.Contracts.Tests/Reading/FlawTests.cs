namespace Plumbline.Contracts.Tests;

public sealed class FlawTests
{
    [Theory]
    [InlineData("{parameters: [$ref: '#/nowhere']}", "cannot resolve \"#/nowhere\"", "Parameters")]
    [InlineData("{parameters: [$ref: '#/loop/a']}", "leads back to itself", "Parameters")]
    [InlineData("{parameters: [$ref: 5]}", "$ref must be a string", "Parameters")]
    [InlineData("{parameters: [{in: query}]}", "has no name", "Parameters")]
    [InlineData("{parameters: [{name: a, in: body}]}", "not \"body\"", "Parameters")]
    [InlineData("{parameters: {name: a}}", "parameters must be an array", "Parameters")]
    [InlineData("{parameters: [{name: a, in: query, style: matrix}]}", "is not a style for a query parameter", "None")]
    [InlineData("{parameters: [{name: a, in: query, required: yes}]}", "required must be true or false", "None")]
    [InlineData("{parameters: [{name: a, in: query, schema: {minLength: long}}]}", "minLength must be", "None")]
    [InlineData("{requestBody: {$ref: missing.yaml}}", "cannot resolve", "Body")]
    [InlineData("{requestBody: {content: {json: {}}}}", "\"json\" is not a media type", "Body")]
    [InlineData("{responses: {ok: {}}}", "\"ok\" is not a status", "Responses")]
    [InlineData("{responses: 200}", "responses must be an object", "Responses")]
    [InlineData("{security: [nobody: []]}", "no security scheme \"nobody\"", "Security")]
    [InlineData("{callbacks: {done: 1}}", "a callback must be an object", "Callbacks")]
    [InlineData("{x-sunset: soon}", "x-sunset must be a date", "None")]
    [InlineData("text", "an operation must be an object", "WholeOperation")]
    public void A_flaw_is_a_warning_and_costs_only_its_own_part(string operation, string message, string lost)
    {
        var contract = Contract.Parse($$$"""
            openapi: 3.0.3
            loop: {a: {$ref: '#/loop/b'}, b: {$ref: '#/loop/a'}}
            paths:
              /bad: {get: {{{operation}}} }
              /good: {get: {parameters: [{name: a, in: query}]}}
            """);

        var flaw = Assert.Single(contract.Flaws);
        Assert.Contains(message, flaw.Message);
        Assert.Equal(("contract-flaw", Severity.Warning, "GET /bad"), (flaw.Rule, flaw.Severity, flaw.Operation));
        Assert.Equal([lost, "None"], contract.Operations.Select(read => read.Lost.ToString()));
        Assert.Single(contract.Operations[1].Parameters);
    }

    [Fact]
    public void A_shared_flaw_is_reported_once_and_marks_every_user()
    {
        var contract = Contract.Parse("""
            openapi: 3.0.3
            paths:
              /a: {get: {responses: {200: {$ref: '#/components/responses/Ok'}}}}
              /b: {get: {responses: {201: {$ref: '#/components/responses/Ok'}, 404: {$ref: '#/nowhere'}}}}
              /c: {$ref: '#/paths/~1c'}
            components:
              responses: {Ok: {headers: {X-Left: {$ref: '#/nowhere'}}}}
            """);

        Assert.Equal([7, 4, 5], contract.Flaws.Select(flaw => flaw.Location.Line));
        Assert.Equal(
            [("200", LostParts.Headers), ("201", LostParts.Headers), ("404", LostParts.Headers | LostParts.Content)],
            contract.Operations.SelectMany(operation => operation.Responses).Select(response => (response.Status, response.Lost)));
        Assert.Equal(["/c"], contract.LostPaths);
    }

    [Fact]
    public void A_repeated_key_is_a_warning()
    {
        var flaw = Assert.Single(Contract.Parse("openapi: 3.0.3\npaths:\n  /a: {}\n  /a: {}").Flaws);

        Assert.Equal(("duplicate-key", Severity.Warning, 4), (flaw.Rule, flaw.Severity, flaw.Location.Line));
    }

    [Fact]
    public void Untidiness_that_loses_nothing_is_no_flaw()
    {
        var contract = Contract.Parse("""
            openapi: 3.0.3
            paths:
              /empty:
              a/{id}:
                GET:
                  parameters: [{name: id, in: path}, {name: 1, in: query, required: 'true'}]
                  responses: {200: {headers: [], content: {'text/csv, text/plain': }}, 204: }
            """);

        var operation = contract.Operations.Single();
        Assert.Empty(contract.Flaws);
        Assert.Equal([true, true], operation.Parameters.Select(parameter => parameter.Required));
        Assert.Equal([2, 0], operation.Responses.Select(response => response.Content.Count));
    }
}
