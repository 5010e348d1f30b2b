namespace Plumbline.Testing;

/// <summary>The parts of a test run.</summary>
[Flags]
public enum Phases
{
    /// <summary>Only saved failures are replayed.</summary>
    None = 0,

    /// <summary>The contract's own examples.</summary>
    Examples = 1,

    /// <summary>Bounds, branches, combinations and each keyword broken alone; the same on every run.</summary>
    Coverage = 2,

    /// <summary>Random valid and invalid requests.</summary>
    Random = 4,

    /// <summary>Requests that use what earlier ones created. With it, the other phases use live resources too.</summary>
    Sequences = 8,

    /// <summary>All four.</summary>
    All = Examples | Coverage | Random | Sequences,
}

/// <summary>Which requests to send.</summary>
public enum TestMode
{
    /// <summary>Valid and invalid ones.</summary>
    All,

    /// <summary>Valid ones.</summary>
    Positive,

    /// <summary>Invalid ones, and the valid ones that create what they need.</summary>
    Negative,
}

/// <summary>What a test run does.</summary>
public sealed record TestOptions
{
    /// <summary>Where requests go, and with which credentials and limits.</summary>
    public ConnectionOptions Connection { get; init; } = new();

    /// <summary>The phases to run.</summary>
    public Phases Phases { get; init; } = Phases.All;

    /// <summary>Valid requests, invalid ones, or both.</summary>
    public TestMode Mode { get; init; }

    /// <summary>The checks to run, by name; <c>all</c> stands for the default ones. Null runs those and the custom ones.</summary>
    public IReadOnlyCollection<string>? Checks { get; init; }

    /// <summary>The checks to leave out.</summary>
    public IReadOnlyCollection<string> ExcludedChecks { get; init; } = [];

    /// <summary>Turns <c>max_response_time</c> on, with this limit.</summary>
    public TimeSpan? MaxResponseTime { get; init; }

    /// <summary>Turns <c>error_shape</c> on, with this schema in place of RFC 9457's.</summary>
    public Schema.JsonSchema? ErrorSchema { get; init; }

    /// <summary>Whether to test an operation. By default, all are tested.</summary>
    public Func<ApiOperation, bool>? Filter { get; init; }

    /// <summary>The random requests for each operation.</summary>
    public int MaxExamples { get; init; } = 100;

    /// <summary>When to stop and report what was found.</summary>
    public TimeSpan? MaxTime { get; init; }

    /// <summary>The operations that are tested at once.</summary>
    public int Workers { get; init; } = 1;

    /// <summary>The same seed gives the same requests, as long as the API answers the same. By default, a random one.</summary>
    public long? Seed { get; init; }

    /// <summary>The folder where failures are saved, to be replayed first on the next run. Null saves none.</summary>
    public string? FailureFolder { get; init; }

    /// <summary>Custom checks, serializers and changes to requests.</summary>
    public TestHooks Hooks { get; init; } = new();

    /// <summary>Business rules for the responses. Each is a check by its name, and all run unless <see cref="Checks"/> names some of them.</summary>
    public Rules.RuleSet? Rules { get; init; }

    /// <summary>How findings are graded.</summary>
    public ReportOptions Report { get; init; } = new();
}

/// <summary>An operation, as a filter sees it.</summary>
/// <param name="Method">In upper case.</param>
/// <param name="Path">The contract's own template.</param>
/// <param name="OperationId">Its <c>operationId</c>.</param>
/// <param name="Tags">Its tags.</param>
/// <param name="IsDeprecated">Whether it is deprecated.</param>
public sealed record ApiOperation(string Method, string Path, string? OperationId, IReadOnlyList<string> Tags, bool IsDeprecated);

/// <summary>How far a run has come.</summary>
/// <param name="Phase">The phase under way; none while saved failures are replayed.</param>
/// <param name="Done">The operations, or in <see cref="Phases.Sequences"/> the groups of them, that it has finished.</param>
/// <param name="Total">Those that it has in all.</param>
/// <param name="Requests">The requests sent in the whole run.</param>
/// <param name="Findings">The distinct failures so far.</param>
public sealed record TestProgress(Phases Phase, int Done, int Total, long Requests, int Findings);
