namespace Plumbline.Cli.Tests;

/// <summary>A store as api-schema-differentiator wrote it.</summary>
public sealed class DriftStoreMigrationTests : IDisposable
{
    private const string Orders = "GET /orders";
    private const string Order = """[{"id":1,"total":9.5,"placed":"2026-01-02T03:04:05Z"}]""";
    private const string Unplaced = """[{"id":1,"total":9.5}]""";

    private readonly string _original = SharedData.PathOf("cases/differentiator-store");
    private readonly DriftWorkspace _work = new();

    public DriftStoreMigrationTests()
    {
        foreach (var path in Directory.GetFiles(_original, "*", SearchOption.AllDirectories))
        {
            _work.Folder.Write(Path.Combine("schemas", Path.GetRelativePath(_original, path)), File.ReadAllBytes(path));
        }
    }

    public void Dispose() => _work.Dispose();

    [Fact]
    public void It_opens_with_its_history_and_reading_adds_nothing()
    {
        var entries = Directory.GetFileSystemEntries(_work.Store, "*", SearchOption.AllDirectories);

        Assert.Equal(["GET /orders v2 1", "GET /users/:id v1 2"], _work.Baselines("list"));
        Assert.Equal(["GET /orders v1 1", "GET /orders v2 1"], _work.Baselines("history", "-k", Orders));
        Assert.Empty(_work.Findings(0, "check", "-k", Orders, "-d", Order));
        Assert.Equal(["error /0/placed"], _work.Findings(1, "check", "-k", Orders, "-d", Unplaced));
        Assert.Matches("^info /.+/placed$", Assert.Single(_work.Findings(0, "diff", "-k", Orders, "--v1", "1", "--v2", "2")));
        Assert.Equal(["error /0/placed"], _work.Findings(1, "diff", "--before", "schemas/GET_orders/latest.json", "--after", Unplaced));
        Assert.Equal(entries, Directory.GetFileSystemEntries(_work.Store, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void Writing_continues_the_history_and_leaves_its_files_alone()
    {
        var before = _work.Files();

        _work.Run("learn", "-k", Orders, "-d", Unplaced);
        var snapshot = _work.Json(0, "snapshot", "-k", Orders, "-d", Order);

        Assert.Equal(["GET /orders v1 1", "GET /orders v2 2", "GET /orders v3 1"], _work.Baselines("history", "-k", Orders));
        Assert.Equal(Value.Parse("""{"team":"shop"}"""), snapshot["baselines"][0]["metadata"]);
        Assert.All(before, file => Assert.Equal(file.Value, File.ReadAllText(file.Key)));
    }

    [Fact]
    public void A_key_does_not_get_the_baseline_of_another_that_had_the_same_folder()
    {
        Assert.Empty(_work.Findings(0, "check", "-k", "GET /users/id", "-d", "[1]"));
        Assert.Equal(["GET /orders v2 1", "GET /users/:id v1 2", "GET /users/id v1 1"], _work.Baselines("list"));
    }

    [Theory]
    [InlineData("latest.json")]
    [InlineData("v2.json")]
    public void A_corrupt_file_of_its_own_exits_2(string name)
    {
        _work.Folder.Write($"schemas/GET_orders/{name}", "{\"key\": \"GET /ord");
        var before = _work.Files();

        var result = _work.Run("check", "-k", Orders, "-d", Order);

        Assert.Contains($"{name}:1:", result.Stderr);
        Assert.Equal(2, result.ExitCode);
        Assert.Equal(before, _work.Files());
    }
}
