using System.Text.Json.Nodes;
using Plumbline.Testing.Tests.Http;

namespace Plumbline.Testing.Tests.Flows;

public sealed class CriteriaTests : FlowBench
{
    private const string Body = """{"name":"It's Big","count":3,"code":"007","big":9007199254740993,"none":null,"on":true,"a/b":1,"a.b":2,"pets":[{"id":1,"tag":"a.c"}],"owner":{"name":"x"}}""";
    private const string Xml = """<shop xmlns="urn:s" xmlns:p="urn:p"><item id="1">It's Big</item><item id="2">b</item><p:note>hi</p:note></shop>""";

    [Theory]
    [InlineData("$statusCode == 200", true)]
    [InlineData("$statusCode != 200", false)]
    [InlineData("$statusCode == '200'", true)]
    [InlineData("{$statusCode == 200}", true)]
    [InlineData("$statusCode>=200&&$statusCode<300", true)]
    [InlineData("$statusCode == 1 && $statusCode == 2 || $statusCode == 200", true)]
    [InlineData("$statusCode == 1 && ($statusCode == 2 || $statusCode == 200)", false)]
    [InlineData("!($statusCode == 200)", false)]
    [InlineData("$response.body#/name == 'it''s BIG'", true)]
    [InlineData("$response.body#/name == '{$inputs.name}'", true)]
    [InlineData("$response.body#/name > 'a' && $response.body#/name < 'J'", true)]
    [InlineData("$response.body#/code == '7'", false)]
    [InlineData("$response.body#/code == 7", true)]
    [InlineData("$response.header.x-total > 9", true)]
    [InlineData("$response.header.X-Total > '9'", true)]
    [InlineData("$response.body#/big == 9007199254740992", false)]
    [InlineData("$response.body#/count == 3.0 && $response.body#/count > -1e1", true)]
    [InlineData("$response.body#/none == null && $response.body#/gone == null", true)]
    [InlineData("$response.body#/gone < 1 || $response.body#/gone >= 1", false)]
    [InlineData("$response.body#/count != null && $response.body#/on == true", true)]
    [InlineData("$response.body#/on && !$response.body#/gone", true)]
    [InlineData("$response.body#/a~1b == 1 && $response.body['a.b'] == 2", true)]
    [InlineData("$response.body.pets[0].id == 1 && $response.body#/pets[0].id == 1", true)]
    [InlineData("$response.body.pets[1].id == 1", false)]
    [InlineData("$response.body.pets.length == 1", true)]
    [InlineData("$method == 'get' && $request.query.limit == 5 && $request.header.accept == '*/*'", true)]
    [InlineData("$sourceDescriptions.api.url == 'api.yaml'", true)]
    public async Task A_simple_condition_compares_loosely(string condition, bool holds) => Assert.Equal(holds, await HoldsAsync(condition, "simple", "$statusCode"));

