using System.Text.Json;

namespace Plumbline.Export.Tests.TypeScript;

public sealed class FileTests
{
    private static readonly string[] Methods = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

    [Fact]
    public async Task EveryContractOfTheCorpusCompilesAndHasEveryPath()
    {
        var contracts = Directory.GetFiles(SharedData.PathOf("corpora/specs"), "*", SearchOption.AllDirectories).Where(file => Path.GetExtension(file) is ".json" or ".yaml").ToList();
        using var folder = new TempFolder();
        var files = contracts.Select((contract, i) =>
        {
            var paths = Input.From(contract).Read().Root["paths"].Members.Where(path => !path.Name.StartsWith("x-", StringComparison.Ordinal));
            var uses = paths.SelectMany(path => path.Value.Members.Select(member => member.Name).Intersect(Methods)
                .Select(method => $"[\"{method}\"][\"responses\"]").Append("[\"parameters\"]").Select(use => $"paths[{JsonSerializer.Serialize(path.Name)}]{use}"));
            return folder.Write($"{i}-{Path.GetFileName(contract)}.ts", $"{CompiledClients.Export(Input.From(contract))}type EveryPath = [{string.Join(",\n", uses)}];");
        });

        var result = await NodePeer.RunCommandAsync("tsc", ["--strict", "--noEmit", "--skipDefaultLibCheck", .. files], folder.Root);

        Assert.True(contracts.Count > 100);
        Assert.Equal(new PeerResult(0, "", ""), result);
    }

    [Fact]
    public void TheTextIsTheSameInAnyFolderAndHasNoImports()
    {
        using var folder = new TempFolder();
        var original = Repository.PathOf("tests/Plumbline.Export.Tests/TypeScript/Cases/split");
        var copies = Directory.GetFiles(original).Order().Select(file => folder.Write(Path.GetFileName(file), File.ReadAllText(file).ReplaceLineEndings("\r\n"))).ToList();

        var text = CompiledClients.Export(Input.From(copies[0]));

        Assert.Equal(CompiledClients.Export(CompiledClients.Case("split/api.yaml")), text);
        Assert.DoesNotMatch(@"\b(import|require)\b|\r", text);
    }

    [Fact]
    public void DescriptionsAndDeprecationsAreJsDoc()
    {
        var text = CompiledClients.Export(CompiledClients.Case("zoo.yaml"));

        Assert.Contains("    /**\n     * @default 30\n     * @deprecated\n     */\n    age?: number | null;", text);
        Assert.Contains("    /**\n     * POST /photos\n     * @deprecated\n     */\n    addPhoto: ", text);
        Assert.Contains("/** The keeper. */\n            200: {", text);
    }

    [Fact]
    public void TheUrlOptionReplacesEveryServer()
    {
        var text = ContractExporter.Export(CompiledClients.Case("zoo.yaml"), ExportTarget.TypeScript, new() { Url = new("http://127.0.0.1:1/x/") }, TestContext.Current.CancellationToken).Text;

        Assert.Contains("defaultBaseUrl: string = \"http://127.0.0.1:1/x\";", text);
        Assert.DoesNotContain("zoo.example", text);
    }

    [Fact]
    public void UnionsThatMultiplyPastTheCompilersLimitAreLeftOutWithAWarning()
    {
        var unions = Enumerable.Range(0, 20).Select(i => $"{{ anyOf: [{{ required: [a{i}] }}, {{ required: [b{i}] }}] }}");
        var input = Input.FromText($"openapi: 3.1.0\ncomponents: {{ schemas: {{ Wide: {{ allOf: [{string.Join(", ", unions)}, {{ required: [last] }}] }} }} }}", "api.yaml");

        var result = ContractExporter.Export(input, ExportTarget.TypeScript, null, TestContext.Current.CancellationToken);

        Assert.Contains("unions multiply", Assert.Single(result.Warnings).Message);
        Assert.Equal([true, false, true], ((string[])["a0:", "a19:", "last:"]).Select(result.Text.Contains));
    }

    [Fact]
    public void ABodyThatTheClientCannotWriteIsAWarning()
    {
        var result = ContractExporter.Export(Input.From(Repository.PathOf("samples/LendingLibrary/openapi.yaml")), ExportTarget.TypeScript, null, TestContext.Current.CancellationToken);

        Assert.Equal("the client cannot write text/csv from a value, so POST /imports takes its body as text or bytes", Assert.Single(result.Warnings).Message);
    }
}
