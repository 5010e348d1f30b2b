namespace Plumbline.Schema;

/// <summary>Finds a value that two branches of a <c>oneOf</c> accept, and that the <c>oneOf</c> therefore refuses.</summary>
internal sealed class Overlaps(SchemaLogic logic, Solver solver)
{
    private const int MostPairs = 5_000;

    /// <summary>A discriminator picks its branch by the tag, and branches that only say <c>required</c> mean "one of these, never both".</summary>
    public static bool IsExamined(Union union) => union is { IsExclusive: true, Tag: null, Branches.Length: > 1 } && !Array.TrueForAll(union.Branches, OnlyRequires);

    public List<SchemaDefect> Among(IEnumerable<SchemaNode> owners, CancellationToken cancellation) =>
        [.. owners.SelectMany(owner => owner.Unions.Where(IsExamined).Select(union => Examine(owner, union, cancellation))).OfType<SchemaDefect>()];

    private static bool OnlyRequires(SchemaNode branch) =>
        branch is { HasGeneralKeywords: false, Object: { Required.Length: > 0, Properties.Count: 0, AdditionalProperties: null, PatternProperties: [] } };

    // Two branches with properties and no type both accept "", but no author meant them to.
    private static Kinds Meant(SchemaNode branch) => new Shape(branch) is var shape && shape.Types != Kinds.All ? shape.Types
        : shape.Variants.All(variant => variant.ObjectRules.Any()) ? Kinds.Object
        : shape.Variants.All(variant => variant.Parts.Any(part => part.Array is not null)) ? Kinds.Array
        : Kinds.All;

    /// <summary>The pairs of branches that no constant tag tells apart.</summary>
    private static IEnumerable<(int, int)> Pairs(Union union, Kinds[] kinds)
    {
        var tags = Array.ConvertAll(union.Branches, branch =>
            union.Dispatch.Name is { } name && new Shape(branch) is var shape && shape.Types == Kinds.Object && shape.Required.Contains(name) ? shape.Property(name).Values : null);
        var constants = Array.ConvertAll(union.Branches, branch => branch.AlwaysAcceptsNull ? null : branch.Const ?? branch.Enum);
        for (var second = 1; second < kinds.Length; second++)
        {
            for (var first = 0; first < second; first++)
            {
                if (kinds[first].Overlaps(kinds[second]) && !AreApart(tags[first], tags[second]) && !AreApart(constants[first], constants[second]))
                {
                    yield return (first, second);
                }
            }
        }
    }

    private static bool AreApart(ValueSet? first, ValueSet? second) => first is not null && second is not null && !first.Values.Any(second.Contains);

    private SchemaDefect? Examine(SchemaNode owner, Union union, CancellationToken cancellation)
    {
        var (terms, at) = (logic.Terms, owner.Source[union.Keyword] is { Exists: true } written ? written : owner.Source);
        var context = terms.And(logic.ClausesOf(owner).Where(clause => clause.Union != union).Select(clause => clause.Term));
        var kinds = Array.ConvertAll(union.Branches, branch => Meant(branch) & (owner.AlwaysAcceptsNull ? ~Kinds.Null : Kinds.All));
        string? doubt = null;
        foreach (var (count, (first, second)) in Pairs(union, kinds).Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var (one, other) = (union.Branches[first], union.Branches[second]);
            var outcome = count < MostPairs
                ? solver.Solve(terms.And(context, terms.Type(kinds[first] & kinds[second]), logic.TermOf(one), logic.TermOf(other)))
                : Outcome.Unknown($"it has more than {MostPairs} pairs of branches that are alike");
            if (outcome.IsFound && Contradictions.Accepts(one, outcome.Value) && Contradictions.Accepts(other, outcome.Value))
            {
                // What a dangling reference would refuse is unknown.
                if (!Shape.Reach(one, other).Any(part => part.Unresolved is not null))
                {
                    return new(at, $"oneOf {Name(first)} and {Name(second)} overlap, so a value that fits both is refused", Witness: outcome.Value);
                }
            }
            else if (!outcome.IsEmpty)
            {
                doubt = outcome.Doubt ?? "no value that was tried fits two of them";
                break;
            }
        }

        return doubt is null ? null : new(at, $"cannot tell whether the branches of this oneOf overlap: {doubt}", IsProved: false);

        string Name(int position) => $"branch {union.Branches[position].Name ?? $"{position + 1}"}";
    }
}
