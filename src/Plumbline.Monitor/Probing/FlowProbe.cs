using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>Runs an Arazzo flow as one check.</summary>
internal sealed class FlowProbe(FlowRunner runner, FlowOptions options, HttpClient? client, ProbeContext context) : Probe(context)
{
    public override string Target => $"{Path.GetFileName(Name)} at {options.Connection.BaseUrl}";

    public override string Origin { get; } = Testing.Target.OriginOf(options.Connection.BaseUrl!);

    public required string Name { get; init; }

    /// <summary>For all of its steps together.</summary>
    public required TimeSpan Timeout { get; init; }

    public ResponseTimeLimit? TimeLimit { get; init; }

    protected override async Task<Attempt> TryAsync(StoredBaseline? baseline, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(Timeout, Context.Clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellation);
        var start = Context.Clock.GetTimestamp();
        var found = new List<Finding>();
        var isWhole = false;
        try
        {
            var report = await runner.RunAsync(options, client, null, either.Token).ConfigureAwait(false);
            found.AddRange(report.Findings.Select(finding => Adopt(finding, isOneOfSeveral: report.Cases.Count > 1)).Concat(report.Failures.Select(FindingOf)));
            isWhole = report.Failures.Count == 0;
        }
        catch (PlumblineException error)
        {
            found.Add(FindingOf(error));
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            // Reported below, as is a run that was stopped and gave a report.
        }

        cancellation.ThrowIfCancellationRequested();
        var elapsed = Context.Clock.GetElapsedTime(start);
        if ((deadline.IsCancellationRequested ? Failure(CheckRules.NoResponse, $"the flow did not end within {Durations.Spell(Timeout)}") : isWhole ? TimeLimit?.Judge(elapsed) : null) is { } late)
        {
            found.Add(late);
        }

        return Finish(new Attempt(Context.Grading.Grade(found)) { Latency = isWhole && !deadline.IsCancellationRequested ? elapsed : null }, null, finding => finding);
    }

    private static Finding FindingOf(PlumblineException error) =>
        Failure(error is UnreachableException ? CheckRules.NoResponse : CheckRules.CheckFailed, error.Cause) with { Location = error.Location };

    private Finding Adopt(Finding finding, bool isOneOfSeveral) => finding with
    {
        Message = isOneOfSeveral && finding.Case is { } workflow ? $"{workflow.Name}, {finding.Message}" : finding.Message,
        Identity = $"{finding.Case?.Name} {finding.Identity ?? finding.Message}",
        FixedFingerprint = null,
        Reproduction = finding.Reproduction is { } proof && !Context.KeepsResponses ? proof with { Response = null } : finding.Reproduction,
    };
}
