using System.Collections.Immutable;

namespace Plumbline.Schema;

/// <summary>Walks the pairs under one message, nearest first, and keeps the differences that a whole value confirms.</summary>
internal sealed class DifferenceWalk(PairGraph graph, WitnessSearch witnesses)
{
    // A shared schema is reported at each place that uses it, but places can multiply without bound.
    private const int MostVisits = 50;
    private const int MostVisitsInRecursion = 1;

    private readonly Terms _terms = graph.Logic.Terms;
    private readonly List<Difference> _found = [];
    private readonly HashSet<(DifferenceKind, string Keyword, string Place, string Text)> _settled = [];

    // For each proposed refusal that was met, whether any way to it confirmed it.
    private readonly Dictionary<Difference, bool> _isConfirmed = new(ReferenceEqualityComparer.Instance);

    public List<Difference> Run(Pair root)
    {
        var visits = new Dictionary<Pair, int>();
        var pending = new Queue<(Pair Pair, ImmutableStack<Step> Path)>([(root, [])]);
        var hasSkippedWays = false;
        while (pending.TryDequeue(out var next))
        {
            var (pair, path) = next;
            if ((visits[pair] = visits.GetValueOrDefault(pair) + 1) > (pair.Target.Roots.Any(graph.Logic.IsRecursive) ? MostVisitsInRecursion : MostVisits))
            {
                hasSkippedWays = true;
                continue;
            }

            graph.Compared(pair).Differences.ForEach(difference => Confirm(path, difference));
            pair.Steps.ForEach(step => pending.Enqueue((step.Inner, path.Push(step))));
        }

        // The question as a whole can be easier than its parts, and its answer can show a way that was skipped.
        static bool IsOpen(Difference difference) => difference is { Kind: DifferenceKind.Undecided, Keyword: not "$ref" };
        var mayHaveMissed = hasSkippedWays && _isConfirmed.ContainsValue(false);
        if (mayHaveMissed || _found.Exists(IsOpen))
        {
            var outsider = witnesses.FindAny();
            _found.RemoveAll(difference => outsider.IsEmpty && IsOpen(difference));
            if (mayHaveMissed && outsider.IsFound)
            {
                Follow(root, [], outsider.Value, []);
            }
        }

        return _found;
    }

    private static string PlaceOf(ImmutableStack<Step> path) => JsonPointer.From(path.Reverse().Select(step => step.Label));

    /// <summary>Takes the ways that a refused value takes, however long.</summary>
    private void Follow(Pair pair, ImmutableStack<Step> path, Value value, HashSet<(Pair, int)> passed)
    {
        foreach (var difference in graph.Compared(pair).Differences.Where(difference => !_isConfirmed.GetValueOrDefault(difference, true)
            && graph.Solver.Accepts(difference.Evidence!, value)))
        {
            Confirm(path, difference);
        }

        foreach (var step in pair.Steps.Where(step => graph.Solver.Accepts(step.Context, value)))
        {
            foreach (var (_, inner) in step.ChildrenOf(graph.Solver, value).Where(child => passed.Add((step.Inner, child.Value.Index))))
            {
                Follow(step.Inner, path.Push(step), inner, passed);
            }
        }
    }

    private void Confirm(ImmutableStack<Step> path, Difference difference)
    {
        // Several branches may propose one and the same change.
        var identity = (difference.Kind, difference.Keyword, JsonPointer.Append(PlaceOf(path), difference.Name ?? ""),
            ChangeText.Describe(difference, sourceIsOld: true));
        if (_settled.Contains(identity))
        {
            return;
        }

        var outcome = difference.Evidence is null ? Outcome.Empty : witnesses.Find(path.Aggregate(difference.Evidence, (inner, step) => step.Lift(_terms, inner)));
        var isRefusal = difference.Kind == DifferenceKind.Refusal;
        if (isRefusal)
        {
            _isConfirmed[difference] = !outcome.IsEmpty || _isConfirmed.GetValueOrDefault(difference);
        }

        if (!isRefusal || !outcome.IsEmpty)
        {
            var pointer = outcome.IsFound ? PointerIn(outcome.Value, path, difference.Evidence!) : PlaceOf(path);
            _settled.Add(identity);
            _found.Add(difference with
            {
                Kind = isRefusal && !outcome.IsFound ? DifferenceKind.Undecided : difference.Kind,
                Pointer = difference.Name is null ? pointer : JsonPointer.Append(pointer, difference.Name),
                Witness = outcome.Value,
                Doubt = isRefusal ? outcome.Doubt : difference.Doubt,
            });
        }
    }

    private string PointerIn(Value witness, ImmutableStack<Step> path, Term evidence)
    {
        var inwards = new Stack<(Step Step, Term Inner)>();
        foreach (var step in path)
        {
            inwards.Push((step, evidence));
            evidence = step.Lift(_terms, evidence);
        }

        var pointer = "";
        foreach (var (step, inner) in inwards)
        {
            var children = step.ChildrenOf(graph.Solver, witness).ToList();
            (var label, witness) = children.Count == 1 ? children[0] : children.FirstOrDefault(child => graph.Solver.Accepts(inner, child.Value), (step.Label, default));
            pointer = JsonPointer.Append(pointer, label);
        }

        return pointer;
    }
}
