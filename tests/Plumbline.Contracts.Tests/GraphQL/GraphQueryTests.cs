using System.Text.RegularExpressions;
using static Plumbline.Contracts.Tests.GraphCases;

namespace Plumbline.Contracts.Tests;

public sealed class GraphQueryTests
{
    [Fact]
    public void Each_fault_gives_its_rule_and_no_other() => Assert.All(Lines("queries.txt"), line =>
        Assert.Equal(line.Words, Validate(("q.graphql", line.Text)).Findings.Select(finding => finding.Rule).Distinct()));

    [Fact]
    public async Task Verdicts_agree_with_graphql_js()
    {
        var lines = Lines("queries.txt");
        var valid = lines.Where(line => line.Words.Length == 0).Select(line => line.Text).ToList();
        List<string> queries = [.. lines.Select(line => line.Text), .. Mutations(valid, 600)];

        var answers = await AskAsync(queries.Select(query => new[] { "validate", ZooText, query }));

        Assert.True(answers.Count(errors => errors.Length == 0) > 50);
        AssertNone(queries.Zip(answers).Where(entry => HasError(Validate(("q.graphql", entry.First))) != entry.Second.Length > 0)

            // Version 16 finds a nullable variable in a @oneOf input only when it runs the query with null.
            .Where(entry => !Regex.IsMatch(entry.First, @"\(\$(\w+): ID\) \{ animal\(by: \{id: \$\1\}"))
            .Select(entry => $"{entry.First} <> {string.Join(", ", entry.Second)}"));
    }

    [Fact]
    public async Task Variables_are_coerced_as_graphql_js_does()
    {
        string[] values =
        [
            "null", "1", "1.0", "1.5", "2147483648", "-2147483648", "1e400", "true", "\"1\"", "\"MEAT\"", "[]", "[1]", "[null]", "[[1]]", "[\"MEAT\"]", "{}", """{"id": 1}""", """{"id": null}""",
            """{"id": 1, "name": "a"}""", """{"name": "a"}""", """{"limit": null}""", """{"diets": "MEAT", "not": {"heavier": 2}}""", """{"not": {"other": 2}}""",
        ];
        string[] types = ["Int", "Int!", "Float", "String", "Boolean", "ID!", "Diet", "Date!", "[Int]", "[Int!]!", "[[Int!]]", "[Diet]", "Filter", "[By!]", "Admission"];
        var cases = types.SelectMany(_ => values.Select(value => $"{{\"v\": {value}}}").Append("{}"), (type, variables) => (Query: $"query($v: {type}) {{ count }}", Variables: variables)).ToList();

        var answers = await AskAsync(cases.Select(entry => new[] { "variables", ZooText, entry.Query, entry.Variables }));

        AssertNone(cases.Zip(answers).Where(entry => entry.Second.Length > 0 != Validate(
                new BodyTarget("") { Variables = Input.FromText(entry.First.Variables, "v.json") }, ("q.graphql", entry.First.Query)).Findings.Any(finding => finding.Part == "variables"))
            .Select(entry => $"{entry.First} <> {string.Join(", ", entry.Second)}"));
    }

    [Theory]
    [InlineData("""{"query": "query A { count } query B($id: ID!) { node(id: $id) { id } }", "operationName": "A"}""", "")]
    [InlineData("""{"query": "query B($id: ID!) { node(id: $id) { id } }", "variables": {"id": true}}""", "schema-type /variables/id")]
    [InlineData("""{"query": "query B($id: ID!) { node(id: $id) { id } }", "variables": null}""", "schema-required /variables")]
    [InlineData("""{"query": "query A { count } query B { count }"}""", "graphql-request /query")]
    [InlineData("""{"query": "query A { count }", "operationName": "B"}""", "graphql-request /operationName")]
    [InlineData("""{"query": "{ count }", "variables": "{}"}""", "graphql-request /variables")]
    [InlineData("""{"query": 1}""", "graphql-request /query")]
    [InlineData("""{"query": "{ count"}""", "syntax /query")]
    [InlineData("""[{"query": "{ count }"}, {"query": "{ cuont }"}]""", "graphql-unknown-field ")]
    public void A_json_request_is_checked_with_its_variables(string request, string expected)
    {
        var findings = Validate(("request.json", request)).Findings;

        Assert.Equal(expected, string.Join(", ", findings.Select(finding => $"{finding.Rule} {finding.Pointer}")));
        Assert.All(findings, finding => Assert.Equal("request.json", finding.Location.File));
    }

    [Theory]
    [InlineData("\"\"\"Counts.\"\"\"\nquery Q(\"How many\" $n: Int, $t: String = \"a\" \"\"\"Which\"\"\" $i: ID!) { ...F } \"Some\" # of them\n fragment F on Query { animals(first: $n) { id } search(text: $t, ids: [$i]) { __typename } }", "")]
    [InlineData("subscription { left @skip(if: false) }", "graphql-subscription-root")]
    public void The_september_2025_edition_is_followed(string query, string rule) =>
        Assert.Equal(rule, string.Concat(Validate(("q.graphql", query)).Findings.Select(finding => finding.Rule)));

    [Fact]
    public void An_operation_needs_its_root_type() => Assert.Equal("the schema has no mutation type",
        Assert.Single(Load("type Query { a: Int }").ValidateGraphQL([Input.FromText("mutation { a }", "q")]).Findings).Message);

    [Fact]
    public void Fragments_are_shared_between_files_and_faults_stay_in_their_own()
    {
        var report = Validate(("q.gql", "query Q { animals { ...F } }"), ("f.gql", "fragment F on Animal {\n  friends(first: $n) { nmae }\n}"));

        Assert.Equal(
            ["f.gql:2:18 $n is not defined by the query Q", "f.gql:2:24 Animal has no field nmae (did you mean \"name\"?)"],
            report.Findings.Select(finding => $"{finding.Location} {finding.Message}"));
    }

    [Fact]
    public void Long_chains_and_diamonds_of_fragments_end()
    {
        static string Chain(int length, string body) => "{ animals { ...F0 } } " + string.Concat(Enumerable.Range(0, length)
            .Select(i => $"fragment F{i} on Animal {{ {body.Replace("#", $"...F{i + 1}", StringComparison.Ordinal)} }} ")) + $"fragment F{length} on Animal {{ id }}";
        var reply = ("r.json", """{"data": {"animals": []}}""");

        Assert.Empty(Validate(("q.gql", Chain(10_000, "id #")), reply).Findings);
        Assert.Empty(Validate(("q.gql", Chain(60, "a: friends { # } b: friends { # } # #")), reply).Findings);
        Assert.Contains("nested deeper than the limit", Assert.Single(Validate(("q.gql", Chain(1000, "friends { # }")), reply).Failures).Message);
    }
}
