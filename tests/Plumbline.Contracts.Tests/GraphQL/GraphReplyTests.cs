using System.Text.Json;
using static Plumbline.Contracts.Tests.GraphCases;

namespace Plumbline.Contracts.Tests;

public sealed class GraphReplyTests
{
    private const string Search = "{ s: search(text: \"a\") { __typename ... on Lion { diet roar } ... on Keeper { name } } }";
    private const string Conditional = "query Q($on: Boolean = false) { count @include(if: $on) keeper(id: 1) { id } keeper(id: 1) @skip(if: $on) { name } }";
    private const string Nested = "{ keeper(id: 1) { name hired } }";

    [Theory]
    [InlineData(Search, """{"data": {"s": [null, {"__typename": "Parrot"}, {"__typename": "Lion", "diet": "MEAT", "roar": null}]}}""", "")]
    [InlineData(Search, """{"data": {"s": [{"__typename": "Lion", "diet": "FISH", "roar": 2147483648}]}}""", "schema-enum /data/s/0/diet, schema-maximum /data/s/0/roar")]
    [InlineData(Search, """{"data": {"s": [{"__typename": "Lion", "name": "a"}]}}""", "schema-required /data/s/0, schema-required /data/s/0, graphql-unrequested-field /data/s/0/name")]
    [InlineData(Search, """{"data": {"s": [{"__typename": "Found"}]}}""", "schema-enum /data/s/0/__typename")]
    [InlineData(Search, """{"data": {"s": {}}}""", "schema-type /data/s")]
    [InlineData(Search, """{"data": {"search": []}}""", "schema-required /data, graphql-unrequested-field /data/search")]
    [InlineData("{ animals { id ... on Lion { roar } ... on Parrot { weight } } }", """{"data": {"animals": [{"id": "1", "roar": 1}, {"id": "2", "weight": 1}]}}""", "")]
    [InlineData("{ animals { id ... on Lion { roar } } }", """{"data": {"animals": [{"id": 1, "roar": 1}]}}""", "schema-type /data/animals/0/id")]
    [InlineData("{ animals { __typename name } }", """{"data": {"animals": [{"__typename": "Lion", "name": null}]}}""", "schema-type /data/animals/0/name")]
    [InlineData(Conditional, """{"data": {"keeper": {"id": "1"}}}""", "")]
    [InlineData(Conditional, """{"data": {"count": 1, "keeper": {"id": "1", "name": "a"}}}""", "")]
    [InlineData("{ count @skip(if: true) __typename }", """{"data": {"count": 1, "__typename": "Query"}}""", "graphql-unrequested-field /data/count")]
    [InlineData(Nested, """{"data": {"keeper": null}, "errors": [{"message": "a", "path": ["keeper", "name"]}]}""", "")]
    [InlineData(Nested, """{"data": {"keeper": {"name": null, "hired": 1}}, "errors": [{"message": "a", "path": ["keeper", "name"]}]}""", "schema-type /data/keeper/name")]
    [InlineData(Nested, """{"data": {"keeper": null}, "errors": [{"message": "a", "path": ["keeper", "hired"]}]}""", "graphql-error-path /data/keeper")]
    [InlineData(Nested, """{"data": {"keeper": null}, "errors": [{"message": "a", "path": ["keeper", "id"]}]}""", "graphql-error-path /errors/0/path")]
    [InlineData(Nested, """{"data": {"keeper": {"name": "a", "hired": 1}}, "errors": [{"message": "a", "path": ["keeper", "hired"]}]}""", "graphql-error-path /data/keeper/hired")]
    [InlineData(Nested, """{"errors": [{"message": "a", "locations": null, "path": null}]}""", "")]
    [InlineData("{ count }", """{"data": null, "errors": [{"message": "a", "path": ["count"]}]}""", "")]
    [InlineData("{ count }", """{"data": null}""", "graphql-reply /data")]
    [InlineData("{ count }", """{"count": 1}""", "graphql-reply ")]
    [InlineData("{ count }", """{"data": {"count": 1}, "errors": []}""", "graphql-reply /errors")]
    [InlineData("{ count }", """{"errors": ["a"]}""", "graphql-reply /errors/0")]
    [InlineData("{ count }", "[]", "graphql-reply ")]
    public void A_reply_is_held_against_its_query(string query, string reply, string expected)
    {
        Assert.Equal(expected, Brief(Validate(("q.graphql", query), ("r.json", reply))));
        Assert.Equal(expected, Brief(Validate(("r.json", reply), ("q", query))));
    }

