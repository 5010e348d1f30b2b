namespace Plumbline;

/// <summary>Which cases the formats for people list.</summary>
internal static class CaseListing
{
    // Past this many, the passes would bury the failures.
    private const int MostWithPasses = 100;

    public static IEnumerable<IGrouping<string, CaseResult>> Groups(Report report) => report.Cases
        .Where(result => report.Cases.Count <= MostWithPasses || result.Outcome != CaseOutcome.Passed)
        .GroupBy(result => result.Group);

    public static string Name(CaseOutcome outcome) => outcome switch
    {
        CaseOutcome.Passed => "passed",
        CaseOutcome.Failed => "failed",
        _ => "skipped",
    };
}
