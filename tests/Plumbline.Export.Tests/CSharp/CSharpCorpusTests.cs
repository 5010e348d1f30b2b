namespace Plumbline.Export.Tests;

public sealed class CSharpCorpusTests
{
    /// <summary>PLUMBLINE_SOAK asks the compiler for every warning, and tries that many values of each schema.</summary>
    private static readonly int? Soak = int.TryParse(Environment.GetEnvironmentVariable("PLUMBLINE_SOAK"), out var factor) ? factor : null;

    private static readonly Lazy<List<ExportedApi>> Corpus = new(() =>
    {
        var files = Directory.GetFiles(SharedData.PathOf("corpora/specs"), "*", SearchOption.AllDirectories).Where(path => Path.GetExtension(path) is ".json" or ".yaml").Order(StringComparer.Ordinal);
        List<ExportedApi> apis = [.. files.Select((path, i) => new ExportedApi(Input.From(path), $"{FixedCode.Namespace}.Api{i}"))];
        var sources = apis.Select(api => ($"{api.Namespace}-{Path.GetFileName(api.Input.Name)}", FixedCode.Without(api)));
        var assembly = CSharpCompiler.Compile([("Fixed", FixedCode.Once), .. sources], CSharpCompiler.Web, isQuick: Soak is null);
        apis.ForEach(api => api.Assembly = assembly);
        return apis;
    });

    /// <summary>The contracts that show one feature each.</summary>
    private static IEnumerable<ExportedApi> Exercised => Corpus.Value.Where(api => !api.Input.Name.Contains("directory", StringComparison.Ordinal));

    [Fact]
    public void Every_contract_compiles_and_has_a_method_for_each_operation()
    {
        Assert.True(Corpus.Value.Count >= 120);
        Assert.All(Corpus.Value, api => Assert.Equal(api.Contract.Operations.Count, api.Server.GetMethods().Length));
    }

    [Fact]
    public void Valid_responses_pass_through_the_records_unchanged()
    {
        var faults = new List<string>();
        var values = Exercised.Sum(api => RoundTrips.Run(api, Soak ?? 1, faults));
        Assert.True(values > 100);
        Assert.True(faults.Count == 0, $"Of {values} values:\n{string.Join('\n', faults)}");
    }

    [Fact]
    public async Task Each_client_reaches_its_own_server_with_the_arguments_that_it_was_given()
    {
        await using var trips = new CallTrips(Exercised);
        var calls = await trips.RunAsync(Soak ?? 1);
        Assert.True(calls > 300);
        Assert.True(trips.Faults.Count == 0, $"Of {calls} calls:\n{string.Join('\n', trips.Faults)}");
    }
}
