using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

public sealed class ImpactTests : IDisposable
{
    private const string Api = """
        openapi: 3.0.3
        info: { title: Notes, version: 1.0.0 }
        servers: [{ url: /api }]
        paths:
          /notes:
            get:
              operationId: list
              parameters:
                - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 100 } }
                - { name: tags, in: query, explode: false, schema: { type: array, items: { enum: [a, b, c] } } }
              responses:
                '200': { description: ok, content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Note' } } } } }
                '400': { description: no, content: { application/json: { schema: { type: object, properties: { text: { type: string }, code: { type: integer } } } } } }
            post:
              operationId: add
              requestBody:
                content:
                  application/json:
                    schema:
                      type: object
                      required: [text]
                      properties:
                        text: { type: string, maxLength: 20 }
                        colour: { type: string }
                        place: { type: object, properties: { city: { type: string } } }
              responses: { '201': { description: made } }
          /notes/{id}:
            delete:
              operationId: drop
              parameters: [{ name: id, in: path, required: true, schema: { type: integer, maximum: 999 } }]
              responses: { '204': { description: gone } }
        components:
          schemas:
            Note:
              type: object
              required: [id, text]
              properties:
                id: { type: integer }
                text: { type: string, description: own }
                stars: { type: number }
                sizes: { type: object, additionalProperties: { type: object, properties: { bytes: { type: integer } } } }
                replies: { type: array, items: { $ref: '#/components/schemas/Note' } }
        """;

