namespace Plumbline.Cli.Tests;

public sealed class LintRulesetTests : IDisposable
{
    private const string Ruleset = """{"rules": {"needs-owner": {"severity": "error", "given": "$.info", "then": {"field": "x-owner", "function": "truthy"}}}}""";

    private readonly TempFolder _folder = new();

    public LintRulesetTests() => _folder.Write("api.yaml", "openapi: 3.1.0\ninfo: {title: T, version: 1.0.0}\npaths: {}\n");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(".spectral.yaml")]
    [InlineData(".spectral.yml")]
    [InlineData("spectral.json")]
    public void A_ruleset_in_the_working_directory_is_found(string name)
    {
        _folder.Write(name, Ruleset);

        var result = Run("lint", "api.yaml");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("error[needs-owner]", result.Stdout);
        Assert.DoesNotContain("info-contact", result.Stdout);
    }

    [Fact]
    public void Flags_name_another_ruleset_or_none()
    {
        _folder.Write(".spectral.yaml", "rules:\n  r: loud");
        _folder.Write("style/rules.json", Ruleset);

        Assert.Contains("error[needs-owner]", Run("lint", "api.yaml", "--ruleset", "style/rules.json").Stdout);
        Assert.Contains("warning[info-contact]", Run("lint", "api.yaml", "--no-ruleset").Stdout);
        var broken = Run("lint", "api.yaml");
        Assert.Equal(2, broken.ExitCode);
        Assert.Contains(".spectral.yaml:2:6", broken.Stderr);
    }

    [Fact]
    public void A_ruleset_in_JavaScript_is_named_and_the_built_in_rules_run()
    {
        _folder.Write(".spectral.js", "export default {};");

        var output = Run("lint", "api.yaml").Stdout;

        Assert.Contains("warning[ruleset-unsupported]", output);
        Assert.Contains(".spectral.js:1:1", output);
        Assert.Contains("warning[info-contact]", output);
    }

    [Fact]
    public void Settings_grade_and_accept_a_rulesets_rules_and_other_commands_still_read_them()
    {
        _folder.Write(".spectral.json", Ruleset);
        _folder.Write("plumb.yaml", "severities: {needs-owner: info}");

        var finding = Value.Parse(Run("lint", "api.yaml", "-f", "json").Stdout)["findings"][0];
        Assert.Equal("info", finding["severity"].GetString());
        Assert.Equal(0, Run("breaking", "api.yaml", "api.yaml").ExitCode);

        _folder.Write("plumb.yaml", $"accepted: [{{fingerprint: {finding["fingerprint"]}, reason: Known}}]");
        Assert.Equal(0, Run("lint", "api.yaml").ExitCode);

        _folder.Write("plumb.yaml", "severities: {needs-onwer: info}");
        Assert.Contains("did you mean \"needs-owner\"", Run("lint", "api.yaml").Stderr);
    }

    [Fact]
    public void The_manuals_ruleset_runs_whole()
    {
        _folder.Write(".spectral.yaml", File.ReadAllText(Repository.PathOf("docs/lint-rulesets.md")).Split("```")[1]["yaml".Length..]);
        _folder.Write("api.yaml", "openapi: 3.1.0\ninfo: {title: T, version: 1.0.0}\npaths: {/a: {get: {responses: {'404': {description: Gone, content: {text/plain: {}}}}}}}\n");

        var output = Run("lint", "api.yaml").Stdout;

        Assert.Contains("error[errors-are-problems]", output);
        Assert.DoesNotContain("ruleset-unsupported", output);
    }

    private PlumbResult Run(params string[] args) => Plumb.Run(args, _folder.Root);
}
