using System.Collections.Concurrent;
using System.Text.Json;

namespace Plumbline.Cli.Tests;

/// <summary>Criteria and actions, with what Arazzo 1.0.1 makes of each. A row with a reason is one on which respect differs.</summary>
public sealed class RespectTableTests
{
    private const string Pet = """{"id":7,"name":"Rex","note":"it's","price":12.5,"sold":false,"owner":null,"tags":["a","b"],"a/b":1,"toys":[{"kind":"ball","size":3}]}""";

    private const string Contract = """
        openapi: 3.1.0
        info: { title: Table, version: '1' }
        paths:
          /{row}/{step}/{failures}:
            get:
              operationId: visit
              parameters:
                - { name: row, in: path, required: true, schema: { type: string } }
                - { name: step, in: path, required: true, schema: { type: string } }
                - { name: failures, in: path, required: true, schema: { type: integer } }
              responses:
                '200': { description: The pet., content: { application/json: { schema: { type: object } } } }
                '503': { description: Not yet. }
        """;

    private const string Wrapped = "RFC 9535 makes the context the root; respect puts the context in a list";

    private static readonly (string Criterion, bool Holds, string Reason)[] Criteria =
    [
        (Simple("$statusCode == 200"), true, null),
        (Simple("$statusCode != 200"), false, null),
        (Simple("$statusCode >= 200 && $statusCode < 300"), true, null),
        (Simple("$statusCode == 201 || $statusCode <= 200"), true, null),
        (Simple("$statusCode == 200 || $statusCode == 1 && $statusCode == 2"), true, null),
        (Simple("($statusCode == 200 || $statusCode == 1) && $statusCode == 2"), false, null),
        (Simple("!($statusCode > 200)"), true, "! and () are operators; respect does not parse them together"),
        (Simple("$method == 'GET'"), true, "strings compare in any case; respect gives get, and minds case"),
        (Simple("$response.header.X-Shelf == 'top'"), true, null),
        (Simple("$response.header.x-shelf == 'low'"), false, null),
        (Simple("$response.header.X-Count == 3"), true, null),
        (Simple("$response.header.X-Count > 10"), false, null),
        (Simple("$response.body#/name == 'Rex'"), true, null),
        (Simple("$response.body#/name == 'REX'"), true, "strings compare in any case; respect minds case"),
        (Simple("$response.body#/name != 'Max'"), true, null),
        (Simple("$response.body#/note == 'it''s'"), true, "two quotes stand for one; respect does not parse them"),
        (Simple("$response.body#/price > 12.49"), true, null),
        (Simple("$response.body#/id == 7.0"), true, null),
        (Simple("$response.body#/id == '7'"), true, null),
        (Simple("$response.body#/id > -1"), true, "any number is a literal; respect does not parse a negative one"),
        (Simple("$response.body#/sold == false"), true, null),
        (Simple("$response.body#/sold"), false, null),
        (Simple("$response.body#/owner == null"), true, null),
        (Simple("$response.body#/name != null"), true, null),
        (Simple("$response.body#/absent != null"), false, null),
        (Simple("$response.body#/absent == 1"), false, null),
        (Simple("$response.body#/tags/1 == 'b'"), true, null),
        (Simple("$response.body#/a~1b == 1"), true, null),
        (Simple("$response.body.toys[0].kind == 'ball'"), true, "[] is an operator; respect does not parse it"),
        (Simple("$response.body#/id == $inputs.id"), true, null),
        (Simple("$request.path.step == 'a'"), true, null),
        (Typed("regex", "$statusCode", "^2\\d\\d$"), true, null),
        (Typed("regex", "$response.body#/name", "e"), true, null),
        (Typed("regex", "$response.body#/name", "^rex$"), false, null),
        (Typed("regex", "$response.header.Content-Type", "json"), true, null),
        (Typed("jsonpath", "$response.body", "$[?@.name == 'Rex']"), true, null),
        (Typed("jsonpath", "$response.body", "$[?@.name == 'Max']"), false, null),
        (Typed("jsonpath", "$response.body", "$[?count(@.toys[*]) > 0]"), true, null),
        (Typed("jsonpath", "$response.body", "$[?length(@.tags) == 3]"), false, null),
        (Typed("jsonpath", "$response.body", "$[?@.id == {$inputs.id}]"), true, null),
        (Typed("jsonpath", "$response.body", "$..toys[?@.size > 2]"), true, null),
        (Typed("jsonpath", "$response.body", "$.absent"), false, null),
        (Typed("jsonpath", "$response.body", "$.toys[?@.size > 2]"), true, Wrapped),
        (Typed("jsonpath", "$response.body#/toys", "$[?@.kind == 'ball']"), true, Wrapped),
    ];