    private const string Flow = """
        arazzo: 1.0.1
        workflows:
          - workflowId: all
            steps:
              - { stepId: few, operationId: list, parameters: [{ name: limit, in: query, value: 5 }], outputs: { id: $response.body#/0/id } }
              - { stepId: many, operationId: list, parameters: [{ name: limit, in: query, value: 80 }], outputs: { text: $response.body#/0/text } }
              - { stepId: any, operationId: list, parameters: [{ name: limit, in: query, value: $inputs.n }], outputs: { deep: $response.body#/0/replies/0/replies/1/stars } }
              - { stepId: plain, x-plumb-request: 'GET /api/notes?tags=a,c', successCriteria: [{ condition: $response.body#/0/stars == null }] }
              - { stepId: bad, operationId: list, successCriteria: [{ condition: $statusCode == 400 }], outputs: { text: $response.body#/text } }
              - { stepId: why, operationId: list, successCriteria: [{ condition: $statusCode >= 400 }, { context: $response.body, type: jsonpath, condition: '$[?@.text]' }] }
              - { stepId: size, operationId: list, outputs: { size: $response.body#/0/sizes/large/bytes } }
              - { stepId: short, operationId: add, requestBody: { payload: { text: hi, colour: red } }, successCriteria: [{ condition: $statusCode == 201 }] }
              - { stepId: long, operationId: add, requestBody: { payload: { text: good morning, place: {} } } }
              - { stepId: opaque, operationId: add, requestBody: { payload: $inputs.note } }
              - { stepId: low, x-plumb-request: DELETE /api/notes/7 }
              - { stepId: high, x-plumb-request: DELETE /api/notes/700 }
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("text: { type: string, description: own }", "", "response-property-removed", "many Breaks")]
    [InlineData("stars: { type: number }", "", "response-property-removed", "any Breaks, plain Copes")]
    [InlineData("bytes: { type: integer }", "", "response-property-removed", "size Breaks")]
    [InlineData("{ text: { type: string }, code", "{ code", "response-property-removed", "bad Breaks, why Breaks")]
    [InlineData(", code: { type: integer }", "", "response-property-removed", "")]
    [InlineData("id: { type: integer }", "id: { type: object }", "response-widened", "few Breaks")]
    [InlineData("id: { type: integer }", "id: { type: string }", "response-widened", "few MayBreak")]
    [InlineData("stars: { type: number }", "stars: { type: number, nullable: true }", "response-widened", "any MayBreak, plain Copes")]
    [InlineData("maximum: 100", "maximum: 50", "request-narrowed", "many Breaks, any MayBreak")]
    [InlineData("[a, b, c]", "[a, b]", "request-narrowed", "plain Breaks")]
    [InlineData("[a, b, c]", "[a, c]", "request-narrowed", "")]
    [InlineData("maximum: 999", "maximum: 99", "request-narrowed", "high Breaks")]
    [InlineData("maxLength: 20", "maxLength: 5", "request-narrowed", "long Breaks, opaque MayBreak")]
    [InlineData("required: [text]", "required: [text, colour]", "request-narrowed", "long Breaks, opaque MayBreak")]
    [InlineData("place: { type: object,", "place: { type: object, required: [city],", "request-narrowed", "long Breaks, opaque MayBreak")]
    [InlineData("colour: { type: string }", "", "request-property-removed", "short Breaks, opaque MayBreak")]
    [InlineData("name: limit,", "name: limit, required: true,", "request-part-required", "plain Breaks, size Breaks")]
    [InlineData("name: limit,", "name: most,", "request-parameter-removed", "few Breaks, many Breaks, any Breaks")]
    [InlineData("name: tags,", "name: tags, deprecated: true,", "deprecation", "plain Copes")]
    [InlineData("delete:", "put:", "operation-removed", "low Breaks, high Breaks")]
    [InlineData("'201'", "'200'", "success-status-removed", "short Breaks, long Copes, opaque Copes")]
    public void A_change_hits_only_the_steps_that_rely_on_it(string before, string after, string rule, string expected)
    {
        var report = Compare(before, after, _folder.Write("flow.yaml", Flow));

        var hits = Assert.Single(report.Findings, finding => finding.Rule == rule).Consumers;
        Assert.Equal(expected, string.Join(", ", hits.Select(hit => $"{Flow.Split('\n')[hit.Location.Line - 1].Split("stepId: ")[1].Split(',')[0]} {hit.Effect}")));
    }

    [Fact]
    public void A_type_that_a_pact_expects_breaks_and_an_example_under_a_matcher_only_may()
    {
        var pact = _folder.Write("pact.json", """
            { "consumer": { "name": "web" }, "provider": { "name": "notes" }, "interactions": [
              { "description": "list", "request": { "method": "GET", "path": "/api/notes" }, "response": { "status": 200, "body": [ { "id": 1 } ] } },
              { "description": "add", "response": { "status": 201 },
                "request": { "method": "POST", "path": "/api/notes", "body": { "text": "hi" }, "matchingRules": { "body": { "$.text": { "matchers": [ { "match": "type" } ] } } } } } ] }
            """);

        var retyped = Compare("id: { type: integer }", "id: { type: string }", pact).Findings[0].Consumers.Single();
        var narrowed = Compare("maxLength: 20", "maxLength: 5", pact).Findings[0].Consumers.Single();

        Assert.Equal(("web", 2, HitEffect.Breaks), (retyped.Consumer, retyped.Location.Line, retyped.Effect));
        Assert.Equal((4, HitEffect.MayBreak), (narrowed.Location.Line, narrowed.Effect));
    }

    [Fact]
    public void Files_named_one_by_one_are_one_consumer_where_a_call_runs_through_them()
    {
        string[] files =
        [
            _folder.Write("api.py", "import requests\ndef get(path):\n    return requests.get('http://localhost/api' + path).json()\n"),
            _folder.Write("app.py", "from api import get\nfor note in get('/notes'):\n    print(note['stars'])\n"),
            _folder.Write("job.py", "import requests\nfor note in requests.get('http://localhost/api/notes').json():\n    print(note.get('stars', 0))\n"),
            _folder.Write("words.py", "GREETING = 'hello'\n"),
        ];

        var report = Compare("stars: { type: number }", "", files);

        Assert.Equal(
            [($"{files[0]} and 1 other file", files[1], 3, HitEffect.Breaks), (files[2], files[2], 3, HitEffect.Copes)],
            report.Findings[0].Consumers.Select(hit => (hit.Consumer, hit.Location.File, hit.Location.Line, hit.Effect)));
        Assert.Equal(("2", "1"), (report.Summary["consumers"].ToString(), report.Summary["consumersHit"].ToString()));
    }

    [Fact]
    public void Two_programs_in_one_folder_keep_their_own_types()
    {
        string Program(string name, string field, string use) => _folder.Write($"{name}.go", $$"""
            package main
            import ("encoding/json"; "fmt"; "net/http")
            type Note struct { Id int `json:"id"`; Rank float64 `json:"{{field}}"` }
            func main() {
                reply, _ := http.Get("http://localhost/api/notes")
                var notes []Note
                json.NewDecoder(reply.Body).Decode(&notes)
                fmt.Println(notes[0].{{use}})
            }
            """);

        var report = Compare("stars: { type: number }", "", Program("a", "stars", "Rank"), Program("b", "rank", "Rank"), Program("c", "stars", "Id"));

        Assert.Equal(["a.go:8 Breaks", "c.go:3 Copes"], report.Findings[0].Consumers.Select(hit => $"{Path.GetFileName(hit.Consumer)}:{hit.Location.Line} {hit.Effect}"));
    }

    [Fact]
    public void A_moved_base_path_hits_the_callers_of_every_operation()
    {
        var report = Compare("url: /api", "url: /v2", _folder.Write("flow.yaml", Flow));

        var hits = Assert.Single(report.Findings).Consumers;
        Assert.Equal((3, 9), (hits.Count(hit => hit.Effect == HitEffect.Breaks), hits.Count(hit => hit.Effect == HitEffect.MayBreak)));
    }

    [Fact]
    public void What_cannot_be_seen_leaves_a_break_in_doubt()
    {
        var har = _folder.Write("t.har", """{"log":{"entries":[{"request":{"method":"GET","url":"http://localhost/api/notes"}}]}}""");
        var flow = _folder.Write("f.yaml", "arazzo: 1.0.1\nworkflows: [{ steps: [{ x-plumb-request: DELETE $inputs.url }] }]");

        var field = Compare("stars: { type: number }", "", har, flow).Findings[0];
        var operation = Compare("delete:", "put:", har, flow).Findings[0];
        var sure = Compare("maxLength: 20", "maxLength: 5", har, flow);

        Assert.Empty(field.Consumers.Concat(operation.Consumers).Concat(sure.Findings[0].Consumers));
        Assert.StartsWith($"what is read of the reply cannot be seen at {har}:1:", field.ConsumersDoubt, StringComparison.Ordinal);
        Assert.Equal("1 skipped call may reach this operation", operation.ConsumersDoubt);
        Assert.Contains("hits: no known consumer\n", sure.ToString(), StringComparison.Ordinal);
        Assert.True(sure.Fails());
    }

    [Theory]
    [InlineData(ReportFormat.Console, "hits: <b>|web at {0}:2:")]
    [InlineData(ReportFormat.Markdown, "**hits:** &lt;b&gt;\\|web at ")]
    [InlineData(ReportFormat.Html, "<b>hits:</b> &lt;b&gt;|web at {0}:2:")]
    [InlineData(ReportFormat.JUnit, "hits: &lt;b&gt;|web at {0}:2:")]
    [InlineData(ReportFormat.Sarif, "\"text\": \"<b>|web calls DELETE")]
    [InlineData(ReportFormat.GitHub, "::error file={0},line=2,")]
    public void Every_format_lists_the_line_as_text(ReportFormat format, string expected)
    {
        var pact = _folder.Write("pact.json", """
            { "consumer": { "name": "<b>|web" }, "provider": { "name": "notes" }, "interactions": [
              { "description": "drop", "request": { "method": "DELETE", "path": "/api/notes/1" }, "response": { "status": 204 } } ] }
            """);
        using var text = new StringWriter();

        Compare("delete:", "put:", pact).Write(text, format);

        Assert.Contains(expected.Replace("{0}", pact, StringComparison.Ordinal), text.ToString(), StringComparison.Ordinal);
    }

    private static Report Compare(string before, string after, params string[] consumers)
    {
        Assert.Equal(2, Api.Split(before).Length);
        var changed = Api.Replace(before, after, StringComparison.Ordinal).Replace("1.0.0", "2.0.0", StringComparison.Ordinal);
        return BreakingChanges.BetweenContracts(Contract.Parse(Api), Contract.Parse(changed), new BreakingOptions().WithConsumers(consumers));
    }
}
