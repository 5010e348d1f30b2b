namespace Plumbline.Cli.Tests;

public class AuditCommandTests
{
    [Fact]
    public void The_samples_fail_and_the_report_ends_with_the_gaps()
    {
        var result = Plumb.Run(["audit", "v2.yaml", "tests"], Repository.PathOf("samples/consumers"));

        Assert.Equal((1, ""), (result.ExitCode, result.Stderr));
        Assert.All(new[] { "tests/test_shop.py", "tests/shop.test.ts", "tests/ShopTests.cs" }, name => Assert.Contains($"--> {name}:", result.Stdout));
        Assert.Contains("make phone required", result.Stdout.Split("Gaps in the contract")[1]);
    }

    [Fact]
    public void Its_rules_can_be_graded_and_a_missing_path_is_refused()
    {
        using var folder = new TempFolder();
        var contract = Repository.PathOf("samples/consumers/v2.yaml");
        folder.Write("plumb.yaml", "severities: {assumed-status: error}\n");
        folder.Write("test_a.py", "def test_a(client):\n    assert client.get('/orders').status_code == 418\n");

        Assert.Equal(1, Plumb.Run(["audit", contract, "."], folder.Root).ExitCode);
        var missing = Plumb.Run(["audit", contract, "nowhere"], folder.Root);
        Assert.Equal(2, missing.ExitCode);
        Assert.Contains("nowhere", missing.Stderr);
    }
}
