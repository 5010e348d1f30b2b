using Plumbline.Contracts;
using Plumbline.Rules;
using Plumbline.Schema;
using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>Holds a body against all that its check expects, with one finding for one cause.</summary>
internal sealed class BodyJudge(FieldExpectations fields, ProbeContext context) : IContentJudge
{
    public (JsonSchema Schema, Value Source)? Schema { get; init; }

    public ExpectedBody? Expected { get; init; }

    public (RuleSet Set, RuleTarget Target, Value Source)? Rules { get; init; }

    public DriftJudge? Drift { get; init; }

    public async ValueTask<Attempt> JudgeAsync(Fetched fetched, StoredBaseline? baseline, CancellationToken cancellation)
    {
        var content = fetched.Content;
        var rules = RulesFor(content);
        var found = new List<Finding>();
        var needsStructure = fetched.IsExpectedBody && (!fields.IsEmpty || Schema is not null || Expected?.NeedsStructure == true || rules.Count > 0);
        var probed = fetched.Findings.ToList();
        if (needsStructure && !content.Structure.Exists)
        {
            found.Add(Unreadable(content));
            probed.RemoveAll(finding => finding.Rule is ContractRules.Syntax or ContractRules.MissingBody or ContractRules.UnknownMediaType or ContractRules.BodyNotChecked);
        }
        else
        {
            found.AddRange(needsStructure ? fields.Judge(content.Structure) : []);
        }

        // What the check says of a field stands even when it is turned off, and drift does not say it again.
        var declared = found.ToList();
        var isBroken = found.Count > 0;
        found = context.Grading.Grade(found);
        Add(probed);
        if (fetched.IsExpectedBody && !declared.Exists(finding => finding.Rule == CheckRules.UnreadableBody))
        {
            Add(Schema is var (schema, source) ? schema.Validate(content.Structure).Select(finding => InBody(finding, source)) : []);
            Add(Expected?.Judge(content, cancellation) ?? []);
        }

        // A rule about a field that is missing or mistyped would only say so again.
        if (!isBroken && needsStructure && Rules is var (_, target, place))
        {
            var broken = new List<Finding>();
            foreach (var rule in rules)
            {
                await rule.CheckAsync(content.Structure, target with { Status = content.Status }, broken, cancellation).ConfigureAwait(false);
            }

            found.AddRange(Graded(broken.Select(finding => InBody(finding, place))));
        }

        declared.AddRange(found);
        var attempt = Drift?.Judge(content, baseline, declared, isBroken || found.Exists(finding => finding.Severity == Severity.Error)) ?? new Attempt([]);
        return attempt with { Findings = context.Grading.Grade([.. found, .. attempt.Findings]) };

        void Add(IEnumerable<Finding> more) => Causes.Add(found, Graded(more));

        // An error that is graded down is still a fault that must not be learned.
        List<Finding> Graded(IEnumerable<Finding> more)
        {
            var kept = more.Where(finding => context.Grading.Grade(finding) is not null).Take(StepChecks.MostOfAKind).ToList();
            isBroken |= kept.Exists(finding => finding.Severity == Severity.Error);
            return context.Grading.Grade(kept);
        }
    }

    public static Finding Unreadable(Content content) => new(CheckRules.UnreadableBody, Severity.Error, $"{content.Noun} {content.Fault}".ReplaceLineEndings(" "))
    {
        Mismatch = new("a document with fields", $"{Wording.Counted(content.Bytes.Length, "byte")} of {MediaType.Parse(content.Type)?.Essence ?? "no declared type"}"),
        Identity = "",
    };

    // A place in the response would show its line, and lead nowhere once the run is over.
    private static Finding InBody(Finding finding, Value source) => finding with { Part = BodyDifferences.Part, Location = source.Location };

    /// <summary>A rule that names no operation or status is for whichever the check expects.</summary>
    private List<Rule> RulesFor(Content content) => Rules is var (set, target, _)
        ? [.. set.Rules.Where(rule => rule.Scope.IsUnlimited || rule.Scope.Covers(target with { Status = content.Status }))]
        : [];
}
