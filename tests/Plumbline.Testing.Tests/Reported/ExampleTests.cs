using static Plumbline.Testing.Tests.Reported.Runs;

namespace Plumbline.Testing.Tests.Reported;


public sealed class ExampleTests
{
    private const string Named = "examples: { one: { value: %1 }, two: { $ref: '#/components/examples/Two' } }";

    [Theory]
    [InlineData("schema: { type: string }, example: first", "first")]
    [InlineData("schema: { type: string, example: first }", "first")]
    [InlineData("schema: { type: string, examples: [first, second] }", "first second")]
    [InlineData("schema: { type: string }, " + Named, "first second")]
    [InlineData("content: { text/plain: { schema: { type: string }, example: first } }", "first")]
    public async Task Those_of_a_parameter_are_sent(string keywords, string expected)
    {
        var sent = await SentAsync(Api($"/a: {{ post: {{ parameters: [{{ name: q, in: query, {keywords.Replace("%1", "first")} }}] }} }}",
            "components: { examples: { Two: { value: second } } }", "3.1.0"));

        Assert.Equal(expected.Split(' ').Select(value => $"/a?q={value} "), sent);
    }

    [Theory]
    [InlineData("schema: { type: object }, example: { a: 41 }", """{"a":41}""")]
    [InlineData("schema: { type: object }, " + Named, """{"a":41} {"a":42}""")]
    [InlineData("schema: { type: object, example: { a: 41 } }", """{"a":41}""")]
    [InlineData("schema: { allOf: [$ref: '#/components/schemas/Shown'] }", """{"a":43}""")]
    [InlineData("schema: { type: object, properties: { a: { type: integer, examples: [41, 42] } } }", """{"a":41} {"a":42}""")]
    [InlineData("schema: { type: object, properties: { a: { type: array, items: { type: object, properties: { b: { example: 41 } } } } } }", """{"a":[{"b":41}]}""")]
    public async Task Those_of_a_body_are_sent(string keywords, string expected)
    {
        var sent = await SentAsync(Api($"/a: {{ post: {{ requestBody: {{ content: {{ application/json: {{ {keywords.Replace("%1", "{ a: 41 }")} }} }} }} }} }}",
            "components: { examples: { Two: { value: { a: 42 } } }, schemas: { Shown: { type: object, example: { a: 43 } } } }", "3.1.0"));

        Assert.Equal(expected.Split(' ').Select(body => $"/a {body}"), sent);
    }

    [Fact]
    public async Task Those_of_one_name_go_together()
    {
        var sent = await SentAsync(Api("""
            /a: { post: { parameters: [{ name: x, in: query, schema: { type: integer }, examples: { low: { value: 1 }, high: { value: 8 } } },
              { name: z, in: query, schema: { type: integer }, examples: { high: { value: 9 }, low: { value: 2 } } }] } }
            """));

        Assert.Superset(new HashSet<string> { "/a?x=1&z=2 ", "/a?x=8&z=9 " }, sent.ToHashSet());
    }

    [Fact]
    public async Task Those_of_Swagger_2_are_sent()
    {
        var sent = await SentAsync("""
            swagger: '2.0'
            consumes: [application/json]
            paths:
              /a: { post: { parameters: [{ name: q, in: query, type: string, x-example: first }, { name: b, in: body, schema: { type: object, example: { a: 41 } } }] } }
              /b: { post: { consumes: [application/x-www-form-urlencoded], parameters: [{ name: f, in: formData, type: string, x-example: second }] } }
            """);

        Assert.Equal(["""/a?q=first {"a":41}""", "/b f=second"], sent);
    }

    private static async Task<List<string>> SentAsync(string contract)
    {
        using var server = Serving("POST");
        await server.TestAsync(contract, Usual with { Phases = Phases.Examples });
        return [.. server.Arrivals.Select(arrival => $"{arrival.Target} {arrival.Text}")];
    }
}
