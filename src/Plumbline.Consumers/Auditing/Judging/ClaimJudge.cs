using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Classes the claims of one assertion against one schema, and keeps the verdicts that say the most.</summary>
internal sealed class ClaimJudge(Scene scene, Prover prover)
{
    /// <summary>None for an explicit assertion, and null for one that cannot be read.</summary>
    public List<Verdict>? Judge(IEnumerable<Claim> claims)
    {
        var judged = claims.Select(claim => Judge(claim)?.ConvertAll(verdict => verdict with { Place = claim.Place })).OfType<List<Verdict>>().ToList();
        if (judged.Count == 0)
        {
            return null;
        }

        var verdicts = judged.SelectMany(list => list).DistinctBy(verdict => (verdict.Rule, Step.Pointer(verdict.Path))).ToList();
        var doubts = verdicts.FindAll(verdict => verdict.Rule.Severity > Severity.Info);
        return doubts.Count > 0 ? doubts.FindAll(verdict => !doubts.Exists(other => other != verdict && Covers(other, verdict)))
            : [.. verdicts.OrderBy(verdict => verdict.Rule == AuditRule.EchoedValue ? 0 : verdict.Rule == AuditRule.StoredData ? 1 : 2).Take(1)];
    }

    /// <summary>Whether following one verdict's advice leaves nothing of another.</summary>
    private static bool Covers(Verdict wide, Verdict narrow)
    {
        var (outer, inner) = (Step.Pointer(wide.Path) + "/", Step.Pointer(narrow.Path) + "/");
        var isInside = inner.StartsWith(outer, StringComparison.Ordinal);
        return narrow.Rule.Severity == Severity.Error ? false
            : wide.Rule.Severity == Severity.Error ? isInside || (narrow.Rule == AuditRule.WholeObject && wide.Rule == AuditRule.ForbiddenAbsence)
            : wide.Rule == AuditRule.WholeObject || wide.Rule == AuditRule.KeyOrder
                ? isInside && (narrow.Rule == AuditRule.WholeObject || narrow.Rule == AuditRule.OptionalField || narrow.Rule == AuditRule.ChosenValue)
            : wide.Rule == AuditRule.Field ? isInside && narrow.Rule != AuditRule.ErrorText
            : wide.Rule == AuditRule.ListOrder ? isInside && (narrow.Rule == AuditRule.ChosenValue || narrow.Rule == AuditRule.Default)
            : wide.Rule == AuditRule.OptionalField ? isInside && narrow.Rule == AuditRule.ChosenValue
            : wide.Rule == AuditRule.Default && outer == inner && narrow.Rule == AuditRule.OptionalField;
    }

    private List<Verdict>? Judge(Claim claim)
    {
        if (new ContradictionJudge(prover, scene.Advice).In(claim) is { } contradiction)
        {
            return [contradiction];
        }

        var (structure, values) = (new StructureJudge(scene, prover), new ValueJudge(scene, claim.Spot, claim.Leaf));
        List<Verdict> verdicts = [.. structure.Fields(claim)];
        if (claim.Leaf is Present || prover.Guarantees(claim.Spot, claim.Leaf))
        {
            return verdicts;
        }

        // To count an object's fields is to rely on all of them.
        var keys = claim.Leaf is LengthIs { Count: EqualTo } && claim.Spot is { Kinds: Kinds.Object, NamesFields: true } ? new KeysAre(null) : claim.Leaf as KeysAre;
        verdicts.AddRange(((Verdict?[])[structure.Order(claim), keys is not null ? structure.Keys(claim.Spot, keys) : values.Judge()]).OfType<Verdict>());
        return verdicts.Count == 0 && values.IsUnreadable ? null : verdicts;
    }
}
