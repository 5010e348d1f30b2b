using System.Text;

namespace Plumbline.Contracts.Tests;

public sealed class LintingTests : IDisposable
{
    private const string Head = "openapi: 3.0.3\ninfo: {title: T, version: 1.0.0}\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Flaws_are_errors_at_their_lines_and_linting_goes_on()
    {
        var errors = Errors(Head + """
            paths:
              /a:
                get:
                  operationId: same
                  summary: One
                  summary: Two
                  responses:
                    '200': {$ref: '#/components/responses/Gone'}
                put:
                  operationId: same
                  x-sunset: soon
            components:
              schemas:
                Unused: {pattern: '('}
            """);

        Assert.Equal(
            [("duplicate-key", 8), ("invalid-ref", 10), ("oas3-schema", 11), ("operation-operationId-unique", 12), ("contract-flaw", 13), ("contract-flaw", 16)],
            errors.Select(error => (error.Rule, error.Location.Line)));
        Assert.Contains("#/components/responses/Gone", errors[1].Message);
        Assert.Equal(("PUT /a", "the operationId \"same\" is already that of GET /a"), (errors[3].Operation, errors[3].Message));
    }

    [Fact]
    public void A_flaw_has_the_pointer_of_its_value_or_key()
    {
        var errors = Errors(Head + """
            paths:
              /a:
                get:
                  x-sunset: soon
                  responses:
                    '200':
                      description: d
                      content:
                        bad type: {}
            components: {schemas: {A: {pattern: '('}, B: {pattern: '('}}}
            """);

        Assert.Equal(
            ["/paths/~1a/get/x-sunset", "/paths/~1a/get/responses/200/content/bad type", "/components/schemas/A/pattern", "/components/schemas/B/pattern"],
            errors.Select(error => error.Pointer));
        Assert.Distinct(errors.Select(error => error.Fingerprint));
    }

    [Fact]
    public void Other_files_are_linted_as_what_refers_to_them()
    {
        _folder.Write("paths/pet.yaml", "get:\n  responses:\n    '200':\n      content: {a/b: {schema: {$ref: '../pet.yaml'}}}\n");
        _folder.Write("pet.yaml", "properties:\n  self: {$ref: pet.yaml}\n  name: {type: text}\n  tag: {$ref: torn.yaml}\n  toy: {$ref: gone.yaml}\n");
        _folder.Write("torn.yaml", "a: [");

        var errors = Errors(Head + "paths:\n  /a: {$ref: paths/pet.yaml}\n  /b/{id}: {$ref: paths/pet.yaml}\n");

        Assert.Equal(
            [("path-params", "paths/pet.yaml", 1), ("oas3-schema", "paths/pet.yaml", 3), ("oas3-schema", "pet.yaml", 3), ("invalid-ref", "pet.yaml", 4), ("invalid-ref", "pet.yaml", 5)],
            errors.Select(error => (error.Rule, Path.GetRelativePath(_folder.Root, error.Location.File), error.Location.Line)));
        Assert.Equal("GET /b/{id}", errors[0].Operation);
        Assert.Contains("torn.yaml:", errors[3].Message);
    }

    [Fact]
    public void A_fault_behind_a_yaml_alias_is_reported_once() =>
        Assert.Single(Errors(Head + "paths: {}\ncomponents:\n  schemas:\n    A: &a {type: text}\n    B: *a\n"));

    [Fact]
    public void Fingerprints_survive_reformatting_and_tell_faults_at_one_place_apart()
    {
        var block = Errors("openapi: 3.0.3\npaths: {}\n\ninfo:\n  description: a\n").Select(error => error.Fingerprint).ToList();

        Assert.Equal(2, block.Distinct().Count());
        Assert.Equal(block, Errors("""{"info":{"description":"b"},"openapi":"3.0.3","paths":{}}""").Select(error => error.Fingerprint));
    }

    [Theory]
    [InlineData("a: [", "api.yaml")]
    [InlineData("name: something else", "not")]
    [InlineData("openapi: 4.0.0", "4.0.0")]
    public void What_is_no_contract_cannot_be_linted(string text, string says) => Assert.Contains(says, Assert.ThrowsAny<PlumblineException>(() => Errors(text)).Message);

    [Fact]
    public void A_slip_in_the_parts_that_ctr_shares_with_openapi_is_an_error()
    {
        const string Ctr = """
            contract_id: C
            version: 1.0.0
            service_name: s
            endpoints:
              - {operation_id: a, method: GET, path: /a, parameters: [{name: q, in: query, required: true, schema: {}}], responses: {204: {description: A}}}
            """;

        Assert.DoesNotContain(Lint(Ctr).Findings, finding => finding.Rule == "ctr-schema");
        var slip = Assert.Single(Lint(Ctr.Replace("required", "requried")).Findings, finding => finding.Rule == "ctr-schema");
        Assert.Equal((Severity.Error, 5), (slip.Severity, slip.Location.Line));
    }

    [Fact]
    public void Long_chains_and_deep_schemas_are_walked()
    {
        var text = new StringBuilder("""{"openapi":"3.0.3","info":{"title":"T","version":"1.0.0"},"paths":{},"components":{"responses":{""");
        for (var i = 0; i < 20_000; i++)
        {
            text.Append($"\"r{i}\":{{\"$ref\":\"#/components/responses/r{i + 1}\"}},");
        }

        text.Append("\"r20000\":{}},\"schemas\":{\"A\":").Insert(text.Length, "{\"items\":", 900).Append("{\"type\":1}").Append('}', 903);

        Assert.Equal(["oas3-schema", "oas3-schema"], Lint(text.ToString(), "api.json").Findings.Where(finding => finding.Severity == Severity.Error).Select(error => error.Rule));
    }

    private Report Lint(string text, string name = "api.yaml") => ContractLinter.Lint(Input.From(_folder.Write(name, text)), null, TestContext.Current.CancellationToken);

    private List<Finding> Errors(string text) => [.. Lint(text).Findings.Where(finding => finding.Severity == Severity.Error)];
}
