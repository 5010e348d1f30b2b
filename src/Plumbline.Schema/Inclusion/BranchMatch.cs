namespace Plumbline.Schema;

/// <summary>Tells which branch of a union is the other version of a shape.</summary>
internal sealed class BranchMatch(SchemaLogic logic)
{
    private readonly Dictionary<object, Profile> _profiles = [];

    /// <summary>The closest branch for values of some kinds, or null where each one is plainly something else.</summary>
    /// <param name="source">The shape.</param>
    /// <param name="branches">The branches that allow those kinds.</param>
    /// <param name="kinds">The kinds.</param>
    /// <param name="rivals">All the variants of the source, which have claims on the branches too.</param>
    public SchemaNode? Closest(Shape source, IReadOnlyList<SchemaNode> branches, Kinds kinds, IReadOnlyList<Shape> rivals)
    {
        var own = ProfileOf(source);
        if (branches.FirstOrDefault(branch => own.Terms.Contains(logic.TermOf(branch))) is { } same)
        {
            return same;
        }

        var ranked = branches.Select(branch => (Branch: branch, Score: kinds == Kinds.Object ? ObjectScore(own, branch) : PlainScore(source, branch, kinds)))
            .Where(entry => entry.Score > 0).OrderByDescending(entry => entry.Score).ThenBy(entry => entry.Branch.Name, StringComparer.Ordinal).ToList();
        bool IsTaken((SchemaNode Branch, double Score) entry) => rivals.Any(rival => rival != source && rival.Types.Overlaps(kinds)
            && (ProfileOf(rival).Terms.Contains(logic.TermOf(entry.Branch)) || (kinds == Kinds.Object && ObjectScore(ProfileOf(rival), entry.Branch) > entry.Score)));

        // Two shapes may have merged into one branch, but not into one that requires what this shape never heard of.
        bool MayShare(SchemaNode branch) =>
            kinds != Kinds.Object || (ProfileOf(branch) is var other && other.Required.IsSubsetOf(own.Names) && Likeness(own.Names, other.Names) > 0);

        return ranked.Find(entry => !IsTaken(entry) || (entry == ranked[0] && kinds == Kinds.Object && MayShare(entry.Branch) && entry.Score > 1.5)).Branch
            ?? ranked.Find(entry => MayShare(entry.Branch)).Branch;
    }

    private static HashSet<string> NamesIn(IEnumerable<SchemaNode> roots) => [.. Shape.NamesIn(roots)];

    private static double Likeness(HashSet<string> left, HashSet<string> right)
    {
        var shared = left.Count(right.Contains);
        return left.Count + right.Count == 0 ? 1 : (double)shared / (left.Count + right.Count - shared);
    }

    private Profile ProfileOf(SchemaNode branch) => _profiles.TryGetValue(branch, out var profile) ? profile : _profiles[branch] = ProfileOf(new Shape(branch));

    private Profile ProfileOf(Shape shape) => _profiles.TryGetValue(shape, out var profile) ? profile : _profiles[shape] = new Profile(
        [.. shape.Parts.Select(logic.TermOf)], [.. shape.Parts.Select(part => part.Name).OfType<string>()],
        NamesIn(shape.Branches.Count > 0 ? shape.Branches : shape.Roots), [.. shape.Required], shape.PinnedProperties());

    private double PlainScore(Shape source, SchemaNode branch, Kinds kinds)
    {
        var shape = new Shape(branch);
        var sharedClauses = logic.TermOf(branch).Conjuncts.Intersect(logic.TermOf(source).Conjuncts).Count();
        var sharesValues = source.Values is { } own && shape.Values is { } other && own.Values.Any(other.Contains);
        var sharesItems = kinds == Kinds.Array
            ? Likeness(NamesIn(source.Item(0).Roots), NamesIn(shape.Item(0).Roots)) + (source.Item(0).Types == shape.Item(0).Types ? 1 : 0)
            : 0;
        return 1 + sharedClauses + (sharesValues ? 2 : 0) + (source.Format == shape.Format ? 1 : 0) + sharesItems;
    }

    private double ObjectScore(Profile own, SchemaNode branch)
    {
        var other = ProfileOf(branch);
        var pins = other.Pinned.Where(pin => own.Pinned.ContainsKey(pin.Key)).Select(pin => pin.Value.Values.Any(own.Pinned[pin.Key].Contains)).ToList();
        var isNamesake = branch.Name is not null && own.Components.Contains(branch.Name);
        return !isNamesake && pins.Contains(false) ? 0
            : 1 + (isNamesake ? 0.5 : 0) + pins.Count(agrees => agrees) + Likeness(own.Names, other.Names) + (Likeness(own.Required, other.Required) / 4);
    }

    private sealed record Profile(HashSet<Term> Terms, HashSet<string> Components, HashSet<string> Names, HashSet<string> Required, Dictionary<string, ValueSet> Pinned);
}
