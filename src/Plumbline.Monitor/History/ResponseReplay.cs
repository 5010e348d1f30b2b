using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Monitor;

/// <summary>Validates a check's kept responses, newest first, with one body in memory at a time.</summary>
internal sealed class ResponseReplay(MonitorDatabase database, string checkId, ReplayOptions options, CancellationToken cancellation) : IPayloadObserver
{
    public ReportBuilder Report { get; } = new(options.Validation.Report) { Title = $"Replay of {checkId}" };

    public bool Wants(PayloadOrigin origin) => false;

    public IReadOnlyList<Finding> Check(Value payload, PayloadOrigin origin) => [];

    public async Task<Report> RunAsync(Definition definition)
    {
        var kept = await database.ReadAsync(
            session => session.QueryAsync(
                $"""
                SELECT c.num, c.name, k.scheduled_at, k.status, k.content_type, length(k.body) FROM plumb_checks c JOIN plumb_responses k ON k.check_num = c.num
                WHERE c.id = {StoredText.Key(checkId)} ORDER BY k.scheduled_at DESC
                """,
                row => new Kept(row.Number(), row.Text(), row.Time(), row.Count(), MediaType.Parse(row.TextOrNull()), row.NumberOrNull())),
            cancellation).ConfigureAwait(false);
        var chosen = Choose(kept);

        // Validation is synchronous, and draws each body as it goes.
        var documents = await Task.Run(() => Validate(definition, chosen), cancellation).ConfigureAwait(false);
        Report.SetSummary("documents", documents);
        Report.Conclusion = $"Replayed {Wording.Counted(chosen.Count, "response")}, from {HistoryText.Time(chosen[^1].At)} to {HistoryText.Time(chosen[0].At)} UTC.";
        return Report.Build();
    }

    private static string ExtensionOf(MediaType? type, string text) => type?.Syntax switch
    {
        BodySyntax.Json => "json",
        BodySyntax.JsonLines => "jsonl",
        BodySyntax.Yaml => "yaml",
        _ => type?.Syntax == BodySyntax.Xml || text.StartsWith("<?xml", StringComparison.Ordinal) ? "xml" : "json",
    };

    private List<Kept> Choose(List<Kept> kept)
    {
        var wanted = kept.FindAll(response => options.Status is { } status ? response.Status == status : response.Status is >= 200 and < 300);
        var chosen = wanted.FindAll(response => response.Length is not null && response is not { Length: 0, Status: 204 or 205 or 304 });
        var statuses = string.Join(", ", kept.Except(wanted).Select(response => response.Status).Distinct().Order());
        const string NoBody = "no body, or one too large to keep";
        if (chosen.Count == 0)
        {
            throw new PlumblineException($"{JsonText.Quote(checkId)} " + (kept.Count == 0 ? "has kept no responses; set keep_responses in its file, and let it run"
                : wanted.Count == 0 ? $"has kept only responses with status {statuses}; choose with --status" : $"has kept only responses with {NoBody}"));
        }

        foreach (var (count, reason) in ((int, string)[])[(kept.Count - wanted.Count, $"status {statuses}"), (wanted.Count - chosen.Count, NoBody)])
        {
            if (count > 0)
            {
                Report.AddRemark($"Left out {Wording.Counted(count, "response")} with {reason}.");
            }
        }

        Report.SetSummary("skipped", kept.Count - chosen.Count);
        return chosen;
    }

    // A contract describes each status by itself.
    private long Validate(Definition definition, List<Kept> responses) => responses.GroupBy(response => definition.Contract is null ? 0 : response.Status).Sum(group =>
    {
        var target = definition.Contract is null && options.Operation is null
            ? null
            : new BodyTarget(options.Operation ?? responses[0].CheckName.Split('?')[0]) { Status = group.Key.ToString(CultureInfo.InvariantCulture) };
        var report = definition.Validate(group.Select(Load).OfType<Input>(), target, options.Validation with { Observer = this }, cancellation);
        return (long)report.Summary["documents"].GetNumber().ToCount();
    });

    /// <summary>Null when a running monitor has dropped it in the meantime.</summary>
    private Input? Load(Kept response)
    {
        var body = database.ReadAsync(
            session => session.FirstAsync($"SELECT body FROM plumb_responses WHERE check_num = {response.Check} AND scheduled_at = {response.At}", row => row.Bytes()),
            cancellation).GetAwaiter().GetResult();
        return body is not null && BodyText.Decode(body, response.Type?["charset"]) is var text
            ? Input.FromText(text, $"response-{HistoryJson.Time(response.At)}.{ExtensionOf(response.Type, text)}")
            : null;
    }

    private sealed record Kept(long Check, string CheckName, DateTimeOffset At, int Status, MediaType? Type, long? Length);
}
