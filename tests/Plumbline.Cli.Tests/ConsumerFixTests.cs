using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

public sealed class ConsumerFixTests : IDisposable
{
    private const string Careless = "import requests\r\nprint('é', requests.get(BASE + '/products/1').json()['unit_price'])";

    private static readonly string Shop = Repository.PathOf("samples/consumers/v2.yaml");

    private readonly TempFolder _folder = new();
    private string _shopUrl = "";

    [Theory]
    [InlineData("typescript")]
    [InlineData("python")]
    [InlineData("csharp")]
    [InlineData("go")]
    [InlineData("java")]
    public async Task A_fixed_sample_compiles_and_runs_against_the_mock(string language)
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf($"samples/consumers/{language}")))
        {
            _folder.Write(Path.GetFileName(file), File.ReadAllBytes(file));
        }

        var (before, after, again) = (Report(), Report("--fix"), Report("--fix"));
        Assert.InRange(Fixable(after), 0, 0.15 * Fixable(before));
        Assert.InRange(Fixable(before), 8, int.MaxValue);
        Assert.Equal(0, (int)again["summary"]["fixed"]);
        Assert.Equal(after["findings"].ToJsonString(), again["findings"].ToJsonString());

        using var mock = Plumb.Start(["mock", Shop, "--port", "0", "--quiet"], _folder.Root);
        try
        {
            _shopUrl = new Uri(new Uri((await mock.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken)).Split(' ')[^1]), "/api").ToString();
            var printed = await CompileAndRunAsync(language);
            Assert.All(["Green tea", "4.5", "Ada", "LS1 4AP", "2026"], value => Assert.Contains(value, printed, StringComparison.Ordinal));
        }
        finally
        {
            mock.Kill();
        }
    }

    [Fact]
    public async Task The_diff_of_a_dry_run_gives_the_bytes_that_a_fix_writes()
    {
        string[] names = ["a.py", "b c.py"];
        byte[][] contents = [Encoding.UTF8.GetBytes("\uFEFF" + Careless), Encoding.Latin1.GetBytes(Careless)];
        var paths = names.Zip(contents, _folder.Write).ToList();
        using (var dry = Plumb.Start(["consumers", Shop, ".", "--dry-run", "-o", "report.txt"], _folder.Root))
        {
            await using var diff = File.Create(Path.Combine(_folder.Root, "fix.diff"));
            await dry.StandardOutput.BaseStream.CopyToAsync(diff, TestContext.Current.CancellationToken);
            await dry.WaitForExitAsync(TestContext.Current.CancellationToken);
            Assert.Equal(1, dry.ExitCode);
        }

        Assert.Equal(contents, paths.Select(File.ReadAllBytes));
        await RunAsync("git", "apply", "fix.diff");
        var patched = paths.ConvertAll(File.ReadAllBytes);
        _ = names.Zip(contents, _folder.Write).ToList();
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(paths[0], (UnixFileMode)0b111_101_000);
        }

        var result = Plumb.Run(["consumers", Shop, ".", "--fix"], _folder.Root);

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("4 fixes made in 2 files.", result.Stdout, StringComparison.Ordinal);
        Assert.Equal(patched, paths.Select(File.ReadAllBytes));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(paths[0]) == (UnixFileMode)0b111_101_000);
    }

    [Fact]
    public void A_rule_that_is_turned_off_is_not_fixed()
    {
        _folder.Write("a.py", Careless);
        _folder.Write("plumb.yaml", "severities:\n  unhandled-error: off\n");

        Assert.Equal(["rename unit_price to unitPrice"], Report("--fix")["fixes"].AsArray().Select(fix => (string)fix["description"]));
    }

    public void Dispose() => _folder.Dispose();

    private static int Fixable(JsonNode report) => report["findings"].AsArray().Count(finding =>
        (string)finding["rule"] is "unhandled-error" or "deprecated-call" || ((string)finding["message"]).Contains("; it is called ", StringComparison.Ordinal));

    private static string Tool(string variable)
    {
        var tool = Environment.GetEnvironmentVariable(variable);
        Assert.SkipWhen(string.IsNullOrEmpty(tool), $"Set {variable}, as .ci/run does.");
        return tool;
    }

    private JsonNode Report(params string[] flags) => JsonNode.Parse(Plumb.Run(["consumers", Shop, ".", "-f", "json", .. flags], _folder.Root).Stdout);

    private async Task<string> CompileAndRunAsync(string language)
    {
        switch (language)
        {
            case "typescript":
                Directory.CreateSymbolicLink(Path.Combine(_folder.Root, "node_modules"), Path.GetDirectoryName(NodePeer.Package("axios")));
                await RunAsync("node", Path.Combine(NodePeer.Package("typescript"), "bin/tsc"));
                return await RunAsync("node", "dist/main.js");
            case "python":
                return await RunAsync(Tool("PLUMBLINE_PYTHON"), "main.py");
            case "go":
                return await RunAsync(Tool("PLUMBLINE_GO"), "run", ".");
            case "java":
                var (javac, jars) = (Tool("PLUMBLINE_JAVAC"), Tool("PLUMBLINE_JARS"));
                var classPath = string.Join(Path.PathSeparator, [".", .. ((string[])["core", "databind", "annotations"]).Select(part => Path.Combine(jars, $"jackson-{part}.jar"))]);
                await RunAsync(javac, ["-J-XX:TieredStopAtLevel=1", "-cp", classPath, .. Directory.GetFiles(_folder.Root, "*.java")]);
                return await RunAsync(javac[..^1], "-XX:TieredStopAtLevel=1", "-cp", classPath, "Main");
            default:
                return await CompileAndRunCSharpAsync();
        }
    }

    /// <summary>The SDK's compiler by itself takes a third of the time of a build.</summary>
    private async Task<string> CompileAndRunCSharpAsync()
    {
        var runtime = Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory());
        var compiler = Directory.GetDirectories(Path.Combine(runtime, "../../../sdk"), $"{Environment.Version.Major}.*").Select(sdk => Path.Combine(sdk, "Roslyn/bincore/csc.dll")).Where(File.Exists).Max();
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Where(path => Path.GetDirectoryName(path) == runtime);
        _folder.Write("Usings.cs", string.Concat(((string[])["", ".Collections.Generic", ".IO", ".Linq", ".Net.Http", ".Threading", ".Threading.Tasks"]).Select(name => $"global using System{name};")));
        _folder.Write("client.runtimeconfig.json", $$"""{"runtimeOptions": {"framework": {"name": "Microsoft.NETCore.App", "version": "{{Environment.Version.Major}}.0.0"} } }""");
        await RunAsync("dotnet", [compiler, "-nologo", "-nullable:enable", "-out:client.dll", .. references.Select(path => $"-reference:{path}"), .. Directory.GetFiles(_folder.Root, "*.cs")]);
        return await RunAsync("dotnet", "client.dll");
    }

    private async Task<string> RunAsync(string program, params string[] arguments)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = _folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["SHOP_URL"] = _shopUrl, ["NO_PROXY"] = "127.0.0.1", ["no_proxy"] = "127.0.0.1" },
        });
        var (stdout, stderr) = (process.StandardOutput.ReadToEndAsync(cancellation), process.StandardError.ReadToEndAsync(cancellation));
        await process.WaitForExitAsync(cancellation);
        Assert.True(process.ExitCode == 0, $"{program}: {await stdout}{await stderr}");
        return await stdout;
    }
}
