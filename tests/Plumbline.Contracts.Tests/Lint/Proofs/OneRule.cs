namespace Plumbline.Contracts.Tests;

/// <summary>Lints a small contract with one rule switched on, and gives that rule's findings.</summary>
internal static class OneRule
{
    public static Finding[] Run(string rule, string contract)
    {
        using var folder = new TempFolder();
        var settings = Settings.Load(folder.Write("plumb.yaml", $"severities: {{{rule}: warning}}"), ContractLinter.Rules);
        var report = ContractLinter.Lint(Input.FromText(contract, "api.yaml"), new() { Report = new() { Settings = settings } }, TestContext.Current.CancellationToken);
        return [.. report.Findings.Where(finding => finding.Rule == rule)];
    }

    public static string WithSchemas(string schemas, string version = "3.1.0") => With("components: {schemas: {" + schemas + "}}", version);

    public static string With(string rest, string version = "3.1.0") =>
        $"{(version == "2.0" ? "swagger" : "openapi")}: '{version}'\ninfo: {{title: T, version: 1.0.0}}\n{rest}\n";
}