    [Theory]
    [InlineData("regex", "$statusCode", "^2\\d\\d$", true)]
    [InlineData("regex", "$url", "/kilns\\?limit=5$", true)]
    [InlineData("regex", "$response.body#/name", "^it", false)]
    [InlineData("regex", "$response.body#/gone", ".*", false)]
    [InlineData("regex", "$response.body#/name", "^{$inputs.name}$", true)]
    [InlineData("regex", "$response.body#/name", "{$inputs.pattern}", false)]
    [InlineData("jsonpath", "$response.body", "$.pets[?@.id == 1]", true)]
    [InlineData("jsonpath", "$response.body", "$.pets[?@.id == 2]", false)]
    [InlineData("jsonpath", "$response.body#/pets", "$[?@.id == 1]", true)]
    [InlineData("jsonpath", "$response.body", "$[?count(@.pets) > 0]", true)]
    [InlineData("jsonpath", "$response.body", "$[?count(@.pets) == 0]", false)]
    [InlineData("jsonpath", "$response.body", "$[?@.name == '{$inputs.name}']", true)]
    [InlineData("jsonpath", "$response.body", "$[?@.name == {$inputs.name}]", true)]
    [InlineData("jsonpath", "$response.body", "$[?@.name == '{$inputs.trick}']", false)]
    [InlineData("jsonpath", "$response.body", "$.name == 'It''s Big'", true)]
    [InlineData("jsonpath", "$response.body", "$.name == 'it''s big'", false)]
    [InlineData("jsonpath", "$response.body", "$.name == {$inputs.name} && $.count >= 3", true)]
    [InlineData("jsonpath", "$response.body", "$.owner.name != null", true)]
    [InlineData("jsonpath", "$response.body", "$.gone != null", false)]
    [InlineData("jsonpath", "$response.body", "$.pets.length > 0", true)]
    [InlineData("jsonpath", "$response.body", "$.pets.length === 2", false)]
    [InlineData("jsonpath", "$response.body", "$.pets[?(@.id == 1)].length == 1", true)]
    [InlineData("jsonpath", "$response.body", "$.pets[?(@.id == 2)].length > 0", false)]
    [InlineData("jsonpath", "$response.body", "$.pets[?(@.id === 1)].tag == 'a.c'", true)]
    [InlineData("jsonpath", "$response.body", "$[?@ == '{$inputs.name}'].length == 1", true)]
    [InlineData("jsonpath", "$response.body", "$[?(@.pets.length > 0)]", true)]
    [InlineData("jsonpath", "$response.body", "$[?(@.pets.length > 1)]", false)]
    [InlineData("jsonpath", "$response.body", "$[?(@.owner.length > 0)]", false)]
    [InlineData("jsonpath", "$response.body", "$.pets[?(@.tag.length === 3)]", true)]
    [InlineData("jsonpath", "$response.body", "$.pets[?(@.id !== 1)]", false)]
    [InlineData("jsonpath", "$response.body", "$.pets[?@.tag != '@.length > 1 === ]']", true)]
    public async Task Patterns_and_queries_take_values_as_text(string type, string context, string condition, bool holds) =>
        Assert.Equal(holds, await HoldsAsync(condition, type, context));

    [Theory]
    [InlineData("/shop/item[@id = 2]", true)]
    [InlineData("/shop/item[@id = 3]", false)]
    [InlineData("count(//item) = 2 and //p:note = 'hi'", true)]
    [InlineData("//q:note", false)]
    [InlineData("//item[. = '{$inputs.name}']", true)]
    [InlineData("//item[. = {$inputs.name}]", true)]
    [InlineData("//item[. = '{$inputs.trick}']", false)]
    [InlineData("exists(//item) and empty(//gone) and matches(upper-case(//item[2]), '^B$') and ends-with(//item[1], 'Big')", true)]
    public async Task An_xpath_sees_through_a_default_namespace(string condition, bool holds) =>
        Assert.Equal(holds, await HoldsAsync(condition, "xpath", "$response.body", WireServer.Reply(200, Xml, "Content-Type: application/xml")));

    [Fact]
    public async Task An_xpath_fails_on_what_is_not_xml() => Assert.False(await HoldsAsync("not(//a)", "{type: xpath, version: xpath-10}", "$response.body"));

    [Theory]
    [InlineData("$statusCode == 201", "201", "200")]
    [InlineData("5 < $response.body#/count", "more than 5", "3")]
    [InlineData("$statusCode == 200 && $response.body#/gone != null", "anything but null", "no value")]
    [InlineData("$statusCode == 1 || $statusCode == 2", "$statusCode == 1 || $statusCode == 2", "$statusCode is 200")]
    public async Task A_failure_has_expected_beside_actual(string condition, string expected, string actual)
    {
        Answer = _ => Json(200, Body);
        var finding = Assert.Single((await RunStepAsync($"operationId: list\nsuccessCriteria:\n- condition: {condition}")).Findings);

        Assert.Equal((new Mismatch(expected, actual), 9, Body), (finding.Mismatch, finding.Location.Line, finding.Reproduction.Response.Body));
    }

    private async Task<bool> HoldsAsync(string condition, string type, string context, string reply = null)
    {
        Answer = _ => reply ?? Json(200, Body, "X-Total: 10");
        var report = await RunAsync($$$"""
            - workflowId: w
              inputs: {properties: {name: {default: It's Big}, pattern: {default: .*}, trick: {default: "x' or '1'='1' || @.on || 'a" } } }
              steps:
              - stepId: s
                operationId: list
                parameters: [{name: limit, in: query, value: 5}]
                successCriteria: [{condition: {{{JsonValue.Create(condition).ToJsonString()}}}, type: {{{type}}}, context: '{{{context}}}'}]
            """);
        Assert.All(report.Findings, finding => Assert.Equal("criterion-failed", finding.Rule));
        return !report.Fails();
    }
}
