namespace Plumbline;

/// <summary>The result of a check: its findings after grading, and the totals.</summary>
public sealed partial class Report
{
    private readonly long[] _counts;

    internal Report(long[] counts) => _counts = counts;

    /// <summary>The listed findings, in the order found. <see cref="ReportOptions"/> may keep some off the list.</summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];

    /// <summary>How each workflow run or interaction ended, for the checks that have such cases.</summary>
    public IReadOnlyList<CaseResult> Cases { get; internal init; } = [];

    /// <summary>What the check adds to the totals, such as <c>documents</c> or <c>suggestedBump</c>, in order.</summary>
    public IReadOnlyDictionary<string, Value> Summary { get; internal init; } = new Dictionary<string, Value>();

    /// <summary>A closing sentence, such as the version that a change needs.</summary>
    public string? Conclusion { get; internal init; }

    /// <summary>Why the job could not be done on some inputs. The findings cover the others.</summary>
    public IReadOnlyList<PlumblineException> Failures { get; internal init; } = [];

    /// <summary>Whole sentences about the run, such as what it could not reach.</summary>
    internal IReadOnlyList<string> Remarks { get; init; } = [];

    internal IReadOnlyList<ReportTable> Tables { get; init; } = [];

    /// <summary>What the check adds to JSON beside the findings, such as <c>matrix</c>.</summary>
    internal IReadOnlyList<(string Name, Value Content)> Sections { get; init; } = [];

    internal string Title { get; init; } = "";

    /// <summary>All failures, including those too many to keep.</summary>
    internal long FailureCount { get; init; }

    /// <summary>Findings that plumb.yaml accepts. They are in no other count.</summary>
    internal long Accepted { get; init; }

    /// <summary>Findings under the minimum severity.</summary>
    internal long Hidden { get; init; }

    /// <summary>Findings past the most that are listed.</summary>
    internal long Omitted { get; init; }

    /// <summary>Acceptances that would have applied to a finding, but for their date.</summary>
    internal IReadOnlyList<Acceptance> Expired { get; init; } = [];

    /// <summary>The number of findings of this severity, listed or not.</summary>
    public int Count(Severity severity) => (int)Math.Min(_counts[(int)severity], int.MaxValue);

    /// <summary>Whether any finding, listed or not, is at or above the threshold. Null never fails.</summary>
    public bool Fails(Severity? threshold = Severity.Error) => CountFrom(threshold) > 0;

    internal long CountFrom(Severity? threshold) => threshold is { } least ? _counts.Skip((int)least).Sum() : 0;
}
