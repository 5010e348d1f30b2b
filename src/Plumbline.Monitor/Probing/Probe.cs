namespace Plumbline.Monitor;

/// <summary>What the parts of one check share.</summary>
internal sealed record ProbeContext(Grading Grading, CheckSecrets Secrets, bool KeepsResponses, TimeProvider Clock);

/// <summary>One way of looking at what a check watches.</summary>
internal abstract class Probe(ProbeContext context)
{
    /// <summary>The URL or file, with any secret still in it.</summary>
    public abstract string Target { get; }

    /// <summary>The host whose limit it counts against; null for none.</summary>
    public virtual string? Origin => null;

    protected ProbeContext Context => context;

    /// <summary>Tries once. The findings are graded and masked, and whatever goes wrong is one of them.</summary>
    public async Task<Attempt> RunAsync(StoredBaseline? baseline, CancellationToken cancellation)
    {
        try
        {
            return await TryAsync(baseline, cancellation).ConfigureAwait(false);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            var cause = error is PlumblineException known ? known.Cause : $"{error.GetType().Name}: {error.Message}";
            return Finish(new Attempt(context.Grading.Grade([Failure(CheckRules.CheckFailed, $"the check could not be made: {cause}")])), null, finding => finding);
        }
    }

    protected static Finding Failure(string rule, string message) => new(rule, Severity.Error, message.ReplaceLineEndings(" ")) { Identity = "" };

    protected abstract Task<Attempt> TryAsync(StoredBaseline? baseline, CancellationToken cancellation);

    /// <param name="attempt">With graded findings.</param>
    /// <param name="content">The body, whose own secrets are masked too.</param>
    /// <param name="prove">Adds the proof to a finding, and masks what only the probe knows.</param>
    /// <param name="mask">Masks what only the probe knows.</param>
    protected Attempt Finish(Attempt attempt, Content? content, Func<Finding, Finding> prove, Func<string, string>? mask = null)
    {
        var keeps = context.KeepsResponses && content is not null;
        if (attempt is { Findings.Count: 0, Change: null } && !keeps)
        {
            return attempt;
        }

        var masking = context.Secrets.With(content, mask);
        return attempt with
        {
            Findings = [.. attempt.Findings.Select(finding => masking.Mask(prove(finding)) with { Case = finding.Case })],
            Change = attempt.Change is not { } change ? null : change with
            {
                Findings = [.. change.Findings.Select(finding => masking.Mask(prove(finding) with { Reproduction = null }) with { Case = finding.Case })],
                Before = masking.Mask(change.Before),
                After = masking.Mask(change.After),
            },
            Response = keeps && !content!.IsTruncated ? new KeptResponse(content.Status ?? 200, content.Type, masking.MaskBody(content)) : null,
        };
    }
}
