using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Finds claims that no reply of the contract can meet. Each is proved by the solver.</summary>
internal sealed class ContradictionJudge(Prover prover, Phrasebook advice)
{
    public Verdict? In(Claim claim)
    {
        var (spot, leaf, _) = claim;
        var trail = spot.Trail.ToList();
        if (leaf is not Unreadable && !prover.RulesOut(spot, leaf))
        {
            return null;
        }

        // The claim may still pass where a field is missing, a search finds nothing, or a loop has no turns.
        var first = trail.Find(part => prover.RulesOut(part, new Present()));
        if ((leaf.AcceptsAbsence && spot.Path is [.., { IsField: false }]) || trail.Exists(part => part.Parent is { } owner && part.Path[^1] is { IsField: true } step
            && ((step.Absence == Absence.IsHandled && first is not null) || (leaf.At(spot.Path[owner.Path.Length..]).AcceptsAbsence && (part == first || prover.MayLack(owner, step.Name))))))
        {
            return null;
        }

        return first is not null ? first.Path is [.., { Kind: StepKind.Every }] ? null : Unreachable(first)
            : leaf is Unreadable ? null
            : leaf is Not { Inner: Present } && spot.Path is [.., { IsField: true }] ? Required(spot)
            : Forbidden(spot, leaf);
    }

    private static string Words(Clause clause) => clause.Owner.Source[clause.Keyword] switch
    {
        { Kind: ValueKind.Array } values when clause.Keyword == "enum" => $"allows only {Phrases.Values(values.Items, "or")}",
        _ when clause.Keyword == "type" => $"has the type {clause.Owner.Types.Describe()}",
        { Exists: true, Kind: < ValueKind.Array } value => $"has {clause.Keyword} {JsonText.Brief(value)}",
        _ => $"rules that out by {clause.Keyword}",
    };

    private static Value KeyOf(Clause? clause, ReplySpot spot) => clause?.Owner.Source.KeyOf(clause.Keyword) is { Exists: true } key ? key : spot.Source;

    private Verdict Unreachable(ReplySpot spot)
    {
        var (owner, step) = (spot.Parent!, spot.Path[^1]);
        var hidden = spot.Shapes.Select(shape => shape.HiddenBy).FirstOrDefault(keyword => keyword is not null);
        var clause = hidden is null ? prover.Blame(owner, new Within(step with { Absence = Absence.Fails }, new Present())) : null;
        var near = step.IsField && hidden is null ? Suggestion.For(step.Name, owner.Variants.SelectMany(shape => shape.PropertyNames)) : "";
        return new(AuditRule.ForbiddenField, spot.Path, $"the test expects {spot.Label}{near}")
        {
            Says = hidden is not null ? $"makes it {hidden}" : clause is null ? "allows no such value" : $"{Words(clause)} for {owner.Label}",
            Cited = KeyOf(clause, spot),
            Looser = step.IsField ? advice.Guarded(spot) : null,
            Change = hidden is null ? $"declare {spot.Label}" : $"drop {hidden} from {spot.Label}",
        };
    }

    private Verdict Required(ReplySpot spot) => new(AuditRule.ForbiddenAbsence, spot.Path, $"the test expects no {spot.Label}")
    {
        Says = "requires it",
        Cited = KeyOf(prover.Blame(spot.Parent!, new Within(spot.Path[^1], new Not(new Present()))), spot),
        Looser = advice.IsOfKind(spot),
        Change = $"make {spot.Label} optional",
    };

    private Verdict Forbidden(ReplySpot spot, Expectation leaf)
    {
        if (leaf is KeysAre { Names: { } names })
        {
            if (names.Select(name => spot.Enter(Step.Field(name))).FirstOrDefault(field => prover.RulesOut(field, new Present())) is { } extra)
            {
                return Unreachable(extra);
            }

            if (spot.Variants.SelectMany(shape => shape.Required).Except(names).FirstOrDefault(name => !prover.MayLack(spot, name)) is { } missing)
            {
                return Required(spot.Enter(Step.Field(missing))) with { Looser = advice.Subset(spot, names) };
            }
        }

        var clause = prover.Blame(spot, leaf);
        return new(AuditRule.ForbiddenValue, spot.Path, $"the test expects {spot.Label} {ExpectationWords.Of(leaf, spot)}")
        {
            Says = clause is null ? "allows no such value" : Words(clause),
            Cited = KeyOf(clause, spot),
            Looser = advice.Fits(spot),
            Change = $"allow {spot.Label} {ExpectationWords.Of(leaf, spot)}",
        };
    }
}
