using System.Globalization;
using static Plumbline.Pact.JsonShape;

namespace Plumbline.Pact;

/// <summary>What one process has put into a pact, and when it last did. A pact is the sum of these, which a ledger beside it lists.</summary>
internal sealed record Contribution(TestRun Run, DateTime Written, PactSpecification Version, IReadOnlyList<WrittenInteraction> Interactions)
{
    /// <summary>None for a ledger that is damaged: each project's next run makes up for it.</summary>
    public static List<Contribution> ReadLedger(byte[] bytes)
    {
        try
        {
            return [.. JsonParser.Parse(new SourceText("<ledger>", bytes), allowComments: false).Root.Items.Select(Read)];
        }
        catch (Exception damage) when (damage is PlumblineException or InvalidOperationException or FormatException or OverflowException or ArgumentException)
        {
            return [];
        }
    }

    public static byte[] WriteLedger(IEnumerable<Contribution> contributions) => Fill("[]"u8, [.. contributions.Select(each => each.Write())]);

    private static Contribution Read(Value json) => new(
        new TestRun(json["project"].GetString(), json["binaries"].GetString(), checked((int)Whole(json["process"])), Time(json["started"]), json["run"].AsString()),
        Time(json["written"]),
        (PactSpecification)Whole(json["version"]),
        [.. json["interactions"].Items.Select(item => item["description"].Kind == ValueKind.String ? new WrittenInteraction(item) : throw new FormatException())]);

    private static long Whole(Value number) => long.Parse(number.ToString(), CultureInfo.InvariantCulture);

    private static DateTime Time(Value ticks) => new(Whole(ticks), DateTimeKind.Utc);

    private byte[] Write() => Fill(Utf8Text.Encode(Heading().ToString()), [.. Interactions.Select(each => each.Compact)]);

    private Value Heading() => Object(
        ("project", Text(Run.Project)), ("binaries", Text(Run.Binaries)), ("process", Number(Run.ProcessId)), ("started", Number(Run.Started.Ticks)), ("run", Text(Run.Id)),
        ("written", Number(Written.Ticks)), ("version", Number((int)Version)), ("interactions", Value.ArrayOf([])));
}
