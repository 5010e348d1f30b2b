namespace Plumbline.Contracts.Tests;

public sealed class RulesetFaultTests : IDisposable
{
    private const string Working = "rules:\n  works: {given: $.info, then: {function: falsy}}\n";

    private readonly RulesetWorkspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("  r: {given: $, then: {function: mine}}\nfunctions: [mine]", "the rule \"r\" is not run: its function \"mine\" is written in JavaScript")]
    [InlineData("  r: {given: $, then: [{function: truthy}, {function: trutyh}]}", "part of the rule \"r\" is not run: its function \"trutyh\" is none of the core functions (did you mean \"truthy\"?)")]
    [InlineData("  r: {given: '$[?(@.some(x => x))]', then: {function: truthy}}", "the method 'some' is not supported")]
    [InlineData("  r: {given: $, then: {field: '$[?(', function: truthy}}", "expected a value")]
    [InlineData("  r: {given: $, then: {function: schema, functionOptions: {schema: {$ref: none.json}}}}", "its schema cannot be used: cannot resolve \"none.json\"")]
    [InlineData("  r: {given: $, formats: [oas4], then: {function: falsy}}", "the format \"oas4\" is unknown")]
    [InlineData("  r: {given: $, howToFix: x, then: {function: truthy}}", "the key \"howToFix\"")]
    [InlineData("  r: {given: $, message: '#{{1 + 1}}', then: {function: truthy}}", "the expression \"1 + 1\"")]
    [InlineData("  info-contcat: off", "there is no rule \"info-contcat\" to switch off (did you mean \"info-contact\"?)")]
    [InlineData("extends: '@acme/rules'", "it is an npm package")]
    [InlineData("extends: acme-rules", "it is an npm package")]
    [InlineData("extends: ./rules.mjs", "it is written in JavaScript")]
    [InlineData("extends: spectral:arazzo", "the built-in sets are")]
    [InlineData("parserOptions: {incompatibleValues: warn}", "incompatibleValues is not checked")]
    public void What_cannot_be_run_is_named_and_the_rest_runs(string lines, string expected)
    {
        var findings = _work.Lint(Working + lines);

        Assert.Equal(["works", "ruleset-unsupported"], findings.Select(finding => finding.Rule));
        Assert.Equal(("rules.yaml", 3, Severity.Warning), (findings[1].Location.File, findings[1].Location.Line, findings[1].Severity));
        Assert.Contains(expected, findings[1].Message);
    }

    [Theory]
    [InlineData("  r: {given: $, severity: off, then: {function: mine}}")]
    [InlineData("  r: {given: $, formats: [oas2], then: {function: mine}}")]
    [InlineData("  ruleset-unsupported: off\nextends: acme-rules")]
    public void What_would_not_have_run_is_not_named(string lines) => Assert.Equal("works", Assert.Single(_work.Lint(Working + lines)).Rule);

    [Fact]
    public void A_ruleset_for_another_format_does_not_pass_a_contract_in_silence() =>
        Assert.Equal("this ruleset has no rule for the format of api.yaml", Assert.Single(_work.Lint("formats: [asyncapi2]\n" + Working)).Message);

    [Theory]
    [InlineData("  r: loud", "a severity must be error, warn, info, hint or off, not \"loud\"")]
    [InlineData("  r:", "the rule \"r\" needs a severity")]
    [InlineData("  r: {given: $}", "the rule \"r\" needs \"then\"")]
    [InlineData("  r:\n    given: #PathItem\n    then: {function: truthy}", "an alias needs quotes")]
    [InlineData("  r: {given: paths, then: {function: truthy}}", "a path must be a string that starts with $")]
    [InlineData("  r: {given: '#PathItems', then: {function: truthy}}", "there is no alias \"PathItems\" (did you mean \"PathItem\"?)")]
    [InlineData("  r: {given: '#A', then: {function: truthy}}\naliases: {A: ['#B.x'], B: ['#A']}", "the alias \"A\" leads back to itself")]
    [InlineData("  r: {given: $, severety: off, then: {function: truthy}}", "unknown key \"severety\" (did you mean \"severity\"?)")]
    [InlineData("  r: {given: $, then: {field: a}}", "\"then\" needs \"function\"")]
    [InlineData("  r: {given: $, then: truthy}", "then must be a mapping")]
    [InlineData("  r: {given: $, then: {function: pattern}}", "needs \"match\" or \"notMatch\"")]
    [InlineData("  r: {given: $, then: {function: pattern, functionOptions: {match: '('}}}", "the regular expression \"(\" is malformed")]
    [InlineData("  r: {given: $, then: {function: casing, functionOptions: {type: title}}}", "type must be flat, camel")]
    [InlineData("  r: {given: $, then: {function: length, functionOptions: {min: few}}}", "min must be a number")]
    [InlineData("  r: {given: $, then: {function: xor, functionOptions: {properties: [a]}}}", "two or more names")]
    [InlineData("extends: ./none.yaml", "none.yaml: no such file")]
    [InlineData("extends: [[spectral:oas, some]]", "one of all, recommended and off")]
    [InlineData("overrides: [{rules: {works: off}}]", "an override needs \"files\"")]
    [InlineData("overrides: [{files: ['a#b'], rules: {works: off}}]", "a pointer that starts with /")]
    [InlineData("overrides: [{files: ['a#/b'], extends: spectral:oas}]", "can only give severities")]
    public void A_malformed_ruleset_is_refused_at_its_line(string lines, string expected)
    {
        var error = Assert.Throws<PlumblineException>(() => _work.Lint(Working + lines));

        Assert.Equal(("rules.yaml", 3), (error.Location.File, error.Location.Line));
        Assert.Contains(expected, error.Cause);
    }

    [Fact]
    public void A_contract_is_no_ruleset() => Assert.Contains("this is not a ruleset", Assert.Throws<PlumblineException>(() => _work.Lint(RulesetWorkspace.Shop)).Cause);
}
