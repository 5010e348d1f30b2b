using Plumbline.Schema;
using static Plumbline.Mock.Tests.Mocks;

namespace Plumbline.Mock.Tests;

public sealed class ReplyTests
{
    private static readonly Contracts.Contract Pets = Api($$"""
        /pets: {
          get: { responses: {
            200: { content: {
              application/xml: { schema: { type: object, xml: { name: pet }, properties: { name: { type: string, example: Rex } } } },
              application/json: { schema: { type: object, properties: { name: { type: string } } },
                examples: { bad: { value: { name: 1 } }, cat: { value: { name: Tom } }, dog: { value: { name: Rex } } } } } },
            404: { {{Json("example: { gone: true }")}} } } },
          delete: { responses: { 204: { description: d } } } }
        """, "servers: [{ url: 'https://api.example.com/v1' }]");

    [Theory]
    [InlineData("GET /pets", "Accept: */*", "200 {'name':'Tom'}")]
    [InlineData("GET /v1/pets", "Prefer: example=dog", "200 {'name':'Rex'}")]
    [InlineData("GET /pets", "Prefer: code=404", "404 {'gone':true}")]
    [InlineData("GET /pets?__code=404", "Accept: */*", "404 {'gone':true}")]
    [InlineData("GET /pets", "Accept: application/json;q=0.5, application/*", "<name>Rex</name>")]
    [InlineData("GET /pets", "Accept: text/csv", "'status':406")]
    [InlineData("GET /pets", "Prefer: code=500", "it has 200 and 404")]
    [InlineData("GET /pets", "Prefer: example=bad", "no valid example")]
    [InlineData("GET /cats", "Accept: */*", "'status':404")]
    [InlineData("PUT /pets", "Accept: */*", "'status':405")]
    public async Task A_request_chooses_its_reply(string line, string header, string expected) =>
        Assert.Contains(expected, (await new MockServer(Pets).AskAsync(line, null, header)).ToString(), StringComparison.Ordinal);

    [Fact]
    public async Task There_is_no_negotiation_without_a_body() =>
        Assert.Equal("204", (await new MockServer(Pets).AskAsync("DELETE /pets", null, "Accept: text/csv")).ToString());

    [Fact]
    public void An_invalid_example_is_a_warning() =>
        Assert.StartsWith("the example \"bad\" is not served: name: expected string",
            Assert.Single(new MockServer(Pets).Warnings.Findings).Message, StringComparison.Ordinal);

    [Fact]
    public async Task Dynamic_replies_are_lifelike_and_the_same_for_a_seed()
    {
        var contract = Answering("{ type: object, required: [email, firstName, createdAt], example: { email: a, firstName: b, createdAt: c }, "
            + "properties: { email: { type: string }, firstName: { type: string }, createdAt: { type: string } } }");
        async Task<Value> WithSeed(int seed) => (await new MockServer(contract, new MockOptions { Dynamic = true, Seed = seed }).AskAsync("GET /a")).Body;
        var body = await WithSeed(1);

        Assert.Equal(body, await WithSeed(1));
        Assert.NotEqual(body, await WithSeed(2));
        Assert.Matches(@"^\S+@example\.\w+ [A-Z]\S+ 202\d-\d\d-\d\dT", $"{body["email"].GetString()} {body["firstName"].GetString()} {body["createdAt"].GetString()}");
        Assert.NotEqual("b", (await new MockServer(contract).AskAsync("GET /a", null, "Prefer: dynamic=true")).Body["firstName"].GetString());
    }

    [Theory]
    [InlineData("""{ "type": "string", "pattern": "^[A-Z]{2}\\d{3}(-x)?$", "maxLength": 5 }""")]
    [InlineData("""{ "type": "number", "multipleOf": 0.07, "minimum": 1000, "maximum": 1001 }""")]
    [InlineData("""{ "type": "array", "uniqueItems": true, "minItems": 3, "items": { "enum": [1, 2, 3] } }""")]
    [InlineData("""{ "type": "string", "format": "duration" }""")]
    [InlineData("""{ "oneOf": [{ "type": "integer" }, { "type": "number", "minimum": 0 }] }""")]
    public async Task Every_seed_gives_a_valid_reply(string schema)
    {
        var (contract, oracle) = (Answering(schema), JsonSchema.Parse(schema));
        for (var seed = 0; seed < 50; seed++)
        {
            var answer = await new MockServer(contract, new MockOptions { Dynamic = true, Seed = seed }).AskAsync("GET /a");
            Assert.True(answer.Status == 200 && oracle.IsValid(answer.Body), $"Seed {seed}: {answer}");
        }
    }

