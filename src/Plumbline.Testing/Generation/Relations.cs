using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Requests in which two values of one kind are equal, and in each order: a range that is empty or reversed, a transfer to oneself.</summary>
internal static class Relations
{
    private const int MostPairs = 30;

    public static IEnumerable<Draft> Of(OperationPlan plan) => Pairs(plan).SelectMany(pair => Drafts(plan, plan.Base, pair.One, pair.Other));

    /// <summary>Sibling sites of one type and format, those with a word in common first.</summary>
    public static IReadOnlyList<(Site One, Site Other)> Pairs(OperationPlan plan)
    {
        var scalars = plan.Sites.Where(site => site.Usual.Kind is ValueKind.Number or ValueKind.String && (site.Media is null || site.Media == plan.Base.Media)).ToList();
        return
        [
            .. scalars.SelectMany((one, position) => scalars.Skip(position + 1).Select(other => (One: one, Other: other)))
                .Where(pair => pair.One.Usual.Kind == pair.Other.Usual.Kind && pair.One.Shape.Format == pair.Other.Shape.Format && pair.One.Spot != pair.Other.Spot
                    && (pair.One.Parent == pair.Other.Parent || pair.One.In == ParameterLocation.Path))
                .OrderByDescending(pair => (pair.One.Shape.Format is not null,
                    Names.WordsOf(pair.One.Name).Intersect(Names.WordsOf(pair.Other.Name)).Any(), pair.One.Usual.Kind == ValueKind.Number))
                .Take(MostPairs),
        ];
    }

    public static IEnumerable<Draft> Drafts(OperationPlan plan, Draft draft, Site one, Site other)
    {
        bool SuitsBoth(Value value) => one.Shape.Accepts(value) && other.Shape.Accepts(value);
        var shared = new[] { one.Usual, other.Usual }.Concat(Variations.Of(one.Usual, one.Shape, plan.Solved).Take(3)).Where(SuitsBoth).Distinct().Take(2).ToList();
        Draft With(Value first, Value second) => other.Place(one.Place(draft, first), second) with { IsEdgy = true };
        var equal = shared.Take(1)
            .Select(value => other.Include(one.Include(draft)).With(one.Spot, value).Aimed(other.Spot, value) with { IsEdgy = true, Echo = (one.Spot, other.Spot) });
        var isOrdered = one.Usual.Kind == ValueKind.Number || one.Shape.Format is not null || one.Shape.Values is not null;
        return shared is [var low, var high] && isOrdered ? [.. equal, With(low, high), With(high, low)] : equal;
    }
}
