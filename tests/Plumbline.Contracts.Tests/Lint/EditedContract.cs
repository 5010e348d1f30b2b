namespace Plumbline.Contracts.Tests;

/// <summary>A document of Cases/clean.yaml with some edits, and what the linter finds in it with every rule on.</summary>
internal static class EditedContract
{
    private static readonly Value Clean = Cases("clean.yaml");

    private static readonly LintOptions EveryRule = new() { Ruleset = Input.FromText("extends: [[spectral:oas, all]]", "all.yaml") };

    public static Value Cases(string file) => Input.From(Repository.PathOf($"tests/Plumbline.Contracts.Tests/Lint/Cases/{file}")).Read().Root;

    public static string Text(string version, Value edits) => edits.Members
        .Aggregate(Clean[version], (document, edit) => Graft.At(document, Place(version, edit.Name), edit.Value.AsString() == "REMOVE" ? default : edit.Value)).ToString();

    public static IReadOnlyList<Finding> ByDefault(string version, Value edits) => Lint(version, edits, null);

    /// <summary>Spectral's rules, the opt-in ones too, and our own default ones.</summary>
    public static IEnumerable<Finding> ByEveryRule(string version, Value edits) => Lint(version, edits, EveryRule).UnionBy(ByDefault(version, edits), finding => finding.Fingerprint);

    public static string Place(string version, string pointer)
    {
        const string Path = "/paths/~1pets~1{id}";
        var steps = Uri.UnescapeDataString(pointer).Split('/');
        steps[0] = steps[0] switch
        {
            "PATH" => Path,
            "GET" => $"{Path}/get",
            "ID" => $"{Path}/get/parameters/0",
            "BODY" => $"{Path}/get/responses/200{(version == "2.0" ? "" : "/content/application~1json")}",
            "PET" => version == "2.0" ? "/definitions/Pet" : "/components/schemas/Pet",
            _ => "",
        };
        return string.Join('/', steps);
    }

    private static IReadOnlyList<Finding> Lint(string version, Value edits, LintOptions options) =>
        ContractLinter.Lint(Input.FromText(Text(version, edits), "api.json"), options, TestContext.Current.CancellationToken).Findings;
}
