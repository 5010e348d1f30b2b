namespace Plumbline.Schema;

/// <summary>Tells which branch of a union is the other version of a shape. Only the wording of a difference depends on it.</summary>
internal sealed class BranchMatch(SchemaLogic logic, Shape source)
{
    private readonly Dictionary<string, ValueSet> _pinned = source.PinnedProperties();
    private readonly HashSet<string> _names = NamesIn(source.Branches.Count > 0 ? source.Branches : source.Roots);
    private readonly HashSet<Term> _own = [.. source.Parts.Select(logic.TermOf)];

    /// <summary>The closest branch for values of some kinds, or null where each one is plainly something else.</summary>
    /// <param name="branches">The branches that allow those kinds.</param>
    /// <param name="kinds">The kinds.</param>
    /// <param name="rivals">The source's other variants. A branch that is the very same as one of them is taken.</param>
    public SchemaNode? Closest(IReadOnlyList<SchemaNode> branches, Kinds kinds, IReadOnlyList<Shape> rivals)
    {
        if (branches.FirstOrDefault(branch => _own.Contains(logic.TermOf(branch))) is { } same)
        {
            return same;
        }

        var taken = rivals.SelectMany(rival => rival.Branches).Select(logic.TermOf).ToHashSet();
        var ranked = branches.Select(branch => (Branch: branch, Score: Score(branch, kinds, taken.Contains(logic.TermOf(branch)), isOnly: branches.Count == 1)));
        return ranked.Where(entry => entry.Score > 0).OrderByDescending(entry => entry.Score).ThenBy(entry => entry.Branch.Name, StringComparer.Ordinal).FirstOrDefault().Branch;
    }

    private static HashSet<string> NamesIn(IEnumerable<SchemaNode> roots) =>
        [.. Shape.Reach(roots).SelectMany(part => part.Object is { } rules ? rules.Properties.Keys.Concat(rules.Required) : [])];

    private double Score(SchemaNode branch, Kinds kinds, bool isTaken, bool isOnly)
    {
        var shape = new Shape(branch);
        if (kinds != Kinds.Object)
        {
            var sharedClauses = logic.TermOf(branch).Conjuncts.Intersect(logic.TermOf(source).Conjuncts).Count();
            var sharesValues = source.Values is { } own && shape.Values is { } other && own.Values.Any(other.Contains);
            var sharesItems = kinds == Kinds.Array ? Likeness(NamesIn(source.Item(0).Roots), NamesIn(shape.Item(0).Roots)) + (source.Item(0).Types == shape.Item(0).Types ? 1 : 0) : 0;
            return (isTaken ? 0.1 : 1) + sharedClauses + (sharesValues ? 2 : 0) + (source.Format == shape.Format ? 1 : 0) + sharesItems;
        }

        var pins = shape.PinnedProperties().Where(pin => _pinned.ContainsKey(pin.Key)).Select(pin => pin.Value.Values.Any(_pinned[pin.Key].Contains)).ToList();
        var isNamesake = branch.Name is not null && source.Parts.Any(part => part.Name == branch.Name);
        var names = NamesIn([branch]);
        var likeness = Likeness(_names, names);
        if (!isNamesake && (pins.Contains(false) || (likeness == 0 && _names.Count > 0 && names.Count > 0 && (isTaken || !isOnly))))
        {
            return 0;
        }

        var sameRequired = Likeness([.. source.Required], [.. shape.Required]);
        return (isTaken ? 0.01 : 2) + (isNamesake ? 0.5 : 0) + pins.Count(agrees => agrees) + likeness + (sameRequired / 4);
    }

    private static double Likeness(HashSet<string> left, HashSet<string> right) =>
        left.Count + right.Count == 0 ? 1 : (double)left.Count(right.Contains) / left.Union(right).Count();
}
