using System.Text.Json.Nodes;
using Plumbline.Schema;

namespace Plumbline.Contracts.Tests;

public sealed class SharedCasesTests
{
    private static readonly string[] UnorderedLists = ["required", "enum", "type", "allOf", "anyOf", "oneOf", "parameters", "security", "servers", "consumes", "produces"];

    [Fact]
    public void Every_labelled_pair_gets_its_verdict_and_every_break_its_proof()
    {
        var folders = Directory.GetDirectories(SharedData.PathOf("cases/breaking"));

        Assert.Equal(88, folders.Length);
        Assert.All(folders, folder =>
        {
            var (old, @new) = (Load(folder, "old.yaml"), Load(folder, "new.yaml"));
            var findings = Changes.Between(old, @new);
            var errors = findings.FindAll(finding => finding.Severity == Severity.Error);
            Assert.Equal(Path.GetFileName(folder).StartsWith("breaks-", StringComparison.Ordinal), errors.Count > 0);
            Assert.DoesNotContain(findings, finding => finding.Rule == "undecided");
            Assert.All(errors, error => Assert.True(error is { Hint: not null, Location: not null, Operation: not null } && error.Witness is null == error.Pointer is null, error.Message));
            Assert.All(errors.Where(error => error.Witness is not null && error.Part.Contains("body")), error => Assert.Equal(
                (error.Witness.AcceptedBy == VersionSide.Old, error.Witness.AcceptedBy == VersionSide.New), (Accepts(old, error), Accepts(@new, error))));
        });
    }

    [Fact]
    public void Every_real_contract_shows_no_change_against_itself_or_a_reordered_copy()
    {
        var files = Directory.GetFiles(SharedData.PathOf("corpora/specs"), "*.*", SearchOption.AllDirectories).Where(file => Path.GetExtension(file) != ".md").ToList();

        Assert.Equal(121, files.Count);
        Assert.All(files, file =>
        {
            var contract = Contract.Load(Input.From(file));
            var text = contract.Document.Root.ToString();
            var reordered = Contract.Parse(Reversed(JsonNode.Parse(text), null, [.. UnorderedLists.Where(list => !Enumerable.Range(0, 10).Any(digit => text.Contains($"/{list}/{digit}")))]).ToJsonString());
            Assert.All([Contract.Load(Input.From(file)), reordered], copy => Assert.DoesNotContain(
                BreakingChanges.BetweenContracts(contract, copy).Findings, finding => finding.Rule != ContractRules.ContractFlaw || finding.Severity != Severity.Info));
        });
    }

    [Fact]
    public void Bare_schemas_get_the_verdicts_of_exact_inclusion_on_the_containment_suite()
    {
        var options = new SchemaOptions { AssertFormats = false };
        var tests = ((string[])["valid", "nonvalid", "unions"]).SelectMany(kind => Directory.GetFiles(SharedData.PathOf($"suites/containment/{kind}")))
            .SelectMany(file => Input.From(file).Read().Root.Items).ToList();

        Assert.NotEmpty(tests);
        Assert.All(tests, test =>
        {
            var (old, @new) = (JsonSchema.Compile(test["schema1"], options), JsonSchema.Compile(test["schema2"], options));
            Assert.True(BreakingChanges.BetweenSchemas(old, @new).Fails() == (old.IsWithin(@new).Verdict == InclusionVerdict.Refuted), test.ToString());
        });
    }

    private static Contract Load(string folder, string name) => Contract.Load(Input.From(Path.Combine(folder, name)));

    private static bool Accepts(Contract contract, Finding change)
    {
        var target = new BodyTarget(change.Operation) { IsRequest = change.Part.StartsWith("request", StringComparison.Ordinal) };
        return !contract.ValidateBodies(target, [Input.FromText(change.Witness.Value.ToString(), "witness.json")]).Fails();
    }

    // Reverses every map, and the lists named. A list that a reference points into by position must stay as it is.
    private static JsonNode Reversed(JsonNode node, string key, string[] lists) => node switch
    {
        JsonObject map => new JsonObject(map.Reverse().Select(member => KeyValuePair.Create(member.Key, Reversed(member.Value, member.Key, lists)))),
        JsonArray list => new JsonArray([.. (lists.Contains(key) ? list.Reverse() : list).Select(item => Reversed(item, null, lists))]),
        _ => node?.DeepClone(),
    };
}
