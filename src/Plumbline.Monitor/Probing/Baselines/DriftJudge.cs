using System.Globalization;
using Plumbline.Drift;
using Plumbline.Schema;

namespace Plumbline.Monitor;

/// <summary>Holds a body against the shape that was learned for its status, and decides what becomes of the baseline.</summary>
internal sealed class DriftJudge(string[] ignored, FieldExpectations fields, ProbeContext context)
{
    private static readonly string[] TypeRules =
        [DriftRules.TypeChanged.Id, DriftRules.NestingChanged.Id, DriftRules.BecameNull.Id, DriftRules.ItemTypeChanged.Id, DriftRules.TypeMayVary.Id];

    private volatile Parsed? _parsed;

    /// <param name="content">The body.</param>
    /// <param name="stored">Null before the first healthy response.</param>
    /// <param name="declared">What the check's own expectations found, which is not reported again.</param>
    /// <param name="isBroken">Whether those rule out learning it.</param>
    public Attempt Judge(Content content, StoredBaseline? stored, List<Finding> declared, bool isBroken)
    {
        var status = content.Status?.ToString(CultureInfo.InvariantCulture) ?? "file";
        ShapeBaseline baseline;
        try
        {
            baseline = Parse(stored);
        }
        catch (PlumblineException error)
        {
            var findings = context.Grading.Grade([BaselineText.Unreadable(error)]);
            return new Attempt(findings) { Change = new(BaselineText.Digest([stored!.Content]), findings, "", "", ShapeBaseline.Empty.ToString()) };
        }

        var known = baseline[status];
        if (!content.Structure.Exists)
        {
            var findings = known is not null || content.IsMalformed ? context.Grading.Grade([BodyJudge.Unreadable(content)]) : [];
            var isReported = declared.Exists(finding => finding.Rule is CheckRules.UnreadableBody or Contracts.ContractRules.Syntax or Contracts.ContractRules.MissingBody
                or Contracts.ContractRules.UnknownMediaType);
            return new Attempt(isReported ? [] : findings)
            {
                Change = known is null || findings.Count == 0 || content.IsMalformed ? null
                    : new(BaselineText.Digest([status, CheckRules.UnreadableBody]), findings, ShapeOutline.Of(known), "(no fields)\n", baseline.With(status, null).ToString()),
            };
        }

        var sample = Sample.Of(content.Structure);
        var raw = Compare(known, sample);
        var graded = context.Grading.Grade(raw.Select(finding => Soften(finding, sample.Value)));
        var drift = graded.FindAll(finding => finding.Rule != DriftRules.ReplyError.Id);
        var attempt = new Attempt(graded.FindAll(finding => !declared.Exists(other => Causes.AreSame(other, finding))));
        if (drift.Exists(finding => finding.Severity >= Severity.Warning))
        {
            var candidate = Accepted(known!, sample, raw);
            var change = new ObservedChange(KeyOf(status, drift, sample.Value), drift, ShapeOutline.Of(known!), ShapeOutline.Of(candidate), baseline.With(status, candidate).ToString());
            return attempt with { Change = change };
        }

        if (isBroken || raw.Exists(finding => finding.Rule == DriftRules.ReplyError.Id && context.Grading.Grade(finding)?.Severity >= Severity.Warning)
            || ShapeLearning.Learn(known, sample) is not { } learned)
        {
            return attempt;
        }

        var after = drift.Count == 0 ? "" : ShapeOutline.Of(learned);
        return attempt with
        {
            Learned = baseline.With(status, learned).ToString(),
            Change = drift.Count == 0 ? null : new(BaselineText.Digest([KeyOf(status, drift, sample.Value), after]), drift, ShapeOutline.Of(known!), after, null),
        };
    }

    // Notes are left out beside worse findings, since a field that comes and goes would make one change look like many.
    private static string KeyOf(string status, List<Finding> drift, Value body) => BaselineText.Digest(
        [status, .. drift.Where(finding => finding.Severity >= Severity.Warning || drift[0].Severity == Severity.Info)
            .Select(finding => $"{finding.Fingerprint} {JsonPointer.Resolve(body, finding.Pointer ?? "").Kind}")]);

    private ShapeBaseline Parse(StoredBaseline? stored)
    {
        if (stored is null)
        {
            return ShapeBaseline.Empty;
        }

        var version = (stored.Revision, stored.Content.GetHashCode(StringComparison.Ordinal));
        return (_parsed is { } known && known.Version == version ? known : _parsed = new Parsed(version, ShapeBaseline.Parse(stored.Content))).Baseline;
    }

    private List<Finding> Compare(Profile? known, Sample sample)
    {
        var log = new DriftLog(new ReportOptions(), ignored);
        log.Check(context.Grading.Id.ToString(), known ?? new Profile(), sample);

        // The removal that a rename goes with has it as its hint.
        return [.. log.Build().Findings.Where(finding => finding.Rule != DriftRules.FieldRenamed.Id).Select(finding => finding with { Operation = null, Location = null })];
    }

    /// <summary>One endpoint shows few of its values at a time, so a new one is no alarm. Nor is a type that the check allows.</summary>
    private Finding Soften(Finding finding, Value body) =>
        finding.Rule == DriftRules.EnumValueUnknown.Id ? finding with { Severity = Severity.Info }
        : TypeRules.Contains(finding.Rule) && fields.Allows(body, finding.Pointer) ? finding with { Rule = DriftRules.FirstValue.Id, Severity = Severity.Info }
        : finding;

    /// <summary>Any baseline that has counted the sample passes it. The reshaped one also forgets what is gone, where that can be done.</summary>
    private Profile Accepted(Profile known, Sample sample, List<Finding> drift)
    {
        try
        {
            var reshaped = ProfileReader.Read(Value.Parse(ProfileWriter.Write(ShapeLearning.Merge(Reshaping.Apply(known, sample, drift), sample), 0)));
            if (Compare(reshaped, sample).TrueForAll(finding => finding.Rule == DriftRules.ReplyError.Id))
            {
                return reshaped;
            }
        }
        catch (PlumblineException)
        {
            // Another field's values named one that is gone.
        }

        return ShapeLearning.Merge(known, sample);
    }

    private sealed record Parsed((long Revision, int Hash) Version, ShapeBaseline Baseline);
}
