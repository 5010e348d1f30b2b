namespace Plumbline.Contracts.Tests;

public sealed class PolicyRuleTests
{
    private const string Json = "{description: d, content: {application/json: {schema: {type: object, properties: {a: {}}}}}}";

    [Theory]
    [InlineData("1.0.0", true)]
    [InlineData("10.2.3-rc.1+build.07", true)]
    [InlineData("1.0", false)]
    [InlineData("v1.0.0", false)]
    [InlineData("01.0.0", false)]
    [InlineData("1.0.0-01", false)]
    [InlineData("2024-05-01", false)]
    public void A_version_is_semantic_or_reported(string version, bool isSemantic) =>
        Assert.Equal(isSemantic ? 0 : 1, OneRule.Run("semantic-version", $"openapi: 3.1.0\ninfo: {{title: T, version: {version}}}\npaths: {{}}").Length);

    [Theory]
    [InlineData("deprecation-sunset", "deprecated: true", 1)]
    [InlineData("deprecation-sunset", "deprecated: true, x-sunset: 2030-01-01", 0)]
    [InlineData("deprecation-sunset", "deprecated: true, responses: {200: {description: d, headers: {sunset: {schema: {}}}}}", 0)]
    [InlineData("deprecation-sunset", "deprecated: false", 0)]
    [InlineData("problem-details", "responses: {200: " + Json + ", 404: " + Json + ", 5XX: {description: d}, default: " + Json + "}", 3)]
    [InlineData("problem-details", "responses: {default: " + Json + ", 404: {description: d, content: {application/problem+json: {}}}}", 0)]
    [InlineData("no-inline-schema", "responses: {200: " + Json + "}", 1)]
    [InlineData("no-inline-schema", "requestBody: {content: {application/json: {schema: {items: {oneOf: [{properties: {a: {}}}]}}}}}", 1)]
    [InlineData("no-inline-schema", "requestBody: {content: {application/json: {schema: {items: {$ref: '#/components/schemas/A'}}}}}", 0)]
    [InlineData("operation-rate-limit", "responses: {200: {description: d}}", 1)]
    [InlineData("operation-rate-limit", "responses: {429: {description: d}}", 0)]
    [InlineData("operation-rate-limit", "responses: {200: {description: d, headers: {X-RateLimit-Limit: {schema: {}}}}}", 0)]
    [InlineData("operation-rate-limit", "x-rate-limit: {requests: 1}", 0)]
    public void An_operation_keeps_a_convention_or_is_reported(string rule, string operation, int count) =>
        Assert.Equal(count, OneRule.Run(rule, OneRule.With("paths: {/a: {post: {" + operation + "}}}\ncomponents: {schemas: {A: {properties: {a: {}}}}}")).Length);

    [Fact]
    public void Conventions_are_opt_in()
    {
        var contract = Input.FromText(OneRule.With("paths: {/a: {post: {responses: {404: " + Json + "}}}}"), "api.yaml");
        var rules = ContractLinter.Lint(contract, cancellationToken: TestContext.Current.CancellationToken).Findings.Select(finding => finding.Rule);
        Assert.Empty(rules.Intersect(["problem-details", "no-inline-schema", "operation-rate-limit"]));
    }
}
