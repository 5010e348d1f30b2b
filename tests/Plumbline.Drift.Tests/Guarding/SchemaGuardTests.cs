using System.Text.Json.Nodes;

namespace Plumbline.Drift.Tests;

public sealed class SchemaGuardTests
{
    private static readonly Value User = Value.Parse("""{"id":1,"name":"Ann"}""");
    private static readonly Value Nameless = Value.Parse("""{"id":2}""");
    private static readonly Value Failure = Value.Parse("""{"data":null,"errors":[{"message":"down"}]}""");

    private readonly MemoryBaselineStore _store = new();

    private SchemaGuard Guard => new(_store);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Threads_lose_no_sample_and_no_version(bool onDisk)
    {
        using var folder = new TempFolder();
        var guard = new SchemaGuard(onDisk ? new FolderBaselineStore(folder.Root) : _store);

        await Task.WhenAll(Enumerable.Range(0, 24).Select(index => Task.Run(() => index % 2 == 0 ? guard.LearnAsync("a", User) : guard.SnapshotAsync("b", User))));

        Assert.Equal(["a", "b"], await guard.ListKeysAsync());
        Assert.Equal(12, Assert.Single(await guard.ListVersionsAsync("a")).Samples);
        Assert.Equal(Enumerable.Range(1, 12), (await guard.ListVersionsAsync("b")).Select(baseline => baseline.Version));
    }

    [Fact]
    public async Task A_baseline_does_not_change_when_its_key_learns_more()
    {
        var first = await Guard.LearnAsync("users", User);
        var json = first.ToJson();

        var second = await Guard.LearnAsync("users", Nameless);

        Assert.Equal(json, first.ToJson());
        Assert.Equal(Value.Parse("""["id"]"""), second.ToSchema()["required"]);
    }

    [Fact]
    public async Task A_first_check_that_loses_the_race_is_held_against_the_winner()
    {
        var har = Input.FromText(Recording.Of(Recording.Get("/users", "{"), Recording.Get("/users", Nameless.ToString())), "a.har");

        // The broken entry is met after the check has found no baseline, and before it stores one.
        var options = new GuardOptions { OnSkipped = _ => Guard.SnapshotAsync("GET /users", User).Wait() };
        var report = await new SchemaGuard(_store, options).CheckAsync("GET /users", [har]);

        Assert.Equal("/name", Assert.Single(report.Findings).Pointer);
        Assert.Single(await _store.ListVersionsAsync("GET /users"));
    }

    [Fact]
    public async Task A_failed_reply_is_reported_and_never_becomes_a_baseline()
    {
        var updating = new SchemaGuard(_store, new GuardOptions { AutoUpdate = true });

        Assert.Contains("down", Assert.Single((await updating.CheckAsync("q", Failure)).Findings).Message);
        await Assert.ThrowsAsync<PlumblineException>(() => Guard.LearnAsync("q", Failure));
        Assert.Throws<PlumblineException>(() => Guard.Compare(Failure, User));
        Assert.Empty(await _store.ListKeysAsync());

        await Guard.SnapshotAsync("q", Value.Parse("""{"data":{"id":1}}"""));
        Assert.Single((await updating.CheckAsync("q", Failure)).Findings);
        Assert.Single(Guard.Compare(Value.Parse("""{"data":{"id":1}}"""), Failure).Findings);
        Assert.Single(await _store.ListVersionsAsync("q"));
    }

    [Fact]
    public async Task An_operation_that_only_failed_is_left_out_of_a_recording()
    {
        var har = Input.FromText(Recording.Of(Recording.Get("/a"), Recording.Get("/b", Failure.ToString())), "a.har");
        var skipped = new List<PlumblineException>();

        var stored = await new SchemaGuard(_store, new GuardOptions { OnSkipped = skipped.Add }).LearnAsync(null, [har]);

        Assert.Equal("GET /a", Assert.Single(stored).Key);
        Assert.Contains("GET /b", Assert.Single(skipped).Message);
    }

    [Fact]
    public async Task A_finding_in_a_recording_points_at_its_entry()
    {
        await Guard.SnapshotAsync("GET /users", User);
        var har = Recording.Of(Recording.Get("/users", User.ToString()), Recording.Get("/users", $"{User}\n{Nameless}\n{User}\n", "application/x-ndjson"));

        var finding = Assert.Single((await Guard.CheckAsync(null, [Input.FromText(har, "a.har")])).Findings);

        Assert.Equal(("/name", "a.har", 3), (finding.Pointer, finding.Location.File, finding.Location.Line));
    }

    [Fact]
    public async Task A_broken_line_changes_nothing()
    {
        await Guard.LearnAsync("users", User);
        Input[] lines = [Input.FromText($"{Nameless}\n{{oops\n", "a.jsonl")];

        await Assert.ThrowsAnyAsync<PlumblineException>(() => Guard.LearnAsync("users", lines));
        await Assert.ThrowsAnyAsync<PlumblineException>(() => new SchemaGuard(_store, new GuardOptions { AutoUpdate = true }).CheckAsync("users", lines));
        Assert.Equal(1, Assert.Single(await _store.ListVersionsAsync("users")).Samples);
    }

    [Fact]
    public async Task Metadata_is_laid_over_that_of_the_last_version()
    {
        await new SchemaGuard(_store, new GuardOptions { Metadata = new JsonObject { ["team"] = "shop", ["build"] = 1 } }).SnapshotAsync("users", User);

        var next = await new SchemaGuard(_store, new GuardOptions { Metadata = new JsonObject { ["build"] = 2 } }).SnapshotAsync("users", User);

        Assert.Equal(Value.Parse("""{"team":"shop","build":2}"""), next.Metadata);
    }

    [Fact]
    public void The_minimum_severity_keeps_lesser_findings_out_of_the_text()
    {
        var guard = new SchemaGuard(_store, new GuardOptions { Report = new ReportOptions { MinSeverity = Severity.Warning } });

        var json = Value.Parse(SchemaGuard.Format(guard.Compare(Nameless, User), ReportFormat.Json));

        Assert.Equal((0, "1"), (json["findings"].Count, json["summary"]["info"].ToString()));
    }

    [Theory]
    [InlineData("user", null, null, "the store has no baseline for \"user\" (did you mean \"users\"?)")]
    [InlineData("users", 1, 2, "\"users\" has no version 2; it has 1")]
    [InlineData("users", null, null, "\"users\" has no version before 1 to compare it with")]
    public async Task A_version_that_is_not_there_is_explained(string key, int? before, int? after, string message)
    {
        await Guard.SnapshotAsync("users", User);

        Assert.Equal(message, (await Assert.ThrowsAsync<PlumblineException>(() => Guard.CompareVersionsAsync(key, before, after))).Message);
    }

    [Fact]
    public void A_bad_ignored_path_is_refused_at_once() => Assert.Throws<PlumblineException>(() => new SchemaGuard(_store, new GuardOptions { IgnoredPaths = ["$[?"] }));
}