    // A step is its name, how many of its requests fail, and its further keys. The outcome lists the requests, then the verdict.
    private static readonly (string[] Steps, string Keys, string Outcome, string Reason)[] Actions =
    [
        (["a 0", "b 0"], "", "a b passed", null),
        (["a 9", "b 0"], "", "a failed", null),
        (["a 0 onSuccess: [{name: n, type: end}]", "b 9"], "", "a passed", null),
        (["a 0 onSuccess: [{name: n, type: end, criteria: [{condition: $statusCode == 201}]}]", "b 0"], "", "a b passed", null),
        (["a 0 onSuccess: [{name: n, type: goto, stepId: c}]", "b 9", "c 0", "d 0"], "", "a c d passed", null),
        (["a 0 onSuccess: [{name: n, type: goto, stepId: c}, {name: m, type: end}]", "b 0", "c 0"], "", "a c passed", null),
        (["a 0 onSuccess: [{name: n, type: goto, workflowId: other}]", "b 9"], "", "a passed", null),
        (["a 0", "b 9"], "successActions: [{name: n, type: end}],", "a passed", null),
        (["a 9 onFailure: [{name: n, type: end}]", "b 0"], "", "a failed", null),
        (["a 1 onFailure: [{name: n, type: retry}]", "b 0"], "", "a a b passed", null),
        (["a 2 onFailure: [{name: n, type: retry, retryLimit: 2}]", "b 0"], "", "a a a b passed", null),
        (["a 3 onFailure: [{name: n, type: retry, retryLimit: 2}]", "b 0"], "", "a a a failed", null),
        (["a 1 onFailure: [{name: n, type: retry, retryLimit: 0}]"], "", "a failed", null),
        (["a 1 onFailure: [{name: n, type: retry, retryLimit: 2, criteria: [{condition: $statusCode == 429}]}]"], "", "a failed", null),
        (["a 0", "b 1 onFailure: [{name: n, type: retry, retryLimit: 1, stepId: a}]"], "", "a b a b passed", null),
        (["a 1 onFailure: [{name: n, type: retry, retryLimit: 1, workflowId: other}]"], "", "a a passed", null),
        (["a 1", "b 1"], "failureActions: [{name: n, type: retry, retryLimit: 1}],", "a a b b passed", null),

        // The specification does not say whether a goto makes up for the failure. Neither runner takes it so.
        (["a 9 onFailure: [{name: n, type: goto, stepId: c}]", "b 0", "c 0"], "", "a c failed", null),
        (["a 9 onFailure: [{name: n, type: goto, stepId: c}]", "b 0", "c 9"], "", "a c failed", null),
        (["a 9 onFailure: [{name: n, type: retry, retryLimit: 1}, {name: m, type: goto, stepId: c}]", "b 0", "c 9"], "", "a a c failed", null),
    ];

    [Fact]
    public async Task Ours_follows_the_specification_and_respect_differs_only_where_noted()
    {
        (string Label, string Workflow, string Outcome, string Reason)[] rows =
        [
            .. Criteria.Select(row => (row.Criterion, Steps(["a 0"], row.Criterion), row.Holds ? "a passed" : "a failed", row.Reason)),
            .. Actions.Select(row => (row.Keys + string.Join("; ", row.Steps), row.Keys + Steps(row.Steps), row.Outcome, row.Reason)),
        ];
        using var folder = new TempFolder();
        folder.Write("api.yaml", Contract);
        var flow = folder.Write("table.arazzo.yaml", $$"""
            arazzo: 1.0.1
            info: {title: Table, version: '1'}
            sourceDescriptions: [{name: api, type: openapi, url: api.yaml}]
            workflows:
            {{string.Join('\n', rows.Select((row, number) => Workflow($"r{number}", row.Workflow)))}}
            {{Workflow("other", Steps(["a 0"]))}}
            """);

        var theirs = await OutcomesAsync(url => Verdicts.RespectsAsync(flow, url, "api"));
        var ours = await OutcomesAsync(url => Task.FromResult(Verdicts.Ours(flow, url)));

        var surprises = rows.Select((row, number) => (row.Label, row.Outcome, row.Reason, Ours: ours[$"r{number}"], Theirs: theirs[$"r{number}"]))
            .Where(row => row.Ours != row.Outcome || (row.Theirs == row.Outcome) != (row.Reason is null))
            .Select(row => $"{row.Label}: expected {row.Outcome}, ours {row.Ours}, respect {row.Theirs}").ToList();
        Assert.True(surprises.Count == 0, string.Join('\n', surprises));
    }

    private static string Simple(string condition) => $"{{condition: {JsonSerializer.Serialize(condition)}}}";

    private static string Typed(string type, string context, string condition) => $"{{type: {type}, context: '{context}', {Simple(condition)[1..]}";

    private static string Workflow(string id, string keys) => $$"""
          - {workflowId: {{id}}, inputs: {type: object, properties: {id: {type: integer, default: 7} } }, parameters: [{name: row, in: path, value: {{id}} }], {{keys}} }
        """;

    private static string Steps(string[] steps, string criterion = "{condition: $statusCode == 200}") => " steps: [" + string.Join(", ", steps
        .Select(step => step.Split(' ', 3)).Select(parts => $$"""
            {stepId: {{parts[0]}}, operationId: visit, parameters: [{name: step, in: path, value: {{parts[0]}} }, {name: failures, in: path, value: {{parts[1]}} }], successCriteria: [{{criterion}}], {{parts.ElementAtOrDefault(2)}} }
            """)) + "]";

    private static async Task<Dictionary<string, string>> OutcomesAsync(Func<string, Task<SortedDictionary<string, bool>>> run)
    {
        var visits = new ConcurrentQueue<string>();
        using var server = new DocumentServer(target =>
        {
            visits.Enqueue(target);
            return visits.Count(visit => visit == target) <= target[^1] - '0'
                ? DocumentServer.Response("503 Not yet")
                : DocumentServer.Response("200 OK\r\nContent-Type: application/json\r\nX-Shelf: top\r\nX-Count: 3", Pet);
        });
        var verdicts = await run($"http://{server.Host}");
        var steps = visits.Select(visit => visit.Split('/')).ToLookup(parts => parts[1], parts => parts[2]);
        return verdicts.ToDictionary(verdict => verdict.Key, verdict => string.Join(' ', steps[verdict.Key].Append(verdict.Value ? "passed" : "failed")));
    }
}
