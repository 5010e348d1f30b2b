namespace Plumbline.Contracts.Tests;

public sealed class BodyFileTests
{
    [Theory]
    [InlineData("GET /pots/{id}")]
    [InlineData("get /pots/7")]
    [InlineData("GET https://kiln.test/v1/pots/7?a=b")]
    public void An_operation_is_named_by_its_template_or_a_concrete_path(string name)
    {
        var finding = Assert.Single(Validate(new BodyTarget(name), "a.json", "{\"id\": 1,\n \"cone\": \"6\"}").Findings);

        Assert.Equal(("GET /pots/{id}", "200 response body (application/json)", "/cone", "a.json:2:10"), (finding.Operation, finding.Part, finding.Pointer, finding.Location.ToString()));
    }

    [Theory]
    [InlineData("a.yaml", null, "\ncone: hot", "application/json", 2)]
    [InlineData("a.xml", null, "<Pot>\n<cone>hot</cone></Pot>", "application/xml", 2)]
    [InlineData("stdin", null, "<Pot>\n<cone>hot</cone></Pot>", "application/xml", 2)]
    [InlineData("a.txt", "application/x-www-form-urlencoded", "cone=hot\n", "application/x-www-form-urlencoded", 1)]
    [InlineData("a.json", "multipart/form-data", "{\n\"cone\": \"hot\"}", "multipart/form-data", 2)]
    [InlineData("a.bin", "multipart/form-data", "--b\nContent-Disposition: form-data; name=cone\n\nhot\n--b--\n", "multipart/form-data", 1)]
    public void The_media_type_follows_the_file_unless_given(string name, string? given, string text, string chosen, int line)
    {
        var finding = Assert.Single(Validate(new BodyTarget("POST /pots") { IsRequest = true, MediaType = given }, name, text).Findings);

        Assert.Equal(($"request body ({chosen})", "cone: expected integer, found string \"hot\"", name, line), (finding.Part, finding.Message, finding.Location.File, finding.Location.Line));
    }

    [Fact]
    public void Each_line_is_an_item_and_a_broken_one_hides_no_other()
    {
        var report = Validate(new BodyTarget("listPots"), "a.jsonl", "{\"id\":1,\"cone\":1}\n{oops\n{\"id\":1}\n");

        Assert.Equal([("syntax", 2), ("schema-required", 3)], report.Findings.Select(finding => (finding.Rule, finding.Location.Line)));
        Assert.Equal("3", report.Summary["documents"].ToString());
    }

    [Fact]
    public void A_status_falls_back_on_its_range() => Assert.Equal(
        ["schema-required | 4XX response body (application/problem+json)"], Validate(new BodyTarget("GET /pots/1") { Status = "404" }, "a.json", "{}").Lines());

    [Theory]
    [InlineData("listPot", null, null, "has no operation \"listPot\" (did you mean \"listPots\"?)")]
    [InlineData("GET /pot/{id}", null, null, "(did you mean \"GET /pots/{id}\"?)")]
    [InlineData("PUT /pots", null, null, "that path has GET /pots and POST /pots")]
    [InlineData("GET /pots/1", "500", null, "GET /pots/{id} has no 500 response; it has 200 and 4XX")]
    [InlineData("GET /pots/1", "fine", null, "\"fine\" is not a status")]
    [InlineData("POST /pots", null, null, "the 201 response of POST /pots has no body")]
    [InlineData("GET /pots/1", null, "text/csv", "is application/json, not text/csv")]
    public void What_the_contract_lacks_is_refused_with_what_it_has(string operation, string? status, string? mediaType, string message) => Assert.Contains(
        message, Assert.Throws<PlumblineException>(() => Validate(new BodyTarget(operation) { Status = status, MediaType = mediaType }, "a.json", "{}")).Message);

    [Fact]
    public void Every_rule_is_in_the_manual()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/contracts.md"));

        Assert.All(Contract.Rules, rule => Assert.Contains($"| `{rule}` |", manual));
    }

    private static Report Validate(BodyTarget target, string name, string text) =>
        Kiln.Contract.ValidateBodies(target, [Input.FromText(text, name)], null, TestContext.Current.CancellationToken);
}
