using System.Text;
using System.Text.RegularExpressions;

namespace Plumbline.Drift.Tests;

public sealed class FolderStoreTests : IDisposable
{
    private static readonly Value User = Value.Parse("""{"id":1}""");

    private readonly TempFolder _folder = new();

    private string Root => Path.Combine(_folder.Root, "store");

    private FolderBaselineStore Store => new(Root);

    private SchemaGuard Guard => new(Store);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Every_key_has_a_portable_folder_of_its_own_inside_the_store()
    {
        string[] keys =
        [
            "users", "Users", "users ", "users.", "/users/:id", "/users/id", ".", "..", "../up", @"..\up", _folder.Root, "C:", "a\0b", "CON", "nul.txt",
            ".plumb", ".git",
            "\u00e9", "e\u0301", "\ud800", "\ud801", "用户", new string('k', 5000), new string('k', 5001), StoreNames.FolderOf("users"),
        ];
        foreach (var key in keys)
        {
            await Guard.SnapshotAsync(key, User);
        }

        var folders = Directory.GetDirectories(Root).Select(Path.GetFileName).Where(name => name != ".plumb").ToList();
        Assert.Equal(keys.Order(StringComparer.Ordinal), await Store.ListKeysAsync());
        Assert.Equal(keys.Length, folders.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.All(folders, name => Assert.Matches(@"\A[A-Za-z0-9_]{1,60}@[0-9a-f]{16}\z", name));
        Assert.Equal([Root], Directory.GetFileSystemEntries(_folder.Root));
    }

    [Theory]
    [InlineData("(?s).*", "", "the input is empty")]
    [InlineData("(?s)\"shape\".*", "", "is corrupt")]
    [InlineData("(?s).+", "[]", "not a JSON object")]
    [InlineData("(?s).+", "{}", "\"key\" is missing")]
    [InlineData("(?s)\"shape\".*", "\"shape\": 5}", "is corrupt")]
    [InlineData("\"shape\"", "\"shap\"", "\"shape\" is missing")]
    [InlineData("  \"version\": 1,", "<<<<<<< HEAD\n$0\n=======\n$0\n>>>>>>> theirs", "merge conflict")]
    [InlineData("\"version\": 1,", "$0$0", "a name twice")]
    [InlineData("\"version\": 1", "\"version\": 2", "its name says 1")]
    [InlineData("\"version\": 1", "\"version\": \"1\"", "must be a whole number")]
    [InlineData("\"timestamp\": \"", "$0x", "must be a date and time")]
    [InlineData("\"users\"", "\"orders\"", "its key belongs in the folder orders@")]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2", "upgrade Plumbline")]
    public async Task A_file_that_cannot_be_trusted_is_named_and_never_replaced(string pattern, string replacement, string cause)
    {
        var damaged = Regex.Replace((await Guard.SnapshotAsync("users", User)).ToJson(), pattern, replacement);
        File.WriteAllText(PathOf(1), damaged);

        Func<Task>[] jobs =
            [() => Guard.CheckAsync("users", User), () => Guard.LearnAsync("users", User), () => Guard.SnapshotAsync("users", User), () => Guard.ListKeysAsync()];
        foreach (var job in jobs)
        {
            var error = await Assert.ThrowsAsync<PlumblineException>(job);
            Assert.Contains(cause, error.Cause);
            Assert.Equal(PathOf(1), error.Location.File);
        }

        Assert.Equal(damaged, File.ReadAllText(Assert.Single(Directory.GetFiles(Path.GetDirectoryName(PathOf(1))))));
    }

    [Fact]
    public async Task An_old_corrupt_version_stops_only_what_needs_it()
    {
        await Guard.SnapshotAsync("users", User);
        await Guard.SnapshotAsync("users", User);
        File.WriteAllText(PathOf(1), "{");

        Assert.Empty((await Guard.CheckAsync("users", User)).Findings);
        await Assert.ThrowsAsync<PlumblineException>(() => Guard.SnapshotAsync("users", User, version: 1));
        Assert.Equal("{", File.ReadAllText(PathOf(1)));
    }

    [Fact]
    public async Task A_corrupt_key_stops_a_recording_before_its_first_write()
    {
        await Guard.SnapshotAsync("GET /b", User);
        File.WriteAllText(PathOf(1, "GET /b"), "{");

        await Assert.ThrowsAsync<PlumblineException>(() => Guard.LearnAsync(null, [Input.FromText(Recording.Of(Recording.Get("/a"), Recording.Get("/b")), "a.har")]));
        Assert.Null(await Store.LoadAsync("GET /a"));
    }

    [Fact]
    public async Task A_file_saved_again_by_an_editor_still_opens()
    {
        var json = (await Guard.SnapshotAsync("users", User)).ToJson();
        File.WriteAllText(PathOf(1), json.ReplaceLineEndings("\r\n"), new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));

        Assert.Equal(json, (await Store.LoadAsync("users")).ToJson());
    }

