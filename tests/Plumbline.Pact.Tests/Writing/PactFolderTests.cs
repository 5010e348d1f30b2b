using Plumbline.Pact.Tests.Consuming;
using static Plumbline.Pact.PactSpecification;

namespace Plumbline.Pact.Tests.Writing;

public sealed class PactFolderTests : ConsumerFixture
{
    private const int NoSuchProcess = int.MaxValue;

    private string PactPath => Path.Combine(Folder.Root, "kiosk-library.json");

    [Fact]
    public async Task Parallel_tests_add_up_to_the_bytes_that_they_write_one_by_one()
    {
        string[] names = [.. Enumerable.Range(0, 24).Select(number => $"request {number}")];

        await Task.WhenAll(names.Select(name => Task.Run(() => WriteGetAsync(NewPact(), name))));
        var parallel = File.ReadAllBytes(PactPath);
        File.Delete(PactPath);
        foreach (var name in names.Reverse())
        {
            await WriteGetAsync(NewPact(), name);
        }

        Assert.Equal(names.Order(StringComparer.Ordinal), DescriptionsIn(PactPath));
        Assert.Equal(parallel, File.ReadAllBytes(PactPath));
    }

    [Fact]
    public async Task A_test_that_adds_to_a_large_pact_allocates_little_more_than_its_files()
    {
        var run = NewRun("web");
        await AddAsync(run, [.. Enumerable.Range(0, 500).Select(number => $"request {number}")]);

        // With the lock free, it all happens on this thread.
        var before = GC.GetAllocatedBytesForCurrentThread();
        await AddAsync(run, "one more");

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 10 * new FileInfo(PactPath).Length);
        Assert.Equal(501, DescriptionsIn(PactPath).Length);
    }

    [Fact]
    public async Task What_another_process_wrote_between_two_tests_is_kept()
    {
        var (run, ledger) = (NewRun("web"), Path.Combine(Folder.Root, ".plumb", "kiosk-library.json.ledger"));
        await AddAsync(run, "a");
        File.WriteAllText(ledger, File.ReadAllText(ledger).Replace("\"a\"", "\"theirs\""));

        await AddAsync(run, "b");

        Assert.Equal(["b", "theirs"], DescriptionsIn(PactPath));
    }

    [Fact]
    public async Task One_description_with_two_contents_is_an_error_that_loses_nothing()
    {
        await WriteGetAsync(NewPact(), "a book", new { id = 1 });
        await WriteGetAsync(NewPact(), "a book", new { id = 1 });
        var before = File.ReadAllBytes(PactPath);

        var error = await Assert.ThrowsAsync<PlumblineException>(() => WriteGetAsync(NewPact(), "a book", new { id = 2 }));

        Assert.StartsWith($"{PactPath}: \"a book\" is defined twice with the same provider states, and the two differ at /response/body/content/id", error.Message);
        Assert.Equal(before, File.ReadAllBytes(PactPath));
        Assert.Equal(["a book"], DescriptionsIn(PactPath));
    }

    [Fact]
    public async Task A_pact_has_one_version_and_before_V4_one_kind_of_interaction()
    {
        await WriteGetAsync(NewPact(V3), "a book");

        Assert.Contains("choose one version", (await Assert.ThrowsAsync<PlumblineException>(() => WriteGetAsync(NewPact(V4), "a loan"))).Message);
        Assert.Contains("not both", Assert.Throws<PlumblineException>(() => NewPact(V3).ExpectsToReceive("news").WithJsonContent(1).Verify(_ => { })).Message);
    }

    [Fact]
    public async Task A_run_replaces_its_own_projects_share_and_keeps_the_others()
    {
        await AddAsync(NewRun("web"), "kept", "deleted");
        await AddAsync(NewRun("app"), "of the app");
        await AddAsync(NewRun("web"), "kept");

        Assert.Equal(["kept", "of the app"], DescriptionsIn(PactPath));
    }

    [Fact]
    public async Task Processes_that_overlap_are_one_run()
    {
        var (first, second) = (NewRun("web"), NewRun("web") with { ProcessId = NoSuchProcess - 1 });

        await AddAsync(first, "a");
        await AddAsync(second, "b");
        await AddAsync(first, "c");

        Assert.Equal(["a", "b", "c"], DescriptionsIn(PactPath));
    }

    [Fact]
    public async Task A_named_run_adds_up_across_processes_and_replaces_every_other()
    {
        await AddAsync(NewRun("removed project"), "old");
        await AddAsync(NewRun("web") with { Id = "build 2" }, "a");
        await AddAsync(NewRun("web") with { Id = "build 2" }, "b");

        Assert.Equal(["a", "b"], DescriptionsIn(PactPath));
    }

    [Fact]
    public async Task Another_projects_content_contradicts_ours_until_that_project_is_built_again()
    {
        var app = NewRun("app");
        var binary = Folder.Write("app/app.dll", "");
        File.SetLastWriteTimeUtc(binary, app.Started.AddHours(-1));
        await AddAsync(app, "shared");
        Task ChangeAsync() => new PactFolder(Folder.Root, NewRun("web")).AddAsync(PactOf(404, "shared"), default);

        Assert.Contains("The other comes from app", (await Assert.ThrowsAsync<PlumblineException>(ChangeAsync)).Message);
        File.SetLastWriteTimeUtc(binary, app.Started.AddHours(1));
        await ChangeAsync();

        Assert.Equal(404, Assert.IsType<HttpInteraction>(Assert.Single(Read(PactPath).Interactions)).Response.Status);
    }

    [Fact]
    public async Task A_project_whose_binaries_are_gone_loses_its_share()
    {
        var app = NewRun("app");
        await AddAsync(app, "of the app");
        Directory.Delete(app.Binaries);

        await AddAsync(NewRun("web"), "of the web");

        Assert.Equal(["of the web"], DescriptionsIn(PactPath));
    }

    [Theory]
    [InlineData("")]
    [InlineData("<<<<<<< HEAD\n{")]
    [InlineData("[{\"project\":1}]")]
    [InlineData("{\"interactions\":[{\"description\":\"from another tool\"}]}")]
    public async Task Damaged_or_foreign_files_do_not_block_a_run(string content)
    {
        Folder.Write("kiosk-library.json", content);
        Folder.Write(".plumb/kiosk-library.json.ledger", content);

        await WriteGetAsync(NewPact(), "a book");

        Assert.Equal(["a book"], DescriptionsIn(PactPath));
    }

    [Fact]
    public async Task No_name_leaves_the_folder_or_takes_anothers_file()
    {
        string[] names = ["../up", "..", "/abs", @"..\up", "C:x", "a/b", "a_b", "a\0b", "Orders API", new string('é', 300)];

        foreach (var name in names)
        {
            await WriteGetAsync(NewPact(consumer: name, provider: name), "a book");
        }

        Assert.Equal(names.Order(), Directory.GetFiles(Folder.Root).Select(path => Read(path).Consumer).Order());
        await WriteGetAsync(NewPact(consumer: "a-b", provider: "c"), "a book");
        Assert.Contains("this is the pact of \"a-b\"", (await Assert.ThrowsAsync<PlumblineException>(() => WriteGetAsync(NewPact(consumer: "a", provider: "b-c"), "a book"))).Message);
    }

    [Fact]
    public async Task A_folder_that_cannot_be_made_is_named()
    {
        var pact = new PactBuilder("a", "b", new PactOptions { Folder = Folder.Write("a file", "") });

        Assert.StartsWith($"{pact.FilePath}: cannot be written", (await Assert.ThrowsAsync<PlumblineException>(() => WriteGetAsync(pact, "a book"))).Message);
    }

    [Fact]
    public void A_process_knows_its_project_and_its_default_folder()
    {
        Assert.Equal("Plumbline.Pact.Tests", TestRun.Current.Project);
        Assert.Equal(Repository.PathOf("pacts/a-b.json"), new PactBuilder("a", "b").FilePath);
        Assert.False(NewRun("ended").IsAlive);
    }

    private static PactFile PactOf(int status, params string[] descriptions) =>
        new("kiosk", "library", V4, [.. descriptions.Select(description => new HttpInteraction(description, new PactRequest("GET", "/"), new PactResponse(status)))]);

    // A tick later than whatever was written before, however coarse the clock.
    private TestRun NewRun(string project)
    {
        var before = DateTime.UtcNow;
        SpinWait.SpinUntil(() => DateTime.UtcNow > before);
        return new(project, Directory.CreateDirectory(Path.Combine(Folder.Root, project)).FullName, NoSuchProcess, DateTime.UtcNow, null);
    }

    private Task AddAsync(TestRun run, params string[] descriptions) => new PactFolder(Folder.Root, run).AddAsync(PactOf(200, descriptions), default);
}
