using System.Text;
using Plumbline.Schema;
using static Plumbline.Contracts.Tests.GraphCases;

namespace Plumbline.Contracts.Tests;

public sealed class GraphReadingTests
{
    [Theory]
    [InlineData("extend type Query", "unexpected end of the text")]
    [InlineData("type Query {", "found the end of the text")]
    [InlineData("scalar A THEREOF", "\"THEREOF\"")]
    public void A_syntax_error_says_what_it_found(string text, string expected) =>
        Assert.Contains(expected, Assert.ThrowsAny<PlumblineException>(() => Contract.Load(Input.FromText(text, "a.graphql"))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("type Query { a: Int }")]
    [InlineData("# The API\r\n\r\n\"Root\" type Query { a: Int }")]
    [InlineData("\"\"\"\nRoot\n\"\"\"\ntype Query { a: Int }")]
    [InlineData("schema{query:Q}type Q{a:Int}")]
    [InlineData("directive @d on FIELD type Query { a: Int }")]
    [InlineData("scalar Date\ntype Query { a: Date }")]
    public void Sdl_is_known_by_its_content_in_any_encoding(string text) => Assert.All([Encoding.UTF8, Encoding.Unicode, Encoding.UTF32], encoding =>
    {
        var contract = Contract.Load(Input.FromStream(new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(text)]), "<stdin>"));

        Assert.Equal((ContractKind.GraphQL, "QUERY a"), (contract.Kind, Assert.Single(contract.Operations).Name));
    });

    [Theory]
    [InlineData("type: object")]
    [InlineData("# type Query\nenum: [a]")]
    [InlineData("{type: object}")]
    [InlineData("{ $ref: '#/$defs/a', $defs: {a: {}} }")]
    [InlineData("{properties: {a: {}}}")]
    [InlineData("{\"type\": \"object\"}")]
    public void Yaml_and_json_stay_what_they_are(string text) => Assert.NotNull(Definition.Load(Input.FromText(text, "<stdin>")).Schema);

    [Theory]
    [InlineData("type Query {\r\n  \"é😀\" a Int\r\n}", "a.gql:2:11: expected :, found Name \"Int\"")]
    [InlineData("type Query {\n  a: Int", "a.gql:2:9: expected Name, found the end of the text")]
    [InlineData("# nothing", "a.gql:1:1: the input is empty")]
    [InlineData("\nquery { a }", "a.gql:2:1: this is a GraphQL query, but a schema is expected here")]
    [InlineData("{\"__schema\": {}}", "a.gql:1:14: this result of introspection has no list of types")]
    public void What_cannot_be_read_is_named_with_its_place(string text, string message) =>
        Assert.Equal(message, Assert.ThrowsAny<PlumblineException>(() => Load(text, "a.gql")).Message);

    [Theory]
    [InlineData("type Query { a: ", "[")]
    [InlineData("type Query { a(x: Int = ", "{a:")]
    [InlineData("query ", "{a")]
    public void Deep_nesting_is_an_error(string start, string level) => Assert.Contains("nested deeper than the limit of 200 levels",
        Assert.Throws<PlumblineException>(() => Load(start + string.Concat(Enumerable.Repeat(level, 100_000)))).Message);

    [Fact]
    public void A_long_chain_of_types_is_read_linted_and_compared()
    {
        var text = "type Query { a(i: I0): T0 } input I5000 { a: Int } type T5000 { a: Int }"
            + string.Concat(Enumerable.Range(0, 5000).Select(i => $" input I{i} {{ a: I{i + 1}! }} type T{i} {{ a: T{i + 1} }}"));

        Assert.Empty(ContractLinter.Lint(Input.FromText(text, "a.gql")).Findings);
        Assert.Equal(3, BreakingChanges.BetweenContracts(Load(text), Load(text.Replace("a: Int", "a: ID", StringComparison.Ordinal).Replace("i: I0", "i: I0!", StringComparison.Ordinal))).Findings.Count);
    }

    [Fact]
    public void Untidy_introspection_gives_flaws()
    {
        var contract = Load("""
            {"__schema": {"queryType": {"name": "Q"}, "directives": 1, "types": [3, {"name": "a b"}, {"name": "K", "kind": "THING"}, {"name": "Q", "kind": "OBJECT", "fields": [
              {"name": "a", "type": {"kind": "LIST", "ofType": null}}, {"name": "b", "args": null, "type": {"kind": "SCALAR", "name": "Int"}}]}]}}
            """, "a.json");

        Assert.Equal(
            ["this definition has no name", "\"a b\" is not a GraphQL name", "the type K has no kind that GraphQL knows", "the type of Q.a is missing or cut short", "expected an array, found 1"],
            contract.Flaws.Select(flaw => flaw.Message));
        Assert.Equal(2, contract.Operations.Count);
    }

    [Fact]
    public void A_root_field_is_an_operation_with_schemas()
    {
        var operation = Zoo.Operations.Single(operation => operation.Name == "MUTATION admit");

        Assert.Equal("Mutation.admit", operation.OperationId);
        Assert.True(Validator.IsValid(operation.Body.Content[0].Schema, Value.Parse("""{"input": {"name": "a"}}""")));
        Assert.False(Validator.IsValid(operation.Body.Content[0].Schema, Value.Parse("""{"input": {}}""")));
        Assert.False(Validator.IsValid(operation.Responses[0].Content[0].Schema, Value.Parse("""{"id": 1}""")));
    }

    [Fact]
    public void A_type_is_a_schema_that_generates_values()
    {
        var values = Zoo.SchemaAt("Admission").Generate(GenerationMode.Valid, 1).Take(30).ToList();

        Assert.All(values, generated => Assert.False(HasError(Validate(("r.json",
            $$$"""{"query": "mutation($i: Admission!) { admit(input: $i) { id } }", "variables": {"i": {{{generated.Value}}} }}""")))));
        Assert.Contains(values, generated => generated.Value["filter"].Kind == ValueKind.Object);
    }
}
