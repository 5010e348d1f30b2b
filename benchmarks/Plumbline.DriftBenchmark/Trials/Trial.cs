using System.Text.Json;
using System.Text.Json.Nodes;
using Plumbline.Drift;

namespace Plumbline.DriftBenchmark;

/// <summary>Learns from a seeded draw of a corpus, then checks each other payload as it is, and some with one change planted.</summary>
internal sealed class Trial(Corpus corpus, int samples, int seed, Tally tally)
{
    private const string Key = "payloads";

    private static readonly (JsonValueKind Kind, string Json)[] Replacements =
    [
        (JsonValueKind.String, "\"planted\""), (JsonValueKind.Number, "7"), (JsonValueKind.True, "true"),
        (JsonValueKind.Array, "[\"planted\"]"), (JsonValueKind.Object, "{\"planted\":7}"),
    ];

    private readonly SchemaGuard _guard = new(new MemoryBaselineStore(), new GuardOptions { AutoSnapshot = false });
    private readonly Random _random = new(seed);

    public async Task RunAsync(int mostFields, CancellationToken cancellation)
    {
        int[] order = [.. Enumerable.Range(0, corpus.Payloads.Count)];
        _random.Shuffle(order);
        var learned = order[..samples].ToHashSet();
        var lines = string.Join('\n', learned.Select(line => corpus.Payloads[line]));
        await _guard.LearnAsync(Key, [Input.FromText(lines, "learned.jsonl")], cancellation);

        foreach (var line in order[samples..])
        {
            await CheckAsync(line, cancellation);
        }

        var fields = corpus.AlwaysPresent.Select(field => field.ToLookup(occurrence => learned.Contains(occurrence.Line))).Where(sides => sides.Count == 2).ToArray();
        _random.Shuffle(fields);
        foreach (var byLearned in fields.Take(mostFields))
        {
            var unseen = byLearned[false].ToList();
            await PlantAsync(Pick(unseen), null, cancellation);

            // A field that was only ever null has no type to change, and a type that it really takes is no change.
            var strange = Replacements.Where(replacement => byLearned[true].Concat(unseen).All(occurrence => occurrence.Kind != replacement.Kind)).ToList();
            if (strange.Count > 0 && byLearned[true].Any(occurrence => occurrence.Kind != JsonValueKind.Null))
            {
                await PlantAsync(Pick(unseen), Pick(strange).Json, cancellation);
            }
        }
    }

    private async Task CheckAsync(int line, CancellationToken cancellation)
    {
        var report = await _guard.CheckAsync(Key, corpus.Payloads[line], cancellation);
        tally.Checked++;
        tally.WithError += Math.Min(1, report.Count(Severity.Error));
        tally.WithWarning += Math.Min(1, report.Count(Severity.Warning));
        foreach (var finding in report.Findings.Where(finding => finding.Severity > Severity.Info))
        {
            Note(finding.Severity == Severity.Error ? "false-error" : "false-warning", line, finding.Pointer, $"{finding.Rule}\t{finding.Message}");
        }
    }

    private async Task PlantAsync(Occurrence victim, string? replacement, CancellationToken cancellation)
    {
        var report = await _guard.CheckAsync(Key, victim.PayloadWith(replacement is null ? null : JsonNode.Parse(replacement)), cancellation);
        var finding = report.Findings.Where(finding => finding.Pointer == victim.Pointer).MaxBy(finding => finding.Severity);
        var outcome = $"{(replacement is null ? "removed" : $"{victim.Kind} to {replacement}")}\t{finding?.Message ?? "no finding names it"}";
        switch (finding?.Severity)
        {
            case Severity.Error:
                tally.CaughtAsError++;
                break;
            case Severity.Warning:
                tally.CaughtAsWarning++;
                Note("only-warned", victim.Line, victim.Pointer, outcome);
                break;
            default:
                tally.Missed++;
                Note("missed", victim.Line, victim.Pointer, outcome);
                break;
        }
    }

    private T Pick<T>(List<T> choices) => choices[_random.Next(choices.Count)];

    private void Note(string kind, int line, string? pointer, string detail) =>
        tally.Notes.Add($"{kind}\t{corpus.Name}:{line + 1}\tsamples {samples}\tseed {seed}\t{pointer}\t{detail}");
}