    [Theory]
    [InlineData("{}", "schema-required /data/keeper")]
    [InlineData("""{"on": true}""", "schema-required /data")]
    public void Known_variables_settle_skip_and_include(string variables, string expected)
    {
        var reply = ("r.json", """{"data": {"keeper": {"id": "1"}}}""");
        var target = new BodyTarget("Q") { Query = Input.FromText(Conditional + " query R { count }", "q.gql"), Variables = Input.FromText(variables, "v.json") };

        Assert.Equal(expected, Brief(Validate(target, reply)));
        Assert.Equal(expected, Brief(Validate(reply, ("request.json", $"{{\"query\": \"{Conditional}\", \"variables\": {variables}}}"))));
    }

    [Fact]
    public void Each_line_of_a_log_answers_the_request_before_it() => Assert.Equal("schema-type /data/n", Brief(Validate(("log.jsonl", """
        {"query": "{ count }"}
        {"data": {"count": 1}}
        [{"query": "{ n: count }"}, {"query": "{ n: __typename }"}]
        [{"data": {"n": "1"}}, {"data": {"n": "Query"}}]
        """))));

    [Fact]
    public void A_har_file_gives_requests_and_their_replies()
    {
        static object Entry(string method, string url, string body, string reply) =>
            new { request = new { method, url, postData = new { text = body } }, response = new { status = 200, content = new { text = reply } } };
        object[] entries =
        [
            Entry("POST", "https://zoo.test/graphql", """{"query": "{ count }"}""", """{"data": {"count": "1"}}"""),
            Entry("GET", "https://zoo.test/graphql?query=%7B+n%3Acount+%7D", "", """{"data": {"n": 1.5}}"""),
            Entry("GET", "https://zoo.test/search?query=lions", "", "<html>"),
        ];

        Assert.Equal("schema-type /data/count, schema-type /data/n", Brief(Validate(("a.har", JsonSerializer.Serialize(new { log = new { entries } })))));
        Assert.Equal("no-matching-traffic ", Brief(Validate(("a.har", JsonSerializer.Serialize(new { log = new { entries = entries[2..] } })))));
    }

    [Theory]
    [InlineData("query A { count } query B { count }", "q.gql: the query has 2 operations, and none is chosen by its name; give --operation")]
    [InlineData("fragment F on Query { count }", "r.json: a reply is checked against its query; name that file too, or give --query")]
    public void A_reply_needs_one_operation(string query, string message) =>
        Assert.Equal(message, Assert.Single(Validate(("q.gql", query), ("r.json", """{"data": {"count": 1}}""")).Failures).Message);

    [Fact]
    public async Task Every_reply_of_graphql_js_passes()
    {
        const string Variables = """{"id": 1, "on": true, "d": "MEAT", "name": "a"}""";
        var cases = Lines("queries.txt").Where(line => line.Words.Length == 0).SelectMany(_ => Enumerable.Range(1, Soak(20)), (line, seed) => (Query: line.Text, Seed: seed * 7919)).ToList();

        var replies = await AskAsync(cases.Select(entry => new[] { "execute", ZooText, entry.Query, Variables, $"{entry.Seed}" }));

        Assert.All(replies, reply => Assert.True(Value.Parse(reply[0])["data"].Exists, reply[0]));
        Assert.True(replies.Count(reply => Value.Parse(reply[0])["errors"].Exists) > 10);
        Assert.All(cases.Zip(replies), entry => Assert.Empty(Validate(
            ("request.json", $"{{\"query\": {JsonSerializer.Serialize(entry.First.Query)}, \"variables\": {Variables}}}"), ("r.json", entry.Second[0])).Findings));
    }

    private static string Brief(Report report) =>
        string.Join(", ", report.Findings.Select(finding => $"{finding.Rule} {finding.Pointer}").Concat(report.Failures.Select(failure => failure.Message)));
}
