using System.Text;
using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

public sealed class ExportCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ExportCommandTests() => _folder.Write("stock.yaml", File.ReadAllText(Repository.PathOf("samples/stock/stock.ctr.yaml")));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("openapi")]
    [InlineData("typescript")]
    [InlineData("csharp")]
    [InlineData("postman")]
    [InlineData("html")]
    [InlineData("pact", "--consumer", "shop")]
    public void Check_passes_until_the_contract_changes_and_never_writes(string target, params string[] flags)
    {
        string[] export = ["export", "stock.yaml", "--to", target, "-o", "out/file", .. flags];
        var file = Path.Combine(_folder.Root, "out/file");
        Assert.Contains("out/file: there is no such file", Run(1, [.. export, "--check"]).Stderr);
        Assert.Equal("", Run(0, export).Stderr);

        // As git leaves it on Windows, and some editors.
        var committed = File.ReadAllText(file).Replace("\n", "\r\n");
        File.WriteAllText(file, committed, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));
        Assert.Equal("", Run(0, [.. export, "--check"]).Stdout);

        _folder.Write("stock.yaml", File.ReadAllText(Path.Combine(_folder.Root, "stock.yaml")).Replace("count", "amount"));
        Assert.Matches(@"^error: out/file:\d+:\d+: the file is out of date", Run(1, [.. export, "--check"]).Stderr);
        Assert.Equal(committed, File.ReadAllText(file));
    }

    [Fact]
    public void A_flaw_is_noted_beside_the_output()
    {
        _folder.Write("stock.yaml", File.ReadAllText(Path.Combine(_folder.Root, "stock.yaml")).Replace("60s", "soon"));
        var result = Run(0, "export", "stock.yaml", "--to", "openapi");
        Assert.Equal("set_level", (string)JsonNode.Parse(result.Stdout)["paths"]["/levels/{sku}"]["put"]["operationId"]);
        Assert.StartsWith("note: stock.yaml:16:41: window must be a time", result.Stderr);
    }

    [Theory]
    [InlineData("--to openapi --check", "--check needs the committed file")]
    [InlineData("--to openapi -o stock.yaml", "would overwrite the contract itself")]
    [InlineData("--to openapi --openapi-version 4", "3.0")]
    [InlineData("--to html --consumer shop", "--consumer is for --to pact")]
    [InlineData("--to pact", "--consumer")]
    [InlineData("--to java", "--to takes one of openapi, typescript")]
    [InlineData("--to postman --url http://me:hush@127.0.0.1", "may hold no credentials")]
    public void A_wrong_flag_is_named(string flags, string cause)
    {
        var result = Run(2, ["export", "stock.yaml", .. flags.Split(' ')]);
        Assert.Contains(cause, result.Stderr);
        Assert.DoesNotContain("hush", result.Stderr);
    }

    private PlumbResult Run(int exitCode, params string[] args)
    {
        var result = Plumb.Run(args, _folder.Root);
        Assert.True(result.ExitCode == exitCode, result.Stderr);
        return result;
    }
}
