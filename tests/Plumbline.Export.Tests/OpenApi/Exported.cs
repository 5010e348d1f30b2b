using Plumbline.Contracts;

namespace Plumbline.Export.Tests;

/// <summary>A contract and its export as OpenAPI.</summary>
internal sealed class Exported
{
    private readonly Input _source;
    private readonly ExportOptions _options;

    public Exported(Input source, string version = null, bool yaml = false)
    {
        (_source, _options) = (source, new ExportOptions { OpenApiVersion = version, Yaml = yaml });
        Result = ContractExporter.Export(source, ExportTarget.OpenApi, _options);
    }

    public ExportResult Result { get; }

    public Input Output => Input.FromText(Result.Text, _options.Yaml ? "exported.yaml" : "exported.json");

    public Value Root => field.Exists ? field : field = Output.Read().Root;

    public List<string> Losses => [.. Result.Warnings.Where(warning => warning.Rule == "not-exported").Select(warning => warning.Message)];

    public static IEnumerable<string> Corpus() => Directory.EnumerateFiles(SharedData.PathOf("corpora/specs"), "*", SearchOption.AllDirectories)
        .Where(path => !path.EndsWith(".md", StringComparison.Ordinal)).Order(StringComparer.Ordinal);

    /// <summary>The slower checks take the larger contracts only in a soak run.</summary>
    public static bool GetsEveryCheck(string path) => new FileInfo(path).Length < 20_000 || Environment.GetEnvironmentVariable("PLUMBLINE_SOAK") is not null;

    public static Exported Of(string text, string version = null) => new(Input.FromText(text, "contract.yaml"), version);

    /// <summary>The findings of every severity, from the source to the export and back.</summary>
    public List<string> Changes()
    {
        var (source, output) = (Contract.Load(_source), Contract.Load(Output));
        return [.. Between(source, output, "forth"), .. Between(output, source, "back")];
    }

    /// <summary>The linter's errors under each rule that finds more in the export than in the source.</summary>
    public IEnumerable<string> AddedErrors()
    {
        static List<Finding> ErrorsIn(Input contract) => [.. ContractLinter.Lint(contract).Findings.Where(finding => finding.Severity == Severity.Error)];
        static string Kind(Finding finding) => finding.Rule.Replace("oas2-", "oas3-", StringComparison.Ordinal);
        var after = ErrorsIn(Output);
        var before = (after.Count == 0 ? [] : ErrorsIn(_source)).ToLookup(Kind);
        return after.GroupBy(Kind).Where(rule => rule.Count() > before[rule.Key].Count()).SelectMany(rule => rule.Take(3)).Select(finding => $"{finding.Rule}: {finding.Message}");
    }

    public string Again() => ContractExporter.Export(Output, ExportTarget.OpenApi, _options).Text;

    /// <summary>Asserts what stands at a pointer, given as YAML.</summary>
    public Exported Has(string pointer, string expected)
    {
        var (wanted, found) = (Document.Parse(expected, "expected.yaml").Root, JsonPointer.Resolve(Root, pointer));
        Assert.True(wanted == found, $"{pointer}\nexpected {wanted}\nfound    {(found.Exists ? found : Root)}");
        return this;
    }

    /// <summary>Asserts that nothing was lost, changed or left dangling.</summary>
    public Exported IsFaithful()
    {
        Assert.Equal("", string.Join('\n', Losses.Concat(Changes()).Concat(AddedErrors()).Concat(Contract.Load(Output).Flaws.Select(flaw => flaw.Message))));
        Assert.Equal(Result.Text, Again());
        return this;
    }

    private static IEnumerable<string> Between(Contract before, Contract after, string way) => BreakingChanges.BetweenContracts(before, after).Findings
        .Where(finding => finding.Rule is not ("contract-flaw" or "duplicate-key"))
        .Select(finding => $"{way}: {finding.Severity} {finding.Rule} {finding.Operation} {finding.Part}: {finding.Message}");
}
