using Plumbline.Testing.Tests.Http;
using static Plumbline.Testing.Tests.Http.WireServer;
using static Plumbline.Testing.Tests.Reported.Runs;

namespace Plumbline.Testing.Tests.Reported;

public sealed class SavedFailureTests : IDisposable
{
    private static readonly string Notes = Api("""
        /notes: { post: { requestBody: { required: true, content: { application/json: { schema: { type: object, properties: { text: { type: string } } } } } },
          responses: { 201: { description: d, content: { application/json: { schema: { type: object, properties: { id: { type: integer } } } } } } } } },
        '/notes/{id}': { get: { parameters: [{ name: id, in: path, required: true, schema: { type: integer } },
          { name: view, in: query, schema: { type: string, enum: [plain, raw] } }] } }
        """);

    private readonly TempFolder _folder = new();
    private readonly WireServer _server;
    private readonly HashSet<string> _paths = [];
    private bool _isFixed;

    public SavedFailureTests() => _server = new(arrival => arrival.Method == "POST" ? Create()
        : Reply(!_paths.Contains(arrival.Path) ? 404 : arrival.Query["view"] == "raw" && !_isFixed ? 500 : 200));

    private TestOptions Saving => Usual with { FailureFolder = _folder.Root, Mode = TestMode.Positive, MaxExamples = 5, Checks = ["not_a_server_error"] };

    private string NextPath => $"/notes/{770_000 + _paths.Count}";

    public void Dispose()
    {
        _server.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_failure_is_replayed_first_with_fresh_ids_and_dropped_once_fixed()
    {
        await SaveAsync();
        var path = NextPath;

        Assert.Single((await _server.TestAsync(Notes, Saving with { Seed = 2 })).Alarms);
        Assert.Equal(["/notes", $"{path}?view=raw"], _server.Arrivals.Take(2).Select(arrival => arrival.Target));
        Assert.Single(Directory.GetFiles(_folder.Root));

        _isFixed = true;
        Assert.Empty((await _server.TestAsync(Notes, Saving with { Phases = Phases.None })).Alarms);
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [Theory]
    [InlineData("operation")]
    [InlineData("check")]
    [InlineData("mode")]
    public async Task A_failure_is_kept_by_a_run_that_leaves_it_out(string by)
    {
        var file = await SaveAsync();
        var saved = File.ReadAllText(file);
        _isFixed = true;

        await _server.TestAsync(Notes, by switch
        {
            "operation" => Saving with { Filter = operation => operation.Method == "POST" },
            "check" => Saving with { Checks = ["use_after_free"] },
            _ => Saving with { Mode = TestMode.Negative },
        });

        Assert.Equal(saved, File.ReadAllText(file));
    }

    [Theory]
    [InlineData("""{"formatVersion":1,"failures":[{"rule":""")]
    [InlineData("""{"formatVersion":2,"failures":[]}""")]
    [InlineData("""{"formatVersion":1,"failures":{}}""")]
    [InlineData("""{"formatVersion":1,"failures":[{"rule":"not_a_server_error","steps":7}]}""")]
    [InlineData("")]
    public async Task A_damaged_file_is_an_error_and_is_left_as_it_is(string text)
    {
        var file = await SaveAsync();
        File.WriteAllText(file, text);

        var error = await Assert.ThrowsAnyAsync<PlumblineException>(() => _server.TestAsync(Notes, Saving));

        Assert.Contains(Path.GetFileName(file), error.Message);
        Assert.Equal(text, File.ReadAllText(file));
        Assert.Empty(_server.Arrivals);
    }

    [Fact]
    public async Task A_file_of_format_1_keeps_opening()
    {
        File.Copy(Repository.PathOf("tests/Plumbline.Testing.Tests/Reported/failures-format-1.json"), await SaveAsync(), overwrite: true);
        var path = NextPath;

        var report = await _server.TestAsync(Notes, Saving with { Phases = Phases.None });

        Assert.Equal(["""/notes {"text":"kept"}""", $"{path}?view=raw "], _server.Arrivals.Take(2).Select(arrival => $"{arrival.Target} {arrival.Text}"));
        Assert.Single(report.Of("not_a_server_error"));
    }

    private string Create()
    {
        var path = NextPath;
        _paths.Add(path);
        return Json(201, $"{{\"id\":{path.Split('/')[^1]}}}");
    }

    private async Task<string> SaveAsync()
    {
        Assert.Single((await _server.TestAsync(Notes, Saving)).Alarms);
        _server.Arrivals.Clear();
        return Assert.Single(Directory.GetFiles(_folder.Root));
    }
}
