using System.Text.Json;

namespace Plumbline.Cli.Tests;

/// <summary>Each kind of change, and each fault of judgement that other tools have, through the command.</summary>
public sealed class DriftJudgingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("{'a':1,'b':2}", "{'a':1}", "error field-removed /b")]
    [InlineData("{'a':{'b':1,'c':{'d':1}},'z':1}", "{'z':1}", "error field-removed /a")]
    [InlineData("{'a':1}", "{'a':'1'}", "error type-changed /a")]
    [InlineData("{'a':1}", "{'a':{'b':1}}", "error nesting-changed /a")]
    [InlineData("{'a':1}", "{'a':[1]}", "error nesting-changed /a")]
    [InlineData("{'a':{'b':1}}", "{'a':1}", "error nesting-changed /a")]
    [InlineData("{'a':[1]}", "{'a':1}", "error nesting-changed /a")]
    [InlineData("{'a':{'b':1}}", "{'a':null}", "warning became-null /a")]
    [InlineData("{'a':['x']}", "{'a':[1,2]}", "warning item-type-changed /a")]
    [InlineData("{'a':['x']}", "{'a':['x',1,{}]}", "warning item-type-changed /a")]
    [InlineData("{'a':['x']}", "{'a':[{'b':1}]}", "error nesting-changed /a/0")]
    [InlineData("{'user_name':'x'}", "{'userName':'x'}", "error field-removed /user_name; warning field-renamed /user_name; info field-added /userName")]
    [InlineData("{'a':1}", "{'a':1,'b':{'c':1}}", "info field-added /b")]
    [InlineData("{'a':'2024-01-01'}", "{'a':'2024-01-01T10:00:00Z'}", "info format-changed /a")]
    [InlineData("{'a':1}", "{'a':1.5}", "info format-changed /a")]
    [InlineData("{'a':null}", "{'a':{'b':1}}", "info first-value /a")]
    [InlineData("{'a':[]}", "{'a':[{'b':1},{'b':2}]}", "info first-value /a")]
    [InlineData("{'a':1,'b':2}\n{'a':1}", "{'a':1}", "")]
    [InlineData("[{'id':1,'n':2}]", "[{'id':1,'n':2},{'id':'2'}]", "error type-changed /1/id; error field-removed /1/n")]
    [InlineData("{'id':1}", "{'ts':1}", "error field-removed /id; info field-added /ts")]
    [InlineData("{'m':{'17':{'n':1}}}", "{'m':{'18':{'n':1},'19':{'n':2}}}", "")]
    public void Check_grades_each_change(string samples, string payload, string expected)
    {
        Drift("learn", "-d", Write("samples.jsonl", samples));
        var result = Drift("check", "-d", Write("payload.json", payload), "-f", "json");
        Assert.Equal(expected, Brief(result));
        Assert.Equal(expected.StartsWith("error", StringComparison.Ordinal) ? 1 : 0, result.ExitCode);
    }

    [Fact]
    public void A_finding_gives_its_evidence_and_place()
    {
        Drift("learn", "-d", Write("samples.jsonl", string.Join('\n', Enumerable.Range(0, 212).Select(i => $"{{'id':{i},'state':'{(i % 2 == 0 ? "open" : "closed")}'}}"))));
        var result = Drift("check", "-d", Write("payload.json", "{'state':'merged'}"));
        Assert.Contains("id: is missing; it was present in 212 of 212 samples", result.Stdout, StringComparison.Ordinal);
        Assert.Contains("warning[enum-value-unknown]", result.Stdout, StringComparison.Ordinal);
        Assert.Contains("state: is \"merged\"; it was \"closed\" or \"open\" in 212 of 212 samples", result.Stdout, StringComparison.Ordinal);
        Assert.Contains("payload.json:1:10", result.Stdout, StringComparison.Ordinal);
        Assert.EndsWith("1 error, 1 warning. Compatibility score: 76.\n", result.Stdout, StringComparison.Ordinal);
    }

    [Fact]
    public void Between_versions_a_required_field_may_become_optional()
    {
        Drift("snapshot", "-d", Write("one.json", "{'a':1,'b':[{'c':1}]}"));
        Drift("snapshot", "-d", Write("two.jsonl", "{'a':1,'b':[{}]}\n{'b':[]}"));
        Assert.Equal("error field-removed /b/*/c; warning became-optional /a", Brief(Drift("diff", "--v1", "1", "--v2", "2", "-f", "json")));
    }

    [Fact]
    public void An_object_keyed_by_ids_does_not_grow_the_baseline()
    {
        Drift("learn", "-d", Write("samples.jsonl", string.Join('\n', Enumerable.Range(0, 2000).Select(i => $"{{'byId':{{'{new Guid(i, 1, 2, new byte[8])}':{{'n':1}}}}}}"))));
        Assert.InRange(new DirectoryInfo(Path.Combine(_folder.Root, "schemas")).EnumerateFiles("*.json", SearchOption.AllDirectories).Sum(file => file.Length), 100, 1000);
    }

    private static string Brief(PlumbResult result)
    {
        using var report = JsonDocument.Parse(result.Stdout);
        return string.Join("; ", report.RootElement.GetProperty("findings").EnumerateArray()
            .Select(finding => $"{finding.GetProperty("severity")} {finding.GetProperty("rule")} {finding.GetProperty("pointer")}"));
    }

    private string Write(string name, string json) => Path.GetFileName(_folder.Write(name, json.Replace('\'', '"')));

    private PlumbResult Drift(string verb, params string[] args)
    {
        var result = Plumb.Run(["drift", verb, "-k", "GET /things", .. args], _folder.Root);
        Assert.True(result.ExitCode < 2, result.Stderr);
        return result;
    }
}
