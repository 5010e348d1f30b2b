using System.Text.RegularExpressions;

namespace Plumbline.Contracts.Tests;

/// <summary>Pins every structural error of the corpus on which we and <c>redocly lint</c> disagree, with what settles it.</summary>
public class RedoclyParityTests
{
    private static readonly (string Only, string File, string Place, int Count)[] Explained =
    [
        // 3.0, Reference Object: "This object cannot be extended with additional properties and any properties added SHALL be ignored."
        // Redocly checks an allOf that stands beside a $ref. We report that it stands there, under no-$ref-siblings.
        ("redocly", "directory/dnd5eapi.co.json", "/schema/allOf$", 1),

        // 3.0, Schema Object, items: "Inline or referenced schema MUST be of a Schema Object". This reference leads to a parameter.
        // Redocly blames four fields of that parameter, which is sound where it stands. We blame the reference.
        ("redocly", "directory/enode.io.json", "/parameters/1/(explode|in|name|schema)$", 4),
        ("plumb", "directory/enode.io.json", @"/schema/items/\$ref$", 1),

        // 3.0, Info Object, termsOfService: "MUST be in the format of a URL." It holds two, with " | " between them.
        ("plumb", "directory/gisgraphy.com.json", "^/info/termsOfService$", 1),

        // 3.0, Response Object, content: "The key is a media type or media type range". These keys are "file", "etat" and "exemple1".
        ("plumb", "directory/isendpro.com.json", "/content/(file|etat|exemple1)$", 7),

        // Specification Extensions: "The value can be null, a primitive, an array or an object." Redocly has its own form for x-code-samples.
        ("redocly", "features/3.0/readme-extensions.yaml", "/x-code-samples/\\d/", 6),
        ("redocly", "features/3.1/readme-extensions.yaml", "/x-code-samples/\\d/", 5),

        // 3.1, Schema Object: it "supports keywords from any other vocabularies, or entirely arbitrary properties".
        // So nullable is legal, though it does nothing, and we warn of it under unknown-keyword.
        ("redocly", "features/3.1/readme.yaml", "/nullable$", 498),
        ("redocly", "features/3.1/schema-types.yaml", "/nullable$", 3),

        // 3.1, Specifying Schema Dialects: $schema "MUST be used to determine which dialect should be used when processing the schema",
        // and jsonSchemaDialect sets its default. These schemas are of draft 4, where exclusiveMinimum and exclusiveMaximum are booleans.
        ("redocly", "features/3.1/schema-validation-local.yaml", "/parameters/3/schema/exclusive", 2),
        ("redocly", "features/3.1/schema-validation-top-level.yaml", "/parameters/1/schema/exclusive", 2),
    ];

    [Fact]
    public async Task Every_disagreement_is_explained()
    {
        var corpus = SharedData.PathOf("corpora/specs");
        string[] files = [.. Directory.GetFiles(corpus, "*", SearchOption.AllDirectories).Where(file => Path.GetExtension(file) is ".json" or ".yaml").Order(StringComparer.Ordinal)];
        using var folder = new TempFolder();
        var config = folder.Write("redocly.yaml", "rules: {struct: error, no-unresolved-refs: error}");
        var structureOnly = new LintOptions { Report = new() { Settings = Settings.Load(folder.Write("plumb.yaml", OtherRulesOff())) } };

        // Relative names come back as they are, even where the folder is reached through a link.
        var names = files.Select(file => Path.GetRelativePath(corpus, file));
        var peer = NodePeer.RunCommandAsync("redocly", ["lint", "--config", config, "--format", "json", "--max-problems", "100000", .. names], corpus);
        var ours = ContractLinter.LintAll(files.Select(file => Input.From(file)), structureOnly, TestContext.Current.CancellationToken).Findings
            .Select(finding => (File: Path.GetRelativePath(corpus, finding.Location.File), Place: finding.Pointer)).ToList();

        // It writes one JSON object after another.
        var reports = Value.Parse($"[{(await peer).Stdout.Replace("\n}{", "\n},{")}]");
        var theirs = reports.Items.SelectMany(report => report["problems"].Items).Select(problem => problem["location"][0])
            .Select(location => (File: location["source"]["ref"].GetString(), Place: location["pointer"].GetString()[1..])).ToList();

        var differences = ours.Where(error => !theirs.Contains(error)).Select(error => (Only: "plumb", error.File, error.Place))
            .Concat(theirs.Where(error => !ours.Contains(error)).Select(error => (Only: "redocly", error.File, error.Place)))
            .CountBy(error => Explained.Select(known => (known.Only, known.File, known.Place))
                .FirstOrDefault(known => (known.Only, known.File) == (error.Only, error.File) && Regex.IsMatch(error.Place, known.Place), error));
        Assert.Equal((121, 121, 8), (files.Length, reports.Count, ours.Count(theirs.Contains)));
        Assert.Equal(Explained.Order(), differences.Select(entry => (entry.Key.Only, entry.Key.File, entry.Key.Place, entry.Value)).Order());
    }

    private static string OtherRulesOff() =>
        "severities:\n" + string.Concat(ContractLinter.Rules.Except(["oas2-schema", "oas3-schema", "invalid-ref", "contract-flaw"]).Select(rule => $"  {rule}: 'off'\n"));
}
