using static Plumbline.Mock.Tests.Mocks;

namespace Plumbline.Mock.Tests;

public sealed class FrontEndTests
{
    private const string Int = "{ type: integer }";
    private const string User = "{ type: object, required: [name, bio], properties: { id: { type: integer, readOnly: true }, "
        + "name: { type: string }, bio: { type: string }, deletedAt: { type: string, nullable: true, readOnly: true } } }";

    private static async Task<MockServer> ListAsync(string page, string beside)
    {
        const string Item = "{ properties: { n: { type: integer }, tags: { type: array, items: { type: string } } } }";
        var list = Json($"schema: {{ properties: {{ items: {{ type: array, items: {{ properties: {{ n: {Int} }} }} }}, {beside} }} }}");
        var mock = new MockServer(Api($$"""
            /a: { post: { requestBody: { {{Json($"schema: {Item}")}} }, responses: { 201: { description: d } } },
              get: { parameters: [{ name: size, in: query, schema: { type: integer, default: 2 } },
                { name: page, in: query, schema: {{page}} },
                { name: cursor, in: query, schema: { type: string } }, { name: tags, in: query, schema: { type: string } }],
                responses: { 200: { {{list}} } } } }
            """), new MockOptions { Stateful = true });
        foreach (var body in (string[])["{'n':1,'tags':['x']}", "{'n':2,'tags':['y','z']}", "{'n':3}"])
        {
            await mock.AskAsync("POST /a", body);
        }

        return mock;
    }

    [Theory]
    [InlineData(Int, "", "[{'n':1},{'n':2}],'page':1,'size':2,'totalPages':2,'hasMore':true,'nextCursor':'2'")]
    [InlineData(Int, "?page=2", "[{'n':3}],'page':2,'size':2,'totalPages':2,'hasMore':false")]
    [InlineData(Int, "?cursor=2", "[{'n':3}],'page':2,'size':2,'totalPages':2,'hasMore':false")]
    [InlineData("{ type: integer, default: 0 }", "?page=1", "[{'n':3}],'page':1,'size':2,'totalPages':2,'hasMore':false")]
    [InlineData("{ type: integer, minimum: 0 }", "?page=2&size=1", "[{'n':3}],'page':2,'size':1,'totalPages':3,'hasMore':false")]
    public async Task A_page_tells_the_truth_about_itself(string page, string query, string expected)
    {
        var mock = await ListAsync(page,
            $"page: {Int}, size: {Int}, totalPages: {Int}, hasMore: {{ type: boolean }}, nextCursor: {{ type: string }}");
        Assert.Equal($"200 {{'items':{expected}}}", (await mock.AskAsync($"GET /a{query}")).ToString());
    }

    [Theory]
    [InlineData("z", "[{'n':2}],'total':1")]
    [InlineData("x,y", "[{'n':1},{'n':2}],'total':2")]
    [InlineData("w", "[],'total':0")]
    public async Task A_filter_looks_into_lists_and_drops_what_lacks_the_field(string tags, string expected) =>
        Assert.Equal($"200 {{'items':{expected}}}",
            (await (await ListAsync(Int, $"total: {Int}")).AskAsync($"GET /a?tags={tags}")).ToString());

    [Fact]
    public async Task Resources_with_another_key_get_their_own_ids_and_keep_their_values()
    {
        var shown = $"responses: {{ 200: {{ {Json($"schema: {User}")} }} }}";
        var change = $"requestBody: {{ {Json("schema: { properties: { name: { type: string }, bio: { type: string } } }")} }}, {shown}";
        var mock = new MockServer(Api($$"""
            /users: { post: { {{change}} } },
            '/users/{name}': { parameters: [{ name: name, in: path, required: true, schema: { type: string } }],
              get: { {{shown}} }, put: { {{change}} }, post: { {{change}} } }
            """), new MockOptions { Stateful = true });
        (string Line, string Body, string Expected)[] steps =
        [
            ("POST /users", "{'name':'al','bio':'a'}", "'id':1,'name':'al','bio':'a'"),
            ("POST /users", "{'name':'bo','bio':'b'}", "'id':2,'name':'bo','bio':'b'"),
            ("PUT /users/al", "{'name':'al'}", "'id':1,'name':'al','bio':'a'"),
            ("POST /users/bo", "{'bio':'c'}", "'id':2,'name':'bo','bio':'c'"),
            ("GET /users/bo", null, "'id':2,'name':'bo','bio':'c'"),
        ];
        foreach (var (line, body, expected) in steps)
        {
            Assert.Equal($"200 {{{expected},'deletedAt':null}}", (await mock.AskAsync(line, body)).ToString());
        }
    }

    [Fact]
    public async Task A_quoted_example_name_may_hold_a_comma() => Assert.Equal("200 2", (await new MockServer(Api(
        $"/a: {{ get: {{ responses: {{ 200: {{ {Json("examples: { one: { value: 1 }, 'a, b': { value: 2 } }")} }} }} }} }}"))
        .AskAsync("GET /a", null, "Prefer: example=\"a, b\", code=200")).ToString());

    [Theory]
    [InlineData("ETag", "{ type: string }", "\"0000000000000000\"")]
    [InlineData("Last-Modified", "{ type: string }", "Mon, 01 Jan 2024 00:00:00 GMT")]
    [InlineData("Set-Cookie", "{ type: string }", "session=mock; Path=/")]
    [InlineData("Cache-Control", "{ type: string, enum: [private] }", "private")]
    [InlineData("Cache-Control", "{ type: string, default: public }", "public")]
    public async Task A_standard_header_has_its_syntax_unless_the_contract_says_otherwise(string name, string schema, string expected) =>
        Assert.Equal(expected, (await new MockServer(Api(
            $"/a: {{ get: {{ responses: {{ 204: {{ description: d, headers: {{ {name}: {{ schema: {schema} }} }} }} }} }} }}"))
            .AskAsync("GET /a")).Headers[name]);
}
