namespace Plumbline.Export.Tests.TypeScript;

/// <summary>Exports the contracts that the tests call, and compiles them with their scripts: once, under the strictest settings.</summary>
public sealed class CompiledClients : IDisposable
{
    private static readonly string Cases = Repository.PathOf("tests/Plumbline.Export.Tests/TypeScript/Cases");

    private readonly TempFolder _folder = new();
    private readonly Lazy<Task<PeerResult>> _compilation;

    public CompiledClients() => _compilation = new(CompileAsync);

    internal Task<PeerResult> Compilation => _compilation.Value;

    public static string Export(Input input) => ContractExporter.Export(input, ExportTarget.TypeScript).Text;

    public static Input Case(string name) => Input.From(Path.Combine(Cases, name));

    public string Write(string name, string text) => _folder.Write(name, text);

    /// <summary>What a script of the cases prints.</summary>
    public async Task<string> RunAsync(string script, params string[] arguments)
    {
        await Compilation;
        var result = await NodePeer.RunScriptAsync("typescript", script + ".js", arguments, _folder.Root);
        Assert.True(result.ExitCode == 0, result.Stderr);
        return result.Stdout.Trim();
    }

    public void Dispose() => _folder.Dispose();

    private Task<PeerResult> CompileAsync()
    {
        (string Name, Input Input)[] contracts =
        [
            ("zoo", Case("zoo.yaml")),
            ("split", Case("split/api.yaml")),
            ("stock", Case("stock.yaml")),
            ("lending", Input.From(Repository.PathOf("samples/LendingLibrary/openapi.yaml"))),
            ("oauth", Input.From(Repository.PathOf("samples/LendingLibrary/oauth.yaml"))),
            ("wire", Input.FromText(WireCases.Contract, "wire.json")),
            ("tabs", Input.FromText(WireCases.Swagger, "tabs.json")),
            ("awkward", Input.FromText(AwkwardText.Contract, "awkward.json")),
        ];
        string[] files =
        [
            .. contracts.Select(contract => Write(contract.Name + ".ts", Export(contract.Input))),
            .. Directory.GetFiles(Cases, "*.ts").Select(script => Write(Path.GetFileName(script), File.ReadAllText(script))),
            Write("awkward-types.ts", AwkwardText.TypeChecks),
        ];
        return NodePeer.RunCommandAsync("tsc",
        [
            "--strict", "--target", "es2023", "--module", "commonjs", "--skipLibCheck", "--noUnusedLocals", "--noUnusedParameters", "--exactOptionalPropertyTypes",
            "--erasableSyntaxOnly", "--isolatedModules", "--noUncheckedIndexedAccess", "--noPropertyAccessFromIndexSignature", "--noImplicitReturns", .. files,
        ], _folder.Root);
    }
}
