using static Plumbline.Contracts.Tests.RulesetWorkspace;

namespace Plumbline.Contracts.Tests;

public sealed class RulesetMergingTests : IDisposable
{
    private const string Always = "given: $.info, then: {function: falsy}";
    private const string Names = "rules: {names: {given: '$..properties.*~', then: {function: casing, functionOptions: {type: camel}}}}\n";

    private readonly RulesetWorkspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("rules: {}", "")]
    [InlineData("extends: spectral:oas", "info-contact:Warning")]
    [InlineData("extends: [[spectral:oas, all]]", "info-contact:Warning info-license:Warning")]
    [InlineData("extends: [[spectral:oas, off]]\nrules: {info-license: true}", "info-license:Warning")]
    [InlineData("extends: [spectral:oas]\nrules: {info-contact: off, info-license: hint}", "info-license:Info")]
    [InlineData("extends: spectral:oas\nrules: {info-contact: false, info-license: 0}", "info-license:Error")]
    [InlineData("rules: {info-contact: {severity: error}}", "info-contact:Error")]
    [InlineData("extends: spectral:oas\nrules: {info-contact: {given: $.info, then: {field: title, function: truthy}}}", "")]
    [InlineData("extends: ./team/base.yaml", "info-license:Error a:Info")]
    [InlineData("extends: [[team/base.yaml, all]]", "info-license:Error a:Info b:Warning")]
    [InlineData("extends: [[team/base.yaml, off]]\nrules: {b: error}", "b:Error")]
    [InlineData("extends: team/base.yaml\nrules: {a: {given: $.paths, then: {function: falsy}}, info-license: off}", "a:Info")]
    [InlineData("extends: [team/base.yaml, spectral:oas]", "info-contact:Warning a:Info")]
    [InlineData("formats: [oas2]\nrules: {a: {" + Always + "}, b: {formats: [oas3], " + Always + "}}", "b:Warning")]
    [InlineData("overrides: [{files: ['*.yaml'], extends: spectral:oas, rules: {a: {" + Always + "}}}, {files: [api.yaml], rules: {a: error}}]", "info-contact:Warning a:Error")]
    [InlineData("extends: spectral:oas\noverrides: [{files: [api.yaml], formats: [oas2], rules: {a: {" + Always + "}}}, {files: ['*.json'], rules: {info-contact: off}}]", "info-contact:Warning")]
    [InlineData("extends: spectral:oas\nexcept: {'api.yaml#/info': [info-contact]}", "")]
    public void A_ruleset_decides_what_runs_and_how_much_it_matters(string ruleset, string expected)
    {
        _work.Write("team/base.yaml", $"extends: [spectral:oas, ../rules.yaml, more.yaml]\nrules: {{info-contact: off, info-license: error, b: {{recommended: false, {Always}}}}}");
        _work.Write("team/more.yaml", $"extends: base.yaml\nrules: {{a: {{severity: info, {Always}}}}}");

        var findings = _work.Lint(ruleset).Where(finding => finding.Rule is "info-contact" or "info-license" or "a" or "b" or "ruleset-unsupported");

        Assert.Equal(expected.Split(' ').Order(), string.Join(' ', findings.Select(finding => $"{finding.Rule}:{finding.Severity}")).Split(' ').Order());
    }

    [Fact]
    public void Without_extends_only_unreadable_parts_are_reported_beside_the_rulesets_own()
    {
        _work.Write("broken.yaml", Shop.Replace("parts/buyer.yaml", "#/none", StringComparison.Ordinal) + "\nx-a: 1\nx-a: 2");

        Assert.Equal(["invalid-ref:Error", "duplicate-key:Error"], Graded("rules: {}"));
        Assert.Equal(["invalid-ref:Error", "duplicate-key:Info"], Graded("rules: {}\nparserOptions: {duplicateKeys: info, incompatibleValues: off}"));

        IEnumerable<string> Graded(string ruleset) => _work.Lint(ruleset, "broken.yaml").Select(finding => $"{finding.Rule}:{finding.Severity}");
    }

    [Theory]
    [InlineData("{files: ['**/api.yaml#/components/schemas/Order/properties/total_price'], rules: {names: off}}", "26 parts/buyer.yaml:3")]
    [InlineData("{files: ['api.yaml#/components/schemas/Ord'], rules: {names: off}}", "24 26 parts/buyer.yaml:3")]
    [InlineData("{files: ['**#/components/schemas/Order/properties/total%5Fprice'], rules: {names: warn}}, {files: ['**#/components'], rules: {names: off}}", "24 parts/buyer.yaml:3")]
    [InlineData("{files: ['parts/*.{yml,yaml}#/properties'], rules: {names: off}}", "24 26")]
    [InlineData("{files: [parts/**], rules: {names: off}}", "24 26")]
    [InlineData("{files: ['**'], rules: {names: off}}, {files: ['./parts/buyer.yaml#'], rules: {names: error}}", "parts/buyer.yaml:3")]
    public void An_override_reaches_its_files_and_places_alone(string overrides, string lines) => Assert.Equal(lines, Lines(_work.Lint($"{Names}overrides: [{overrides}]")));

    [Theory]
    [InlineData("*.yaml", "a/b.yaml", true)]
    [InlineData("a/*.yaml", "a/b/c.yaml", false)]
    [InlineData("a/**/c.yaml", "a/c.yaml", true)]
    [InlineData("**/v[12]/?.y{a,}ml", "../x/v2/c.yml", true)]
    [InlineData("v[!12].yaml", "v1.yaml", false)]
    [InlineData("@(a|b).yaml", "b.yaml", true)]
    [InlineData("!(a|b).yaml", "a.yaml", false)]
    [InlineData("!(a|b).yaml", "ab.yaml", true)]
    [InlineData("!legacy/**", "legacy/a.yaml", false)]
    [InlineData("{id}+(1).yaml", "{id}11.yaml", true)]
    [InlineData("a.yaml", "aXyaml", false)]
    public void A_glob_matches(string glob, string path, bool expected) => Assert.Equal(expected, new FileGlob(glob).Matches(path));

    [Fact]
    public void An_alias_has_a_target_for_each_format_and_is_inherited()
    {
        _work.Write("base.yaml", """
            aliases:
              Models: {targets: [{formats: [oas3], given: [$.info]}, {formats: [oas3.0], given: [$.components.schemas.*]}, {formats: [oas2], given: [$.paths]}]}
              Types: ['#Models.type']
            """);

        Assert.Equal("22 28", Lines(_work.Lint("extends: base.yaml\nrules: {r: {given: '#Types', then: {function: falsy}}}")));
    }

    [Fact]
    public void A_remote_ruleset_is_fetched_only_when_remote_references_are_allowed()
    {
        using var server = new DocumentServer(request => DocumentServer.Response("200 OK", request.Contains("first", StringComparison.Ordinal) ? "extends: ./second.yaml" : Names));
        var ruleset = $"extends: http://{server.Host}/first.yaml";

        Assert.Contains("pass --allow-remote-refs", Assert.Single(_work.Lint(ruleset)).Message);
        Assert.Empty(server.Requests);

        _work.Reading = new() { AllowRemoteRefs = true };
        Assert.Equal("24 26 parts/buyer.yaml:3", Lines(_work.Lint(ruleset)));
    }

    [Fact]
    public void Settings_switch_on_what_the_ruleset_leaves_off_but_not_what_an_override_does()
    {
        _work.Settings = Settings.Load(_work.Write("plumb.yaml", "severities: {info-license: error, info-contact: error, rules/a: info}"));

        var findings = _work.Lint($"rules: {{a: {{recommended: false, {Always}}}}}\noverrides: [{{files: [api.yaml], rules: {{info-contact: off}}}}]");

        Assert.Equal(["a:Info", "info-license:Error"], findings.Select(finding => $"{finding.Rule}:{finding.Severity}").Order());
    }
}