    [Fact]
    public async Task A_recursive_schema_ends_and_has_only_declared_properties()
    {
        const string Node = "{ $ref: '#/components/schemas/Node' }";
        var mock = new MockServer(Answering(Node, $"components: {{ schemas: {{ Node: {{ type: object, additionalProperties: true, required: [kids, up], properties: "
            + $"{{ kids: {{ type: array, items: {Node} }}, up: {{ nullable: true, allOf: [{Node}] }}, pin: {{ type: string, writeOnly: true }} }} }} }} }}"), new() { Dynamic = true });
        static IEnumerable<string> NamesIn(Value value) =>
            value.Items.SelectMany(NamesIn).Concat(value.Members.SelectMany(member => NamesIn(member.Value).Append(member.Name)));
        for (var i = 0; i < 20; i++)
        {
            Assert.Equal(["kids", "up"], NamesIn((await mock.AskAsync("GET /a")).Body).Distinct().Order());
        }
    }

    [Theory]
    [InlineData("int32")]
    [InlineData("uint64")]
    public async Task A_number_with_an_integer_format_is_whole(string format)
    {
        var mock = new MockServer(Answering($"{{ type: array, minItems: 20, items: {{ type: number, format: {format} }} }}"), new() { Dynamic = true, Seed = 1 });
        Assert.Equal(20, (await mock.AskAsync("GET /a")).Body.Items.Count(item => item.IsInteger));
    }

    [Theory]
    [InlineData("required: [bark], ", "Cat")]
    [InlineData("", "Cat Dog")]
    public async Task A_tagged_branch_that_plain_validators_accept_too_is_preferred(string dogNeeds, string tags)
    {
        var contract = Answering(
            "{ discriminator: { propertyName: kind }, oneOf: [{ $ref: '#/components/schemas/Dog' }, { $ref: '#/components/schemas/Cat' }] }",
            $"components: {{ schemas: {{ Cat: {{ type: object, properties: {{ pin: {{ writeOnly: true }} }} }}, "
                + $"Dog: {{ type: object, {dogNeeds}properties: {{ bark: {{ type: boolean }} }} }} }} }}");
        var seen = new SortedSet<string>();
        for (var seed = 0; seed < 30; seed++)
        {
            seen.Add((await new MockServer(contract, new MockOptions { Dynamic = true, Seed = seed }).AskAsync("GET /a")).Body["kind"].GetString());
        }

        Assert.Equal(tags, string.Join(' ', seen));
    }

    [Theory]
    [InlineData("GET /a?n=1", 501, "200")]
    [InlineData("GET /a?n=x", 400, "400")]
    public async Task A_response_that_nothing_satisfies_is_named(string line, int status, string response)
    {
        var impossible = Json("schema: { oneOf: [{ type: object }, { type: object }] }");
        var mock = new MockServer(Api(
            $"/a: {{ get: {{ parameters: [{{ name: n, in: query, schema: {{ type: integer }} }}], responses: {{ 200: {{ {impossible} }}, 400: {{ {impossible} }} }} }} }}"));

        var answer = await mock.AskAsync(line);

        Assert.Equal(status, answer.Status);
        Assert.Contains($"No valid body can be made for the {response} response", answer.Body["title"].GetString());
    }

    [Fact]
    public async Task A_failure_inside_the_mock_is_explained_and_logged()
    {
        var broken = new CustomFormat("card", _ => throw new InvalidOperationException("no reader"));
        var contract = Contracts.Contract.Parse(
            "openapi: 3.0.3\npaths: { /a: { get: { parameters: [{ name: n, in: query, schema: { type: string, format: card } }], responses: { 204: {} } } } }",
            new SchemaOptions { Formats = [broken] });
        var mock = new MockServer(contract);

        var answer = await mock.AskAsync("GET /a?n=1");

        Assert.Equal(500, answer.Status);
        Assert.Contains("no reader", answer.Text);
        Assert.Equal("500 GET /a  [mock-failed: InvalidOperationException: no reader]", Assert.Single(mock.Requests).ToString());
    }

    [Fact]
    public async Task Headers_are_valid_too()
    {
        var mock = new MockServer(Api("/a: { get: { responses: { 200: { headers: { X-Left: { required: true, example: many, schema: { type: integer, minimum: 7, maximum: 7 } } } } } } }"));
        Assert.Equal("7", (await mock.AskAsync("GET /a")).Headers["X-Left"]);
        Assert.Single(mock.Warnings.Findings);
    }
}
