namespace Plumbline.Pact;

/// <summary>The examples of matchers that are given none. They never vary, so that a pact changes only when its tests do.</summary>
internal static class StockExamples
{
    public const string Uuid = "3b6f1c2e-8a47-4d95-b0c3-5e9d7a21f468";

    // No field can be taken for another.
    private static readonly DateTimeOffset Instant = new(2020, 1, 31, 14, 45, 50, 123, TimeSpan.Zero);

    public static string Meeting(string pattern) => PactRegex.Of(pattern).Example();

    public static string Moment(TemporalKind kind, string format) => JavaDateFormat.Of(kind, format).Format(Instant);
}
