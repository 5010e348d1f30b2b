using Plumbline.Schema;

namespace Plumbline.Contracts.Tests;

/// <summary>A folder with a contract, api.yaml, to lint under rulesets.</summary>
internal sealed class RulesetWorkspace : IDisposable
{
    public const string Shop = """
        openapi: 3.0.3
        info: {title: Shop, version: 1.0.0}
        paths:
          /Orders/{id}:
            get:
              operationId: get_order
              parameters:
                - {name: id, in: path, required: true, schema: {type: string}}
              responses:
                '200':
                  description: ok
                  content:
                    application/json:
                      schema: {$ref: '#/components/schemas/Order'}
                '404':
                  description: Gone
                  content:
                    text/plain: {}
        components:
          schemas:
            Order:
              type: object
              properties:
                total_price: {type: number}
                parent: {$ref: '#/components/schemas/Order'}
                buyer_info: {$ref: 'parts/buyer.yaml'}
            Spare:
              type: string
              enum: [b, 1, a]
        """;

    private readonly TempFolder _folder = new();

    public RulesetWorkspace()
    {
        Write("api.yaml", Shop);
        Write("parts/buyer.yaml", "type: object\nproperties:\n  Name:\n    type: string\n");
    }

    public SchemaOptions Reading { get; set; } = new();

    public Settings Settings { get; set; } = Settings.None;

    public string Write(string name, string text) => _folder.Write(name, text);

    public IReadOnlyList<Finding> Lint(string ruleset, string contract = "api.yaml")
    {
        Write("rules.yaml", ruleset);
        var options = new LintOptions { Ruleset = Input.InFolder(_folder.Root, "rules.yaml"), Reading = Reading, Report = new() { Settings = Settings } };
        return ContractLinter.Lint(Input.InFolder(_folder.Root, contract), options, TestContext.Current.CancellationToken).Findings;
    }

    /// <summary>The findings of a ruleset with the one rule r.</summary>
    public IReadOnlyList<Finding> LintRule(string rule, string contract = "api.yaml") => Lint($"rules:\n  r: {{{rule}}}", contract);

    /// <summary>Each finding's line, after its file unless that is api.yaml.</summary>
    public static string Lines(IEnumerable<Finding> findings) =>
        string.Join(' ', findings.Select(finding => $"{finding.Location.File}:{finding.Location.Line}".Replace("api.yaml:", "", StringComparison.Ordinal)));

    public void Dispose() => _folder.Dispose();
}
