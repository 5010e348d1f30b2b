using static Plumbline.Monitor.Tests.CheckBench;

namespace Plumbline.Monitor.Tests;

public sealed class CheckDriftTests
{
    [Fact]
    public async Task A_broken_response_is_never_learned_and_a_harmless_change_is_recorded_once()
    {
        await using var bench = await StartAsync();
        var check = bench.One("path: /item, required_fields: [id], ignore: [debug]");
        Assert.Null((await bench.RunAsync(check, """{"error":"down"}""", 500)).Learned);
        Assert.Null((await bench.RunAsync(check, """{"error":"down"}""")).Learned);
        Assert.NotNull((await bench.RunAsync(check, """{"id":1,"price":2,"debug":{"a":1}}""")).Learned);

        var added = await bench.RunAsync(check, """{"id":1,"price":2,"colour":"red","debug":"off"}""");
        Assert.Equal((RunOutcome.Passed, "info field-added /colour", null), (added.Outcome, Summary(added), added.Change.Candidate));
        Assert.Equal(["colour: string, optional"], added.Change.After.Split('\n').Where(line => line.Contains("colour", StringComparison.Ordinal)));
        Assert.DoesNotContain("colour", added.Change.Before);
        foreach (var body in new[] { """{"id":1,"price":2,"colour":"red"}""", """{"id":1,"price":2}""" })
        {
            var again = await bench.RunAsync(check, body);
            Assert.Equal(("", null), (Summary(again), again.Change));
        }

        var first = await bench.RunAsync(check, """{"id":1}""");
        var second = await bench.RunAsync(check, """{"id":2,"extra":true}""");
        Assert.Equal((RunOutcome.Failed, "error field-removed /price", null), (first.Outcome, Summary(first), first.Learned));
        Assert.Equal((first.Change.Key, null), (second.Change.Key, second.Learned));
        Assert.NotEqual(first.Change.Key, (await bench.RunAsync(check, """{"id":1,"price":"2"}""")).Change.Key);
        Assert.EndsWith("shop.yaml", first.Findings[0].Location.File);
    }

    [Theory]
    [InlineData("""{"id":"private-words","tags":["a"],"lines":[{"n":1}],"owner":{"n":1}}""", "error type-changed /id")]
    [InlineData("""{"tags":["a"],"lines":[{"n":1}],"owner":{"n":1}}""", "info field-added /id")]
    [InlineData("""{"id":{"text":"private-words"},"tags":["a"],"lines":[{"n":1}],"owner":{"n":1}}""", "error nesting-changed /id")]
    [InlineData("""{"id":1,"tags":["a"],"lines":[{"n":"private-words"}],"owner":{"n":1}}""", "error type-changed /lines/0/n")]
    [InlineData("""{"id":1,"tags":["a"],"lines":[{"n":1},{}],"owner":{"n":1}}""", "")]
    [InlineData("""{"id":1,"tags":[1],"lines":[{"n":1}],"owner":null}""", "")]
    public async Task An_accepted_change_passes_and_what_was_optional_stays_so(string changed, string onGoingBack)
    {
        const string Old = """{"id":1,"tags":["a"],"lines":[{"n":1}],"owner":{"n":1}}""";
        static string WithNote(string body) => body[..^1] + ""","note":"x"}""";
        await using var bench = await StartAsync();
        var check = bench.One("path: /item");
        foreach (var body in new[] { Old, WithNote(Old), Old })
        {
            await bench.RunAsync(check, body);
        }

        var change = (await bench.RunAsync(check, WithNote(changed))).Change;
        Assert.DoesNotContain("private-words", change.Candidate + change.After + string.Concat(change.Findings));
        Assert.NotEqual(change.Before, change.After);
        bench.Keep(check, change.Candidate);
        Assert.Equal("", Summary(await bench.RunAsync(check, changed)));
        Assert.Equal("", Summary(await bench.RunAsync(check, WithNote(changed))));
        Assert.Equal(onGoingBack, Summary(await bench.RunAsync(check, Old)));
    }

    [Fact]
    public async Task A_body_of_another_kind_fails_until_it_is_accepted()
    {
        await using var bench = await StartAsync();
        var check = bench.One("path: /item");
        await bench.RunAsync(check, """{"id":1}""");
        foreach (var (body, type, found) in new[] { ("[1]", "application/json", "error nesting-changed"), ("OK", "text/plain", "error unreadable-body") })
        {
            var run = await bench.RunAsync(check, body, type: type);
            Assert.Equal(found, Summary(run));
            bench.Keep(check, run.Change.Candidate);
            Assert.Equal("", Summary(await bench.RunAsync(check, body, type: type)));
        }
    }

