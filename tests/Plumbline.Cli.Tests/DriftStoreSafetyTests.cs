using Plumbline.Drift;

namespace Plumbline.Cli.Tests;

public sealed class DriftStoreSafetyTests : IDisposable
{
    private readonly DriftWorkspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Eight_processes_learning_into_one_key_lose_no_sample()
    {
        var results = await Together(index => ["learn", "-k", "users", "-d", $$"""{"id":1,"only{{index}}":true}""", """{"id":2}"""]);

        Assert.All(results, result => Assert.Equal(("", 0), (result.Stderr, result.ExitCode)));
        Assert.Equal(["users v1 16"], _work.Baselines("history", "-k", "users"));
        Assert.All(Enumerable.Range(0, 8), index => Assert.Contains($"only{index}", _work.Files().Values.Single()));
    }

    [Fact]
    public async Task First_checks_at_once_end_with_one_version()
    {
        var results = await Together(_ => ["check", "-k", "users", "-d", """{"id":1}"""]);

        Assert.All(results, result => Assert.Equal(("", 0), (result.Stderr, result.ExitCode)));
        Assert.Single(results, result => result.Stdout.Contains("Stored a first baseline"));
        Assert.Equal(["users v1 1"], _work.Baselines("history", "-k", "users"));
    }

    [Fact]
    public async Task A_killed_writer_leaves_the_old_or_the_new_baseline_and_no_lock()
    {
        // A large baseline keeps the draft in existence for long enough to be seen. The outcome must hold wherever the kill lands.
        var (store, draft) = (new FolderBaselineStore(_work.Store), Path.Combine(_work.Store, ".plumb", "draft"));
        var padded = new GuardOptions { Metadata = Value.Of(new string('x', 4_000_000)) };
        var samples = (await new SchemaGuard(store, padded).LearnAsync("users", Value.Parse("""{"id":1}"""))).Samples;
        for (var round = 0; round < 4; round++)
        {
            using var writer = Plumb.Start(["drift", "learn", "-k", "users", "-d", """{"id":2}"""], _work.Folder.Root);
            while (!File.Exists(draft) && !writer.HasExited)
            {
                Thread.Yield();
            }

            writer.Kill();
            await writer.WaitForExitAsync();

            Assert.InRange(Assert.Single(await store.ListVersionsAsync("users")).Samples, samples, samples + 1);
            samples = (await new SchemaGuard(store).LearnAsync("users", Value.Parse("""{"id":3}"""))).Samples;
            Assert.False(File.Exists(draft));
        }

        Assert.Equal([$"users v1 {samples + 1}"], _work.Baselines("learn", "-k", "users", "-d", """{"id":4}"""));
    }

    [Fact]
    public void A_write_is_refused_where_nothing_can_be_locked()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows always locks.");

        var result = Plumb.Run(["drift", "learn", "-k", "a", "-d", "{}"], _work.Folder.Root, env: new() { ["DOTNET_SYSTEM_IO_DISABLEFILELOCKING"] = "1" });

        Assert.Contains("it cannot be locked", result.Stderr);
        Assert.Equal((2, 0), (result.ExitCode, _work.Files().Count));
    }

    [Theory]
    [InlineData("check -k users -d {}")]
    [InlineData("check -k users -d {} --auto-update --fail-on never")]
    [InlineData("snapshot -k users -d {}")]
    [InlineData("learn -k users -d {}")]
    [InlineData("diff -k users")]
    [InlineData("history -k users")]
    [InlineData("list")]
    public async Task A_corrupt_baseline_exits_2_and_is_left_as_it_is(string args)
    {
        var guard = new SchemaGuard(new FolderBaselineStore(_work.Store));
        var json = (await guard.SnapshotAsync("users", Value.Parse("""{"id":1}"""))).ToJson();
        var path = _work.Files().Keys.Single();
        await guard.SnapshotAsync("orders", Value.Parse("[]"));
        File.WriteAllText(path, json[..(json.Length / 2)]);
        var before = _work.Files();

        var result = _work.Run(args.Split(' '));

        Assert.StartsWith($"error: {Path.GetRelativePath(_work.Folder.Root, path)}:", result.Stderr);
        Assert.Equal((2, args == "list" ? "orders" : ""), (result.ExitCode, result.Stdout.Split(' ')[0]));
        Assert.Equal(before, _work.Files());
    }

    [Fact]
    public void Distinct_keys_never_collide()
    {
        _work.Run("snapshot", "-k", "/users/:id", "-d", """{"id":1}""");

        Assert.Empty(_work.Findings(0, "check", "-k", "/users/id", "-d", """{"name":"Ann"}"""));
        Assert.Equal(["/users/:id v1 1", "/users/id v1 1"], _work.Baselines("list"));
    }

    [Fact]
    public void A_key_that_looks_like_a_path_stays_inside_the_store()
    {
        string[] keys = ["..", "../outside", Path.Combine(_work.Folder.Root, "absolute")];

        Assert.All(keys, key => Assert.Equal([$"{key} v1 1"], _work.Baselines("snapshot", "-k", key, "-d", "{}")));
        Assert.Equal([_work.Store], Directory.GetFileSystemEntries(_work.Folder.Root));
        Assert.Equal(keys.Length, _work.Files().Count);
    }

    private Task<PlumbResult[]> Together(Func<int, string[]> args) =>
        Task.WhenAll(Enumerable.Range(0, 8).Select(index => Task.Factory.StartNew(() => _work.Run(args(index)), TaskCreationOptions.LongRunning)));
}