    [Fact]
    public async Task Reading_creates_nothing_and_takes_no_lock()
    {
        Assert.Empty(await Store.ListKeysAsync());
        Assert.Empty(await Store.ListVersionsAsync("users"));
        Assert.False(Directory.Exists(Root));

        await Guard.SnapshotAsync("users", User);
        using var otherWriter = await StoreWriter.OpenAsync(Root, Root, TimeSpan.Zero, default);
        Assert.Empty((await Guard.CheckAsync("users", User)).Findings);
    }

    [Fact]
    public async Task The_wait_for_another_writer_is_bounded()
    {
        using var otherWriter = await StoreWriter.OpenAsync(Root, Root, TimeSpan.Zero, default);
        var impatient = new SchemaGuard(new FolderBaselineStore(Root) { Patience = TimeSpan.Zero });

        Assert.Contains("kept the store locked", (await Assert.ThrowsAsync<PlumblineException>(() => impatient.LearnAsync("users", User))).Message);
    }

    [Fact]
    public async Task A_draft_is_no_baseline_and_the_next_write_removes_it()
    {
        var draft = _folder.Write("store/.plumb/draft", (await new SchemaGuard(new MemoryBaselineStore()).SnapshotAsync("orders", User)).ToJson());

        Assert.Empty(await Store.ListKeysAsync());
        await Guard.SnapshotAsync("users", User);
        Assert.False(File.Exists(draft));
        Assert.Equal("*\n", File.ReadAllText(Path.Combine(Root, ".plumb", ".gitignore")));
    }

    [Theory]
    [InlineData("KEY")]
    [InlineData("KEY/v1.json")]
    [InlineData(".plumb")]
    [InlineData(".plumb/lock")]
    public async Task A_link_does_not_lead_out_of_the_store(string place)
    {
        var outside = Directory.CreateDirectory(Path.Combine(_folder.Root, "outside")).FullName;
        var link = Path.Combine(Root, place.Replace("KEY", StoreNames.FolderOf("users")));
        Directory.CreateDirectory(Path.GetDirectoryName(link));
        File.CreateSymbolicLink(link, place.Contains('/') ? Path.Combine(outside, "file") : outside);

        Assert.Contains("symbolic link", (await Assert.ThrowsAsync<PlumblineException>(() => Guard.LearnAsync("users", User))).Message);
        Assert.Empty(Directory.GetFileSystemEntries(outside));
    }

    [Fact]
    public async Task A_file_is_no_store()
    {
        _folder.Write("store", "");

        Assert.Contains("a store is a folder", (await Assert.ThrowsAsync<PlumblineException>(() => Store.ListKeysAsync())).Message);
        Assert.Contains("it is a file", (await Assert.ThrowsAsync<PlumblineException>(() => Guard.LearnAsync("users", User))).Message);
    }

    [Fact]
    public async Task The_other_tools_files_are_sorted_by_the_keys_inside_them()
    {
        WriteSnapshot("_users_id/v1.json", "/users/:id", version: 1, samples: 1);
        WriteSnapshot("_users_id/v2.json", "/users/id", version: 2, samples: 1);
        WriteSnapshot("_users_id/latest.json", "/users/id", version: 2, samples: 5);
        WriteSnapshot("renamed/latest.json", "orders", version: 4, samples: 2);

        Assert.Equal(["/users/:id", "/users/id", "orders"], await Store.ListKeysAsync());
        Assert.Equal(1, Assert.Single(await Store.ListVersionsAsync("/users/:id")).Version);
        Assert.Equal(5, Assert.Single(await Store.ListVersionsAsync("/users/id")).Samples);
        var learned = await Guard.LearnAsync("orders", Value.Parse("1"));
        Assert.Equal((4, 3, Value.Parse("[1,null]")), (learned.Version, learned.Samples, learned.Metadata));
    }

    private string PathOf(int version, string key = "users") => Path.Combine(Root, StoreNames.FolderOf(key), $"v{version}.json");

    private void WriteSnapshot(string path, string key, int version, int samples) => _folder.Write($"store/{path}", $$"""
        {"key":"{{key}}","schema":{"type":"number","nullable":false,"format":"integer","sampleCount":{{samples}}},
         "timestamp":"2026-01-02T03:04:05.678Z","version":{{version}},"sampleCount":{{samples}},"metadata":[1,null]}
        """);
}