    [Fact]
    public async Task Repeats_are_no_evidence_and_a_mature_baseline_is_left_alone()
    {
        await using var bench = await StartAsync();
        var check = bench.One("path: /item");
        var writes = 0;
        for (var run = 0; run < 60; run++)
        {
            var body = $$"""{"n":{{run}},"build":"build {{"abcd"[run / 15]}}","items":[{"state":"open"},{"state":"{{(run < 50 ? "shut" : "lost")}}"}]}""";
            var seen = await bench.RunAsync(check, body);
            Assert.Equal(("", null), (Summary(seen), seen.Change));
            writes += seen.Learned is null ? 0 : 1;
        }

        Assert.Equal(ShapeLearning.Mature, writes);
        Assert.NotNull((await bench.RunAsync(check, """{"n":1,"build":"x","items":[]}""")).Learned);
    }

    [Theory]
    [InlineData("""[{"type":"a","x":1},{"type":"b"}]""", """[{"type":"a"},{"type":"b"}]""", "application/json")]
    [InlineData("<list><item>a</item></list>", "<list><item>a</item><item>b</item></list>", "application/xml")]
    public async Task A_response_says_no_more_for_being_seen_often(string usual, string next, string type)
    {
        await using var bench = await StartAsync();
        var check = bench.One("path: /item");
        await bench.RunAsync(check, usual, type: type);
        var afterOne = await bench.RunAsync(check, next, type: type);
        bench.Baselines.Clear();
        for (var run = 0; run < 15; run++)
        {
            await bench.RunAsync(check, usual, type: type);
        }

        Assert.Equal(Summary(afterOne), Summary(await bench.RunAsync(check, next, type: type)));
    }

    [Fact]
    public async Task A_new_value_of_an_enumeration_is_a_note_unless_it_is_graded_up()
    {
        static string List(string last) => $"[{string.Join(',', Enumerable.Range(0, 12).Select(i => $$"""{"state":"{{(i % 2 == 0 ? "open" : "shut")}}"}"""))},{{\"state\":\"{last}\"}}]";
        await using var bench = await StartAsync();
        await bench.RunAsync(bench.One("path: /item"), List("open"));
        Assert.Equal("warning enum-value-unknown /12/state", Summary(await bench.RunAsync(bench.One("path: /item, severities: {enum-value-unknown: warning}"), List("lost"))));
        Assert.Equal("info enum-value-unknown /12/state", Summary(await bench.RunAsync(bench.One("path: /item"), List("lost"))));
        Assert.Equal("", Summary(await bench.RunAsync(bench.One("path: /item"), List("lost"))));
    }

    [Fact]
    public async Task Each_status_has_its_own_shape_and_a_declared_type_is_no_drift()
    {
        await using var bench = await StartAsync();
        var check = bench.One("path: /item, expected_status: [200, 404], field_types: {owner: 'str?'}");
        Assert.Equal("", Summary(await bench.RunAsync(check, """{"id":1,"owner":"a"}""")));
        Assert.Equal("", Summary(await bench.RunAsync(check, """{"error":"gone"}""", 404)));
        Assert.Equal(RunOutcome.Passed, (await bench.RunAsync(check, """{"id":1,"owner":null}""")).Outcome);
        Assert.Equal("error field-removed /id", Summary(await bench.RunAsync(check, """{"owner":"a"}""")));
        Assert.Equal("", Summary(await bench.RunAsync(bench.One("path: /item, drift: false"), "{}")));
    }

    [Fact]
    public async Task A_failed_GraphQL_reply_is_not_learned_and_a_corrupt_baseline_is_not_replaced()
    {
        await using var bench = await StartAsync();
        var check = bench.One("path: /item");
        var failed = await bench.RunAsync(check, """{"data":{"a":null},"errors":[{"message":"no","path":["a"]}]}""");
        Assert.Equal(("reply-error", null, null), (failed.Findings.Single().Rule, failed.Learned, failed.Change));

        bench.Keep(check, """{"formatVersion":1,"shapes":{"200":{"seen":2}}}""");
        var corrupt = await bench.RunAsync(check, """{"id":1}""");
        Assert.Equal(("error unreadable-baseline", null), (Summary(corrupt), corrupt.Learned));
        bench.Keep(check, corrupt.Change.Candidate);
        Assert.NotNull((await bench.RunAsync(check)).Learned);
    }
}
