namespace Plumbline.Contracts.Tests;

public class StructureLintTests
{
    private static readonly Value Cases = EditedContract.Cases("structure.yaml");

    public static TheoryData<int, string> Rows => [.. Cases.Items.Select((item, position) => (position, item["says"].GetString()))];

    [Theory]
    [MemberData(nameof(Rows))]
    public void One_fault_gives_one_error(int position, string message)
    {
        var (item, version) = (Cases[position], Cases[position]["in"].GetString());

        var errors = EditedContract.ByDefault(version, item["edit"]).Where(finding => finding.Severity == Severity.Error);

        Assert.Equal([(message, EditedContract.Place(version, item["at"].GetString()))], errors.Select(finding => (finding.Message, finding.Pointer)));
    }

    [Theory]
    [InlineData("2.0", """{"BODY/schema":{"type":"file"},"PET/type":["object","null"],"/securityDefinitions/oauth/scopes/x-a":{}}""")]
    [InlineData("3.0", """{"ID/allowReserved":false,"ID/allowEmptyValue":false,"/info/termsOfService":"/terms","PET/additionalProperties":false}""")]
    [InlineData("3.1", """{"PET/properties/a":true,"PET/required":[],"BODY/schema/description":"a","GET/responses":"REMOVE"}""")]
    [InlineData("3.1", """{"PET/$id":"https://pets.test/pet","PET/$defs":{"a":{"$anchor":"a"}},"PET/properties/a":{"$ref":"#/$defs/a"},"PET/properties/b":{"$ref":"#a"}}""")]
    [InlineData("3.1", """{"/jsonSchemaDialect":"http://json-schema.org/draft-04/schema#","PET/$schema":"https://json-schema.org/draft/2020-12/schema","PET/exclusiveMinimum":1}""")]
    [InlineData("3.2", """{"GET/responses/200/description":"REMOVE","PATH/additionalOperations":{"LOCK":{"parameters":[{"$ref":"#/paths/~1pets~1{id}/get/parameters/0"}]}}}""")]
    public void What_a_version_allows_is_no_error(string version, string edits) =>
        Assert.DoesNotContain(EditedContract.ByDefault(version, Value.Parse(edits)), finding => finding.Severity == Severity.Error);

    [Fact]
    public void The_specifications_suite_passes_and_fails_as_it_should()
    {
        var files = Directory.GetFiles(SharedData.PathOf("suites/openapi"), "*.yaml", SearchOption.AllDirectories);

        var wrong = files.Where(file =>
        {
            var report = ContractLinter.Lint(Input.From(file), null, TestContext.Current.CancellationToken);
            var mustFail = Path.GetFileName(Path.GetDirectoryName(file)) == "fail";
            return report.Findings.Any(finding => finding.Rule == "oas3-schema") != mustFail || report.Fails() != mustFail;
        });

        Assert.Equal(118, files.Length);
        Assert.Empty(wrong);
    }

    [Theory]
    [InlineData("2.0", "PET/example PET/default PET/x-example ID/x-example ID/default PET/properties/name/example")]
    [InlineData("3.0", "PET/example PET/default PET/properties/name/example ID/example ID/schema/example BODY/example")]
    [InlineData("3.1", "PET/example PET/default PET/const ID/example BODY/example BODY/schema/example")]
    [InlineData("3.2", "PET/example PET/default ID/example BODY/example")]
    public void A_null_example_is_a_value(string version, string places)
    {
        var edits = places.Split(' ').Select(place => $"\"{place}\":null").Concat(version == "2.0"
            ? ["\"BODY/examples\":{\"application/json\":null}"]
            : [
                "\"BODY/examples\":{\"a\":{\"value\":null}}", "\"ID/examples\":{\"a\":{\"value\":null}}",
                "\"GET/responses/200/headers\":{\"A\":{\"schema\":{},\"example\":null},\"B\":{\"schema\":{},\"examples\":{\"a\":{\"value\":null}}}}",
                "\"/components/examples\":{\"a\":{\"value\":null}},\"ID/examples\":{\"a\":{\"$ref\":\"#/components/examples/a\"}}",
                "\"GET/requestBody\":{\"content\":{\"application/json\":{\"schema\":{},\"example\":null}}}",
                .. version == "3.0" ? [] : (string[])["\"PET/examples\":[null]"],
                .. version == "3.2" ? (string[])["\"BODY/examples\":{\"a\":{\"dataValue\":null}}"] : [],
            ]);

        // Null may well break a schema, which the rules on examples and defaults say. To every other rule it is an example like any.
        Assert.All(edits, edit => Assert.DoesNotContain(
            EditedContract.ByEveryRule(version, Value.Parse($"{{{edit}}}")),
            finding => SpectralRules.All.Concat(ReadingRules.All).Any(rule => rule.Id == finding.Rule)));
    }
}
