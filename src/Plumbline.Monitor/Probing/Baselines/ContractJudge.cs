using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Monitor;

/// <summary>Holds a published contract or schema against the stored one, as <c>plumb breaking</c> does.</summary>
internal sealed class ContractJudge(SchemaOptions reading, ProbeContext context) : IContentJudge
{
    public const string Key = "contract";

    // A break that nobody has accepted yet is seen at every run, and a comparison is costly.
    private volatile Compared? _last;

    public async ValueTask<Attempt> JudgeAsync(Fetched fetched, StoredBaseline? baseline, CancellationToken cancellation)
    {
        Attempt attempt;
        try
        {
            var current = await ContractBundle.OfAsync(fetched).ConfigureAwait(false);
            var text = BaselineText.Write(Key, current.ToString());
            var pair = BaselineText.Digest([$"<{baseline?.Content}", $">{text}"]);
            attempt = text == baseline?.Content ? new Attempt([])
                : _last is { } last && last.Pair == pair ? last.Attempt
                : Compare(baseline, current, text, cancellation);
            _last = attempt.Change?.Candidate is null ? null : new Compared(pair, attempt);
        }
        catch (PlumblineException error)
        {
            attempt = new Attempt([new Finding(CheckRules.UnreadableBody, Severity.Error, $"the contract cannot be read: {error.Cause}".ReplaceLineEndings(" ")) { Identity = "" }]);
        }

        return attempt with { Findings = context.Grading.Grade([.. fetched.Findings, .. attempt.Findings]) };
    }

    // Neither an old flaw nor the publisher's way with version numbers makes a compatible change harmful.
    private static bool ConcernsClients(Finding finding) =>
        finding is not { Rule: ContractRules.ContractFlaw, Severity: Severity.Info } && finding.Rule != ChangeRule.VersionTooLow.Id;

    private static string Lines(Value document)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        new JsonLayout(writer).AddIndented(null, document);
        return writer.ToString();
    }

    private Definition Load(Value document, CancellationToken cancellation) => Definition.Load(Input.FromText(document.ToString(), "contract.json"), "", reading, cancellation);

    private Attempt Compare(StoredBaseline? baseline, Value current, string text, CancellationToken cancellation)
    {
        var after = Load(current, cancellation);
        Value stored;
        Definition? before;
        try
        {
            stored = baseline is null ? default : BaselineText.Read(baseline.Content, Key);
            before = stored.Exists ? Load(stored, cancellation) : null;
        }
        catch (PlumblineException error)
        {
            var unreadable = context.Grading.Grade([BaselineText.Unreadable(error)]);
            return new Attempt(unreadable) { Change = new(BaselineText.Digest([baseline!.Content]), unreadable, "", Lines(current), text) };
        }

        if (before is null || stored == current)
        {
            return new Attempt([]) { Learned = text };
        }

        var options = new BreakingOptions { Direction = after.Schema is null ? null : Direction.Response, Report = new ReportOptions { TimeProvider = context.Clock } };
        var changes = context.Grading.Grade(BreakingChanges.Between(before, after, options, cancellation).Findings
            .Where(ConcernsClients).Select(finding => finding with { Location = null }));
        var breaks = changes.FindAll(finding => finding.Severity >= Severity.Warning);
        var key = BaselineText.Digest(breaks.Count > 0 ? breaks.Select(finding => finding.Fingerprint) : [text]);
        return new Attempt(changes)
        {
            Learned = breaks.Count > 0 ? null : text,
            Change = changes.Count == 0 ? null : new(key, changes, Lines(stored), Lines(current), breaks.Count > 0 ? text : null),
        };
    }

    private sealed record Compared(string Pair, Attempt Attempt);
}
