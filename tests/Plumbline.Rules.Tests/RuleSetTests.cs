namespace Plumbline.Rules.Tests;

public sealed class RuleSetTests
{
    [Theory]
    [InlineData("version: 1\nrules:\n- {name: big, condition: n > 1, path: '$[*]', fields: [n]}")]
    [InlineData("rules:\n  big: {expression: n > 1, given: '$[*]', field: /n}")]
    [InlineData("- {id: big, check: n > 1, jsonpath: '$[*]', fields: [$.n]}")]
    [InlineData("""[{"name": "big", "assert": "n > 1", "path": "$[*]", "fields": "n"}]""")]
    public async Task Each_spelling_gives_a_finding_at_the_field_of_each_match_that_has_it(string file)
    {
        var finding = Assert.Single(await Load(file).CheckAsync(Value.Parse("""[{"n":2},{},{"n":1}]""")));

        Assert.Equal(("big", "expected n > 1", "/2/n", 18), (finding.Rule, finding.Message, finding.Pointer, finding.Location.Column));
    }

    [Theory]
    [InlineData("""{"a":{"b":2},"c":1}""", "/a/b")]
    [InlineData("""{"a":{"b":2},"c":null}""", "/a/b")]
    [InlineData("""{"a":{"b":2}}""", null)]
    [InlineData("""{"a":1,"c":1}""", null)]
    public async Task A_rule_is_skipped_when_one_of_its_fields_is_absent(string payload, string? place) =>
        Assert.Equal(place, (await Load("- {name: r, check: a.b < c, fields: [a.b, c]}").CheckAsync(Value.Parse(payload))).SingleOrDefault()?.Pointer);

    [Theory]
    [InlineData("- {name: r, condtion: a}", "1:13: unknown key \"condtion\" (did you mean \"condition\"?)")]
    [InlineData("- name: r\n  check: a > > 1", "2:14: the condition is not a JavaScript expression")]
    [InlineData("- name: r\n  check: |\n    a &&\n    b c", "4:7: the condition is not a JavaScript expression")]
    [InlineData("- name: r\n  check: a); (b", "not a JavaScript expression")]
    [InlineData("- name: r\n  check: /(/.test(a)", "not a JavaScript expression")]
    [InlineData("- {name: r, check: a = 1}", "compare with ===")]
    [InlineData("- {name: r, check: x => x}", "not a function")]
    [InlineData("- {name: r, check: a, assert: b}", "mean the same")]
    [InlineData("- {name: r}", "needs a condition")]
    [InlineData("- {check: a}", "needs a name")]
    [InlineData("- {name: r, check: a}\n- {name: r, check: b}", "2:10: two rules are named")]
    [InlineData("- {name: r, check: a, side: reqest}", "1:29: expected request, response")]
    [InlineData("- {name: r, check: a, path: '$['}", "rules.yaml:1:29")]
    [InlineData("- {name: r, check: a, severity: fatal}", "one of error")]
    [InlineData("version: 2\nrules: []", "expected version 1")]
    [InlineData("version: 1", "needs the key \"rules\"")]
    public void A_bad_file_is_refused_with_the_place(string file, string error) =>
        Assert.Contains(error, Assert.ThrowsAny<PlumblineException>(() => Load(file)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("severity: info", "none request 200")]
    [InlineData("side: request", "none request")]
    [InlineData("side: response", "none 200")]
    [InlineData("side: 4xx", "404")]
    [InlineData("side: response, status: 404", "404")]
    [InlineData("operation: 'put /pots/{key}'", "request 200")]
    [InlineData("operation: ['/pots/{key}'], side: [request, 404]", "request 404")]
    [InlineData("operation: putPot", "request 200")]
    [InlineData("operation: 'GET /pots/{id}'", "")]
    [InlineData("operation: PUT /pots", "")]
    public void A_rule_applies_to_the_bodies_that_it_names(string scope, string bodies)
    {
        var (rules, request) = (Load($"- {{name: r, check: a, {scope}}}"), new RuleTarget("PUT /pots/{id}", "putPot", null));
        (string Name, RuleTarget Target)[] all =
            [("none", default), ("request", request), ("200", request with { Status = 200 }), ("404", request with { Status = 404 })];

        Assert.Equal(bodies, string.Join(' ', all.Where(body => rules.AppliesTo(body.Target)).Select(body => body.Name)));
    }

    [Fact]
    public async Task Delegates_extend_a_set_and_their_faults_are_findings()
    {
        var rules = Load("- {name: script, check: n > 1, message: small}").With(
            new BusinessRule("throws", "no", _ => throw new FormatException("hunter2")),
            new BusinessRule("hangs", "no", (_, _) => new(new TaskCompletionSource<bool>().Task)) { Timeout = TimeSpan.Zero },
            new BusinessRule("holds", "no", value => value["n"].Exists),
            new BusinessRule("waits", "late", async (_, _) => { await Task.Yield(); return false; }) { Fields = ["n"] });

        Assert.Equal(
            ["script: small", "throws: the rule could not be checked: it threw FormatException",
                "hangs: the rule could not be checked: it passed its limit of 0 s", "waits: late"],
            (await rules.CheckAsync(Value.Parse("""{"n":1}"""))).Select(finding => $"{finding.Rule}: {finding.Message}"));
        Assert.Throws<PlumblineException>(() => rules.With(new BusinessRule("script", "again", _ => true)));
    }

    [Fact]
    public async Task Cancelling_is_no_finding()
    {
        using var source = new CancellationTokenSource();
        var rules = RuleSet.Empty.With(new BusinessRule("r", "m", async (_, token) =>
        {
            await source.CancelAsync();
            token.ThrowIfCancellationRequested();
            return true;
        }));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await rules.CheckAsync(Value.Parse("1"), default, source.Token));
    }

    private static RuleSet Load(string file) => RuleSet.Load(Input.FromText(file, "rules.yaml"));
}
