using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Finds what a claim takes for granted on the way to its value: fields, and the order of lists and keys.</summary>
internal sealed class StructureJudge(Scene scene, Prover prover)
{
    /// <summary>The first field on the way that the contract does not have, and each before it that it does not promise.</summary>
    public IEnumerable<Verdict> Fields(Claim claim)
    {
        foreach (var spot in claim.Spot.Trail.Where(spot => spot.Path is [.., { IsField: true }]))
        {
            var (owner, step) = (spot.Parent!, spot.Path[^1]);
            var rest = claim.Leaf.At(claim.Spot.Path[owner.Path.Length..]);
            var isSafe = step.Absence == Absence.IsHandled || rest.AcceptsAbsence;
            if (spot.Shapes.Count == 0)
            {
                if (!isSafe)
                {
                    yield return Undeclared(spot);
                }

                yield break;
            }

            if (step.Absence == Absence.IsHandled || !owner.Holders(step.Name).Any() || IsProvided(spot))
            {
                continue;
            }

            if (!isSafe && !owner.Holders(step.Name).Any(holder => holder.Required.Contains(step.Name)) && prover.MayLack(owner, step.Name))
            {
                yield return Optional(spot, "is there", "makes it optional", $"make {spot.Label} required");
            }
            else if ((spot == claim.Spot ? RefusesNull(claim.Leaf) : !isSafe) && spot.Is(Kinds.Null) && !prover.RulesOut(spot, Expectation.Null))
            {
                yield return Optional(spot, "is not null", "lets it be null", $"forbid null for {spot.Label}");
            }
        }
    }

    /// <summary>A claim on the value at a position relies on order, unless it holds for every item.</summary>
    public Verdict? Order(Claim claim)
    {
        if (claim.Leaf is IsSorted)
        {
            return IsOrdered(claim.Spot) ? null : Unordered(claim.Spot, scene.Advice.Fits(claim.Spot));
        }

        if (claim.Leaf is not EqualTo equal || claim.Spot.Listed.Count() == 1)
        {
            return null;
        }

        var echoes = scene.Sent.Echoed(claim.Spot, equal, StringComparison.OrdinalIgnoreCase).ToList();
        var item = claim.Spot.Trail.FirstOrDefault(spot => spot is { Parent: { } list, Path: [.., { Kind: StepKind.Index } step] } && !IsOrdered(list)
            && !echoes.Exists(datum => (datum.IsParameter && Prose.Plain(datum.Name) == Prose.Plain(claim.Spot.Name)) || datum.Position == step.Index));
        return item is null ? null : Unordered(item.Parent!, scene.Advice.SomeItem(item.Parent!, claim.Spot, equal.Literal));
    }

    public Verdict? Keys(ReplySpot spot, KeysAre keys)
    {
        if (keys is { IsOrdered: true, Names: null or { Count: > 1 } })
        {
            return new(AuditRule.KeyOrder, spot.Path, $"the test relies on the order of the keys in {spot.Label}, which JSON does not keep")
            {
                Cited = spot.Source,
                Looser = scene.Advice.Subset(spot, keys.Names ?? []),
                Change = $"make {spot.Label} a list, if its order matters",
            };
        }

        return !spot.Kinds.Overlaps(Kinds.Object) || scene.Sent.Named(spot.Name).Any() || !prover.IsOpen(spot) ? null
            : new(AuditRule.WholeObject, spot.Path, $"the test compares all of {spot.Label}, so a new field would fail it")
            {
                Says = spot.Shapes.Count == 0 || spot.Kinds == Kinds.All ? null : "leaves the object open",
                Cited = spot.ObjectSource,
                Looser = scene.Advice.Subset(spot, keys.Names ?? []),
                Change = $"close {spot.Label} with additionalProperties: false",
            };
    }

    private static bool RefusesNull(Expectation leaf) => leaf is Truthy or Bound or LengthIs or TextLike or Not { Inner: OfKind { Kinds: Kinds.Null } or EqualTo { AcceptsAbsence: true } }
        || (leaf is OfKind kind && !kind.Kinds.Overlaps(Kinds.Null));

    private bool IsProvided(ReplySpot spot) => spot.Default.Exists || scene.Sent.IsPartlyUnknown || scene.Sent.Unsent(spot.Name)?.Default.Exists == true
        || scene.Sent.Named(spot.Name).Any(datum => datum.Value.Literal.Kind != ValueKind.Null)
        || scene.Sent.Parameters.Any(datum => Prose.Plain(datum.Name) is "expand" or "include" or "fields" or "select" or "embed" && Prose.Mentions(datum.Text ?? "", spot.Name));

    private bool IsOrdered(ReplySpot list) => scene.Singletons.Contains(Step.Pointer(list.Path)) || list.Variants.Any(shape => shape.TupleLength > 0)
        || Prose.PromisesOrder(list.Description) || Prose.PromisesOrder(scene.Description)
        || scene.Operation.Parameters.Any(parameter => parameter.In == ParameterLocation.Query && Prose.NamesSorting(parameter.Name)
            && (parameter.Shape.Default.Exists || scene.Sent.Named(parameter.Name).Any() || !scene.Call.Call.Query.IsComplete))
        || (list.Is(Kinds.Array) && prover.Guarantees(list, new LengthIs(new Bound("<=", Value.Of(1)))));

    private static Verdict Unordered(ReplySpot list, string? looser) => new(AuditRule.ListOrder, list.Path, $"the test relies on the order of {list.Label}")
    {
        Cited = list.Source,
        Looser = looser,
        Change = $"say how {list.Label} is sorted",
    };

    private Verdict Undeclared(ReplySpot spot) =>
        new(AuditRule.Field, spot.Path, $"the test expects {spot.Label}{Suggestion.For(spot.Name, spot.Parent!.Variants.SelectMany(shape => shape.PropertyNames))}")
        {
            Cited = spot.Parent!.ObjectSource,
            Looser = scene.Advice.Guarded(spot),
            Change = $"declare {spot.Label}",
        };

    private Verdict Optional(ReplySpot spot, string assumption, string says, string change) => new(AuditRule.OptionalField, spot.Path, $"the test assumes that {spot.Label} {assumption}")
    {
        Says = says,
        Cited = spot.Source,
        Looser = scene.Advice.Guarded(spot),
        Change = change,
    };
}
