namespace Plumbline.Rules.Tests;

public sealed class ConditionTests
{
    private const string Long = """{"a":12345678901234567.01,"b":12345678901234567.02,"c":12345678901234567.010}""";

    [Theory]
    [InlineData("total === items.reduce((s, i) => s + i.price * i.quantity, 0)", """{"total":7,"items":[{"price":2,"quantity":2},{"price":3,"quantity":1}]}""")]
    [InlineData("missing === undefined && typeof other === 'undefined'", "{}")]
    [InlineData("$.a === 1 && value.a === 1 && root.a === 1 && ({ a }).a === 1; ", """{"a":1,"value":2,"root":3,"$":4}""")]
    [InlineData("value > 1", """{"value":2}""")]
    [InlineData("value > 1 // a comment", "2")]
    [InlineData("Math.abs(sum([a, sum])) === 3 && date(date) > 0", """{"a":1,"sum":2,"Math":0,"date":"2020-01-01"}""")]
    [InlineData("items.reduce((sum, n) => sum + n, 0) === 3", """{"items":[1,2]}""")]
    [InlineData("decimal(0.1).plus(0.2) === 0.3 && a.plus(b).eq('0.30') && near(a + b, 0.3) && round(a + b, 2) === 0.3", """{"a":0.1,"b":0.2}""")]
    [InlineData("total === sum(items, i => i.price.times(i.quantity))", """{"total":59.97,"items":[{"price":19.99,"quantity":3}]}""")]
    [InlineData("b.minus(a) === 0.01 && a !== b && a === c && a.lt(b) && a.plus(0.01) === b", Long)]
    [InlineData("round(1.005, 2) === 1.01 && round(-2.5) === -3 && decimal(1).div(3, 2) === 0.33 && decimal('1e3') === 1000 && sum([]) === 0", "{}")]
    [InlineData("date('2024-01-01T01:00:00+01:00') === date('2024-01-01') && daysBetween('2024-02-28', '2024-03-01') === 2", "{}")]
    [InlineData("yearsBetween('2000-06-02', '2018-06-01') === 17 && addDays(today(), 1) > now() - 1000", "{}")]
    [InlineData("!isDate('2023-02-30') && !isDate('soon') && isDate('2024-02-29T10:00:00.123456789Z') && days.every(isDate)", """{"days":["2024-01-01"]}""")]
    [InlineData("amount.plus(fee).eq('20.00') && amount.times(3) === 59.97 && fee.lt(amount)", """{"amount":"19.99","fee":"0.01"}""")]
    [InlineData("decimal(value) === 12", """{"value":"12","currency":"EUR"}""")]
    [InlineData("value.times(2) === 3", """{"value":1.5,"currency":"EUR"}""")]
    [InlineData("sum(value) === 3", "[1,2]")]
    [InlineData("$.map(round).join() === '1,1,2'", "[1.26,1.26,1.5]")]
    [InlineData("yearsBetween('2020-06-01', '2019-07-01') === 0 && yearsBetween('2020-06-01', '2018-06-01') === -2", "{}")]
    [InlineData("date('2016-12-31T23:59:60Z') === date('2016-12-31T23:59:59Z') && !isDate('2016-12-31T24:00:00Z')", "{}")]
    [InlineData("$.every(a => $.every(b => a.plus(b) === String(a).plus(String(b)) && a.times(b) === String(a).times(String(b))))",
        "[0.1,-0.2,1e-7,3162.2776,499999999.999999,123456789012.345]")]
    [InlineData("package.size === 1 && !private && ({ public }).public === 2", """{"package":{"size":1},"private":false,"public":2}""")]
    [InlineData("length === 2", "[5,6]")]
    [InlineData("length === 3", "\"abc\"")]
    [InlineData("[Number].every(read => read('1') === 1) && parseInt('2') === 2", "{}")]
    public async Task Holds(string condition, string payload)
    {
        Assert.Empty(await Check(Of(condition), payload));
        Assert.Equal("broken", Assert.Single(await Check(Of($"!({condition.TrimEnd(' ', ';')}\n)"), payload)).Message);
    }

