using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Plumbline.Pact.Tests;

/// <summary>Each row of parity.txt is judged by us and by the reference. A row that is marked as a difference must still be one.</summary>
public sealed class MatcherParityTests
{
    [Fact]
    public void Each_row_gets_its_verdict_from_us()
    {
        var wrong = ParityTable.Cases.Select(row => (row, Mismatches: row.Compare())).Where(result => result.row.Matches != (result.Mismatches.Count == 0));

        AssertNone(wrong.Select(result => $"{result.row.Name}: {(result.Mismatches is [var first, ..] ? first.Message : "matched")}"));
    }

    [Fact]
    public void The_table_has_good_and_bad_values_for_every_matcher()
    {
        var names = typeof(Matcher).Assembly.GetTypes().Where(type => type.BaseType == typeof(Matcher)).Select(type => type.Name).Order();

        foreach (var verdict in new[] { true, false })
        {
            var rows = ParityTable.Cases.Where(row => row.Matches == verdict && !row.ReferenceDiffers);
            Assert.Equal(names, rows.SelectMany(row => row.Read(row.Expected).Rules).SelectMany(rule => rule.Matchers).Select(matcher => matcher.GetType().Name).Distinct().Order());
        }
    }

    [Fact]
    public async Task Responses_and_messages_get_the_same_verdict_from_pact_verifier()
    {
        var rows = ParityTable.Cases.Where(row => row.Side != "request").ToList();
        using var pacts = new TempFolder();

        // The verifier is quicker on many small pacts than on a large one.
        foreach (var group in rows.Index().GroupBy(entry => (entry.Item.Specification, entry.Item.Side, Batch: entry.Index / 40)))
        {
            var list = group.Key is (PactSpecification.V3, "message", _) ? "messages" : "interactions";
            pacts.Write($"{group.Key.Specification}-{group.Key.Side}-{group.Key.Batch}.json", ParityTable.PactOf(group.Select(entry => InteractionOf(entry.Item, entry.Index)), group.Key.Specification, list).ToJsonString());
        }

        var served = 0;
        await using var provider = await LoopbackProvider.StartAsync(context =>
        {
            Interlocked.Increment(ref served);
            return AnswerAsync(context, rows);
        });
        var errors = (await provider.VerifyAsync(pacts.Root))["errors"].Items.ToLookup(error => error["interaction"].GetString().Split("row ")[1].Split(' ')[0]);

        Assert.Equal(rows.Count, served);
        AssertNone(rows.Select((row, index) => Fault(row, !errors.Contains($"{index}"), errors[$"{index}"].FirstOrDefault()["mismatch"].ToString())));
    }

    [Fact]
    public async Task Requests_get_the_same_verdict_from_pact_mock_server()
    {
        await using var server = await ReferenceMockServer.StartAsync();
        var faults = new List<string>();
        foreach (var group in ParityTable.Cases.Where(row => row.Side == "request").GroupBy(row => (row.Specification, row.Expected)))
        {
            var pact = ParityTable.PactOf([InteractionOf(group.First(), 0)], group.Key.Specification);
            var verdicts = await server.JudgeAsync(pact, group.Select(row => (PactRequest)row.Read(row.Actual)));
            faults.AddRange(group.Zip(verdicts, (row, verdict) => Fault(row, verdict.Matches, verdict.Answer)));
        }

        AssertNone(faults);
    }

    private static JsonObject InteractionOf(ParityCase row, int index)
    {
        var part = JsonNode.Parse(row.Expected).AsObject();
        var interaction = row.Side switch
        {
            "request" => new JsonObject { ["request"] = part, ["response"] = new JsonObject { ["status"] = 200 } },
            "response" => new JsonObject { ["request"] = new JsonObject { ["method"] = "GET", ["path"] = $"/{index}" }, ["response"] = part },
            _ => part,
        };
        interaction["description"] = $"row {index}";
        if (row.Specification == PactSpecification.V4)
        {
            interaction["type"] = row.Side == "message" ? "Asynchronous/Messages" : "Synchronous/HTTP";
        }

        return interaction;
    }

    private static async Task AnswerAsync(HttpContext context, List<ParityCase> rows)
    {
        // The verifier asks for a message by posting its description.
        var number = context.Request.Method == "POST" ? ((string)(await JsonNode.ParseAsync(context.Request.Body))["description"])["row ".Length..] : context.Request.Path.Value[1..];
        var row = rows[int.Parse(number, CultureInfo.InvariantCulture)];
        var actual = row.Read(row.Actual);
        if (actual is PactResponse response)
        {
            context.Response.StatusCode = response.Status;
            response.Headers.ToList().ForEach(header => context.Response.Headers[header.Name] = header.Values.ToArray());
        }
        else
        {
            context.Response.ContentType = actual.Body?.ContentType;
            context.Response.Headers["Pact-Message-Metadata"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(((PactMessage)actual).Metadata is { Exists: true } metadata ? metadata.ToString() : "{}"));
        }

        if (actual.Body is { IsEmpty: false } body)
        {
            context.Response.ContentLength = body.Bytes.Length;
            await context.Response.Body.WriteAsync(body.Bytes);
        }
    }

    private static string Fault(ParityCase row, bool referenceMatches, string answer) =>
        referenceMatches == (row.Matches != row.ReferenceDiffers) ? null : $"{row.Name}: the reference {(referenceMatches ? "accepts it" : "says " + answer)}";

    private static void AssertNone(IEnumerable<string> faults) => Assert.True(faults.OfType<string>().ToList() is [], string.Join('\n', faults.OfType<string>()));
}
