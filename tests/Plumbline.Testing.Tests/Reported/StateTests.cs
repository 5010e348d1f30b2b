using System.Text.Json.Nodes;
using Plumbline.Testing.Tests.Http;
using static Plumbline.Testing.Tests.Reported.Runs;

namespace Plumbline.Testing.Tests.Reported;

/// <summary>Sequences against one small store, which has one habit or fault at a time.</summary>
public sealed class StateTests
{
    private static readonly TestOptions Valid = Usual with { Mode = TestMode.Positive };

    [Theory]
    [InlineData("id")]
    [InlineData("oid")]
    [InlineData("pk")]
    [InlineData("ref")]
    public async Task An_id_is_found_under_any_variable_name(string variable) =>
        Assert.Contains("use_after_free GET /things/{" + variable + "}: POST DELETE GET", await RunAsync("keeps-deleted", variable));

    [Theory]
    [InlineData("none", "")]
    [InlineData("answers-a-default", "")]
    [InlineData("unpublishes", "")]
    [InlineData("leaks", "write_only_leak POST /things: POST")]
    [InlineData("drops-long-updates", "lost_update PUT /things/{id}: POST PUT GET")]
    [InlineData("cannot-delete-updated", "not_a_server_error DELETE /things/{id}: POST PUT DELETE")]
    public async Task A_fault_shows_in_a_whole_sequence_and_a_habit_in_none(string habit, string expected) =>
        Assert.Equal(expected, string.Join("; ", await RunAsync(habit, "id")));

    [Fact]
    public async Task A_run_that_is_cut_short_says_so()
    {
        using var server = Serving("GET");
        var tester = new ApiTester(Contracts.Contract.Parse(Getting("")), Usual with { Connection = server.Options });

        var report = await tester.RunAsync(cancellationToken: new CancellationToken(canceled: true));

        Assert.Equal(("false", "GET /a"), (report.Summary["complete"].ToString(), report.Summary["neverSucceeded"][0]["operation"].GetString()));
    }

    private static async Task<List<string>> RunAsync(string habit, string variable)
    {
        const string Body = "requestBody: { required: true, content: { application/json: { schema: { type: object, required: [text], "
            + "properties: { text: { type: string, maxLength: 20 }, pin: { type: string, writeOnly: true } } } } } }";
        var store = new Store(habit);
        using var server = new WireServer(store.Answer);
        var report = await server.TestAsync(Api($$"""
            /things: { post: { {{Body}} } },
            '/things/{{{variable}}}': { parameters: [{ name: {{variable}}, in: path, required: true, schema: { type: integer } }], get: {}, put: { {{Body}} }, delete: {} }
            """), Valid);
        return
        [
            .. report.Findings.Where(finding => finding.Severity == Severity.Error)
                .Select(finding => $"{finding.Rule} {finding.Operation}: {string.Join(' ', finding.Reproduction.Requests.Select(request => request.Method))}"),
        ];
    }

    private sealed class Store(string habit)
    {
        private readonly Dictionary<string, JsonObject> _things = [];
        private readonly HashSet<string> _updated = [];
        private int _last;

        public string Answer(Arrival arrival)
        {
            var id = arrival.Path.Split('/')[^1];
            if (arrival.Method == "POST")
            {
                var made = _things[$"{++_last}"] = new JsonObject { ["id"] = _last, ["text"] = arrival.Node["text"].DeepClone() };
                return Json(201, habit == "leaks" ? new JsonObject { ["id"] = _last, ["pin"] = arrival.Node["pin"]?.DeepClone() }.ToJsonString() : made.ToJsonString());
            }

            return !_things.TryGetValue(id, out var thing) ? Json(habit == "answers-a-default" && arrival.Method == "GET" ? 200 : 404, "{}")
                : arrival.Method == "GET" ? Json(200, thing.ToJsonString())
                : WireServer.Reply(arrival.Method == "PUT" ? Update(id, (string)arrival.Node["text"]) : Delete(id));
        }

        private int Update(string id, string text)
        {
            _updated.Add(id);
            _things[id]["text"] = habit == "drops-long-updates" && text.Length > 15 ? (string)_things[id]["text"] : text;
            return 204;
        }

        private int Delete(string id)
        {
            if (habit == "unpublishes")
            {
                _things[id]["published"] = false;
            }
            else if (habit == "cannot-delete-updated" && _updated.Contains(id))
            {
                return 500;
            }
            else if (habit != "keeps-deleted")
            {
                _things.Remove(id);
            }

            return 204;
        }
    }
}