    [Theory]
    [InlineData("customer.name.length > 0", "name")]
    [InlineData("date(secret) > 0", "RFC 3339")]
    [InlineData("BigInt(secret) > 0", "it threw an error")]
    [InlineData("customer[secret]", "it threw an error")]
    [InlineData("(() => { throw new Error(secret); })()", "it threw an error")]
    [InlineData("(() => { for (;;); })()", "it ran too long")]
    [InlineData("(function f() { return 1 + f(); })()", "too deeply")]
    [InlineData("/^(a+)+$/.test('a'.repeat(60) + '!')", "regular expression")]
    public async Task A_rule_that_cannot_answer_is_a_finding_and_the_others_still_run(string condition, string cause)
    {
        var findings = await Check(Of(condition, "false"), """{"secret":"hunter2"}""");

        Assert.Equal(["r0", "r1"], findings.Select(finding => finding.Rule));
        Assert.Contains(cause, findings[0].Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", findings[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("(Math.seen = 1)", "Math.seen === undefined")]
    [InlineData("([].constructor.prototype.seen = 1)", "[].seen === undefined")]
    [InlineData("(seen = 1)", "seen === undefined")]
    [InlineData("(this.seen = 1)", "this?.seen === undefined")]
    [InlineData("items.pop()", "items.length === 1")]
    [InlineData("root.items.pop()", "root.items.length === 1")]
    [InlineData("/(x)/.test('x')", "RegExp.$1 === undefined")]
    public async Task Nothing_outlives_a_call(string change, string unchanged) =>
        Assert.DoesNotContain(await Check(Of($"{change} || true", unchanged), """{"items":[1]}"""), finding => finding.Rule == "r1");

    [Fact]
    public async Task A_runaway_rule_gets_fewer_statements_but_still_judges_the_payloads_on_which_it_ends()
    {
        var rules = Of("(() => { for (let i = 0; i !== n; i++); return true; })()");
        Assert.Empty(await Check(rules, """{"n":5000}"""));
        for (var i = 0; i < 200; i++)
        {
            Assert.Single(await Check(rules, """{"n":-1}"""));
        }

        Assert.Empty(await Check(rules, """{"n":5}"""));
        Assert.Single(await Check(rules, """{"n":5000}"""));
    }

    [Fact]
    public void A_call_of_an_unknown_function_is_refused_with_its_place()
    {
        var text = "- name: a\n  condition: 1 < daysBetwen(a, b)\n";
        var error = Assert.Throws<PlumblineException>(() => RuleSet.Load(Input.FromText(text, "rules.yaml")));
        Assert.Equal("there is no function \"daysBetwen\" (did you mean \"daysBetween\"?)", error.Cause);
        Assert.Contains("rules.yaml:2:18", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("condition: ! (total > 5)", "leading ! as a tag")]
    [InlineData("condition: !cancelled && total > 5", "leading ! as a tag")]
    [InlineData("condition: !cancelled", "leading ! as a tag")]
    [InlineData("condition: !cancelled || total > 5", "in double quotes")]
    [InlineData("condition: paid ? total > 0 : true", "in double quotes")]
    [InlineData("condition: 'a' === kind", "in double quotes")]
    [InlineData("fields: total, items\n  condition: total > 0", "as a list: [total, items]")]
    public void What_YAML_would_misread_is_refused_with_the_remedy(string line, string remedy)
    {
        var error = Assert.Throws<PlumblineException>(() => RuleSet.Load(Input.FromText($"- name: a\n  {line}\n", "rules.yaml")));
        Assert.Contains(remedy, error.Cause, StringComparison.Ordinal);
        Assert.Contains("rules.yaml:2:", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Threads_share_a_rule_set()
    {
        var rules = Of("n.plus(0.1) < 500");
        var counts = await Task.WhenAll(Enumerable.Range(0, 1000).Select(n => Task.Run(async () => (await Check(rules, $$"""{"n":{{n}}}""")).Count)));
        Assert.Equal(Enumerable.Range(0, 1000).Select(n => n < 500 ? 0 : 1), counts);
    }

    private static RuleSet Of(params string[] conditions) => RuleSet.Load(Input.FromText(
        $"[{string.Join(',', conditions.Select((condition, i) => $$"""{"name":"r{{i}}","message":"broken","condition":{{JsonText.Quote(condition)}}}"""))}]",
        "rules.json"));

    private static ValueTask<IReadOnlyList<Finding>> Check(RuleSet rules, string payload) => rules.CheckAsync(Value.Parse(payload));
}
