namespace Plumbline.Drift.Tests;

/// <summary>Users commit their stores, so the one in format-1 must keep opening. Never regenerate it.</summary>
public sealed class FormatTests
{
    private const string Key = "GET /orders/{id}";
    private const string Order = """
        {"id":70,"status":"paid","note":null,"placed":"2026-02-01T10:00:00Z","stock":{"2000":1.5},
         "payments":[{"type":"card","expired":false},{"type":"transfer","days":3}]}
        """;

    private static readonly string Root = Repository.PathOf("tests/Plumbline.Drift.Tests/Baselines/format-1");

    private readonly SchemaGuard _guard = new(new FolderBaselineStore(Root), new GuardOptions { AutoSnapshot = false });

    [Fact]
    public async Task It_is_found_under_its_key_and_written_back_as_it_was()
    {
        var baseline = Assert.Single(await _guard.ListVersionsAsync(Key));
        var text = File.ReadAllText(Assert.Single(Directory.GetFiles(Root, "*", SearchOption.AllDirectories)));

        Assert.Equal((1, 60, "shop"), (baseline.Version, baseline.Samples, baseline.Metadata["team"].GetString()));
        Assert.Equal(text, baseline.ToJson());
        Assert.Equal(text, Baseline.Parse(text).ToJson());
    }

    [Theory]
    [InlineData("70", "71", null)]
    [InlineData("\"paid\"", "\"lost\"", "/status")]
    [InlineData("1.5", "\"1.5\"", "/stock/2000")]
    [InlineData(",\"days\":3", "", "/payments/1/days")]
    public async Task It_still_knows_its_enumerations_maps_and_variants(string from, string to, string? pointer)
    {
        var report = await _guard.CheckAsync(Key, Value.Parse(Order.Replace(from, to)));

        Assert.Equal(pointer, report.Findings.SingleOrDefault()?.Pointer);
    }

    [Fact]
    public async Task A_baseline_too_deep_to_read_back_is_not_stored()
    {
        using var folder = new TempFolder();
        var guard = new SchemaGuard(new FolderBaselineStore(folder.Root));
        var deep = Value.Parse($"{string.Concat(Enumerable.Repeat("{\"a\":", 510))}1{new string('}', 510)}");

        Assert.Contains("nest too deeply", (await Assert.ThrowsAsync<PlumblineException>(() => guard.SnapshotAsync("deep", deep))).Message);
        Assert.Empty(await guard.ListKeysAsync());
    }
}
