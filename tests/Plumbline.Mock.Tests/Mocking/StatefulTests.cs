using static Plumbline.Mock.Tests.Mocks;

namespace Plumbline.Mock.Tests;

public sealed class StatefulTests
{
    private const string Pet = "{ $ref: '#/components/schemas/Pet' }";
    private const string Id = "parameters: [{ name: petId, in: path, required: true, schema: { type: integer } }]";

    private static readonly string Body = $"requestBody: {{ {Json($"schema: {Pet}")} }}";
    private static readonly string Shown = Json($"schema: {{ type: object, properties: {{ data: {Pet} }} }}");

    private static readonly Contracts.Contract Shop = Api($$"""
        /pets: { post: { {{Body}}, responses: { 201: { {{Shown}} } } },
          get: { parameters: [{ name: limit, in: query, schema: { type: integer } }, { name: tag, in: query, schema: { type: string } }],
            responses: { 200: { {{Json($"schema: {{ properties: {{ items: {{ type: array, items: {Pet} }}, total: {{ type: integer }} }} }}")}} } } } },
        '/pets/{petId}': { {{Id}}, get: { responses: { 200: { {{Shown}} } } }, put: { {{Body}}, responses: { 200: { {{Shown}} } } },
          patch: { requestBody: { {{Json("schema: { type: object }")}} }, responses: { 200: { {{Shown}} } } }, delete: { responses: { 204: { description: d } } } },
        '/pets/{petId}/toys': { {{Id}}, post: { requestBody: { {{Json("schema: {}")}} }, responses: { 201: { description: d } } },
          get: { responses: { 200: { {{Json("schema: { type: array }")}} } } } }
        """, "components: { schemas: { Pet: { type: object, required: [id, name], properties: { id: { type: integer, readOnly: true }, "
            + "name: { type: string }, tag: { type: string }, pin: { type: string, writeOnly: true } } } } }");

    [Fact]
    public async Task What_is_created_can_be_read_listed_changed_and_deleted()
    {
        var mock = new MockServer(Shop, new MockOptions { Stateful = true });
        (string Line, string Body, string Expected)[] steps =
        [
            ("GET /pets", null, "200 {'items':[],'total':0}"),
            ("POST /pets", "{'name':'Rex','tag':'dog','pin':'1'}", "201 {'data':{'id':1,'name':'Rex','tag':'dog'}}"),
            ("POST /pets", "{'name':'Tom'}", "201 {'data':{'id':2,'name':'Tom'}}"),
            ("GET /pets?limit=1", null, "200 {'items':[{'id':1,'name':'Rex','tag':'dog'}],'total':2}"),
            ("PATCH /pets/2", "{'tag':'cat'}", "200 {'data':{'id':2,'name':'Tom','tag':'cat'}}"),
            ("GET /pets?tag=cat", null, "200 {'items':[{'id':2,'name':'Tom','tag':'cat'}],'total':1}"),
            ("PUT /pets/1", "{'name':'Max'}", "200 {'data':{'id':1,'name':'Max'}}"),
            ("GET /pets/1", null, "200 {'data':{'id':1,'name':'Max'}}"),
            ("POST /pets/1/toys", "{'kind':'ball'}", "201"),
            ("GET /pets/1/toys", null, "'kind':'ball'"),
            ("GET /pets/2/toys", null, "200 []"),
            ("DELETE /pets/1", null, "204"),
            ("GET /pets/1", null, "'status':404"),
            ("GET /pets/1/toys", null, "'status':404"),
            ("POST /__plumb/reset", null, "204"),
            ("GET /pets/2", null, "'status':404"),
        ];
        foreach (var (line, body, expected) in steps)
        {
            Assert.Contains(expected, (await mock.AskAsync(line, body)).ToString(), StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task The_oldest_resources_give_way()
    {
        var mock = new MockServer(Shop, new MockOptions { Stateful = true, MaxResources = 3 });
        var made = new List<Answer>();
        for (var i = 0; i < 5; i++)
        {
            made.Add(await mock.AskAsync("POST /pets", "{'name':'Rex'}"));
        }

        Assert.Equal("/pets/5", made[^1].Headers["Location"]);
        Assert.Equal("3 4 5", string.Join(' ', (await mock.AskAsync("GET /pets")).Body["items"].Items.Select(pet => pet["id"])));
    }
}
