using static Plumbline.Mock.Tests.Mocks;

namespace Plumbline.Mock.Tests;

public sealed class RequestTests
{
    private const string Ok = "200: { description: d }";

    private static Contracts.Contract Posting(string schema, string responses = "") =>
        Api($"/a: {{ post: {{ operationId: add, requestBody: {{ required: true, {Json($"schema: {schema}")} }}, responses: {{ {Ok}, {responses} }} }} }}");

    [Theory]
    [InlineData("", "'status':400")]
    [InlineData("422: { content: { application/json: { example: { code: BAD } } } }", "422 {'code':'BAD','violations':[{")]
    [InlineData("400: { content: { application/json: { schema: { type: object, additionalProperties: false }, example: {} } } }", "400 {}")]
    public async Task A_refusal_is_the_contracts_own_and_always_shows_the_violations(string responses, string expected)
    {
        var answer = await new MockServer(Posting("{ type: object, properties: { n: { type: integer } } }", responses)).AskAsync("POST /a", "{'n':'é'}");

        Assert.Contains(expected, answer.ToString(), StringComparison.Ordinal);
        Assert.Equal("/n", Value.Parse(answer.Headers["X-Plumb-Violations"])[0]["pointer"].GetString());
    }

    [Fact]
    public async Task A_nested_read_only_property_is_not_demanded() => Assert.Equal(200, (await new MockServer(
        Posting("{ properties: { rows: { items: { required: [id, n], properties: { id: { type: integer, readOnly: true }, n: {} } } } } }"))
            .AskAsync("POST /a", "{'rows':[{'n':1}]}")).Status);

    [Theory]
    [InlineData("ids=1", 200)]
    [InlineData("ids=x", 400)]
    public async Task A_one_item_array_is_read_under_any_of(string query, int status) => Assert.Equal(status, (await new MockServer(Api(
        $"/a: {{ get: {{ parameters: [{{ name: ids, in: query, schema: {{ anyOf: [{{ type: array, items: {{ type: integer }} }}, {{ type: boolean }}] }} }}], responses: {{ {Ok} }} }} }}"))
        .AskAsync($"GET /a?{query}")).Status);

    [Theory]
    [InlineData("Authorization: Bearer x", 200)]
    [InlineData("Authorization: Bearer", 401)]
    [InlineData("Accept: */*", 401)]
    public async Task Credentials_must_be_present(string header, int status) => Assert.Equal(status, (await new MockServer(Api(
        $"/a: {{ get: {{ security: [{{ token: [] }}], responses: {{ {Ok} }} }} }}", "components: { securitySchemes: { token: { type: http, scheme: bearer } } }"))
        .AskAsync("GET /a", null, header)).Status);

    [Fact]
    public async Task A_page_of_any_origin_may_call()
    {
        var mock = new MockServer(Posting("{}"));
        var preflight = await mock.AskAsync("OPTIONS /a", null, "Origin: http://localhost:3000",
            "Access-Control-Request-Method: POST", "Access-Control-Request-Headers: x-a");
        var refusal = await mock.AskAsync("POST /a", null, "Origin: http://localhost:3000");

        Assert.Equal((204, "POST", "x-a"), (preflight.Status, preflight.Headers["Access-Control-Allow-Methods"], preflight.Headers["Access-Control-Allow-Headers"]));
        Assert.Equal("http://localhost:3000", refusal.Headers["Access-Control-Allow-Origin"]);
        Assert.Contains("X-Plumb-Violations", refusal.Headers["Access-Control-Expose-Headers"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Errors_are_injected_by_rate_and_by_operation()
    {
        var mock = new MockServer(Posting("{}"), new MockOptions { Seed = 1, Faults = [new InjectedFault(503, 0.25, "add")] });
        var answers = await Task.WhenAll(Enumerable.Range(0, 400).Select(_ => mock.AskAsync("POST /a", "1")));

        Assert.InRange(answers.Count(answer => answer.Status == 503), 70, 130);
        Assert.Throws<PlumblineException>(() => new MockServer(Posting("{}"), new MockOptions { Faults = [new InjectedFault(Operation: "GET /a")] }));
    }

    [Fact]
    public void A_delay_is_drawn_from_its_range()
    {
        var chance = new Chance(new MockOptions { Seed = 1, Delay = TimeSpan.FromSeconds(1), LongestDelay = TimeSpan.FromSeconds(3) });
        var seconds = Enumerable.Range(0, 200).Select(_ => chance.NextDelay().TotalSeconds).ToList();

        Assert.InRange(seconds.Min(), 1, 1.2);
        Assert.InRange(seconds.Max(), 2.8, 3);
    }

    [Fact]
    public async Task The_log_is_bounded_and_holds_under_load_on_a_socket()
    {
        await using var mock = new MockServer(Posting("{}"), new MockOptions { LogCapacity = 50 });
        using var client = new HttpClient { BaseAddress = await mock.StartAsync(cancellationToken: TestContext.Current.CancellationToken) };

        await Parallel.ForAsync(0, 600, new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (i, cancellation) =>
        {
            using var content = new StringContent($"{i}", null, "application/json");
            (await client.PostAsync($"a?n={i}", content, cancellation)).EnsureSuccessStatusCode();
            Assert.InRange(mock.Requests.Count, 1, 50);
        });

        Assert.Equal(50, mock.Requests.Count);
        Assert.All(mock.Requests, request => Assert.Equal(("POST /a", 200, $"n={request.Body}"), (request.Operation, request.Status, request.Query)));
    }

    [Fact]
    public async Task A_changed_contract_is_served_and_a_broken_one_is_not()
    {
        using var folder = new TempFolder();
        string Write(string example) => folder.Write("draft", $"{{ openapi: 3.0.3, paths: {{ /a: {{ get: {{ responses: {{ 200: {{ {Json(example)} }} }} }} }} }} }}");
        var path = Path.Combine(folder.Root, "api.yaml");
        File.Move(Write("example: 1"), path);
        var reloads = System.Threading.Channels.Channel.CreateUnbounded<PlumblineException>();
        await using var mock = new MockServer(Contracts.Contract.Load(Input.From(path)));
        mock.Watch(() => Contracts.Contract.Load(Input.From(path)), error => reloads.Writer.TryWrite(error));

        foreach (var (example, isBroken) in new[] { ("example: 22", false), ("example: [", true), ("schema: { $ref: '#/gone' }", true) })
        {
            File.Move(Write(example), path, overwrite: true);
            Assert.Equal(isBroken, await reloads.Reader.ReadAsync(TestContext.Current.CancellationToken) is not null);
            Assert.Equal("200 22", (await mock.AskAsync("GET /a")).ToString());
        }
    }
}
