namespace Plumbline.Cli.Tests;

public sealed class LintTests : IDisposable
{
    private const string Sound = "openapi: 3.1.0\ninfo: {title: T, version: 1.0.0}\npaths: {}\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_error_is_shown_at_its_line_and_exits_1()
    {
        _folder.Write("api.yaml", Sound + "components:\n  schemas:\n    Pet:\n      type: strng\n");

        var result = Plumb.Run(["lint", "api.yaml"], _folder.Root);

        Assert.Equal((1, ""), (result.ExitCode, result.Stderr));
        Assert.StartsWith("error[oas3-schema]  /components/schemas/Pet/type", result.Stdout);
        Assert.Contains("(did you mean \"string\"?)\n", result.Stdout);
        Assert.Contains("--> api.yaml:7:13", result.Stdout);
    }

    [Fact]
    public void The_contracts_and_severities_of_plumb_yaml_apply()
    {
        _folder.Write("a.yaml", Sound);
        _folder.Write("plumb.yaml", "contracts: [a.yaml]\nseverities: {info-license: error, info-contact: 'off'}\n");

        var result = Plumb.Run(["lint", "-f", "json"], _folder.Root);

        Assert.Equal(1, result.ExitCode);
        Assert.Equal(
            ["info-description warning", "info-license error", "oas3-api-servers warning"],
            Value.Parse(result.Stdout)["findings"].Items.Select(finding => $"{finding["rule"].GetString()} {finding["severity"].GetString()}").Order());
    }

    [Fact]
    public void A_file_that_cannot_be_read_exits_2_and_the_others_are_linted()
    {
        _folder.Write("torn.yaml", "openapi: [");

        var result = Plumb.Run(["lint", "torn.yaml", "-"], _folder.Root, stdin: Sound);

        Assert.Equal(2, result.ExitCode);
        Assert.StartsWith("error: torn.yaml:1:", result.Stderr);
        Assert.Contains("warning[info-contact]", result.Stdout);
    }

    [Fact]
    public void The_specifications_passing_documents_exit_0()
    {
        var files = Directory.GetDirectories(SharedData.PathOf("suites/openapi"), "pass", SearchOption.AllDirectories).SelectMany(Directory.GetFiles).ToArray();

        var result = Plumb.Run(["lint", "--min-severity", "error", .. files], _folder.Root);

        Assert.Equal(78, files.Length);
        Assert.True(result.ExitCode == 0, result.Stdout + result.Stderr);
    }
}
