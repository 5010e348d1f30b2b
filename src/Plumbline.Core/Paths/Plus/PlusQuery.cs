namespace Plumbline;

/// <summary>A JSONPath-Plus query. It can see through references, and gives each place once however many ways lead to it.</summary>
internal sealed class PlusQuery
{
    /// <summary>Bounds a query that tells the ways to a value apart, since there may be exponentially many.</summary>
    private const int MostWays = 2_000_000;

    private readonly PlusStep[] _steps;

    /// <summary>For the nodes that go into each step, and for the results, how much of the way to them still matters.</summary>
    private readonly int[] _reaches;

    public PlusQuery(PlusStep[] steps)
    {
        (_steps, _reaches) = (steps, new int[steps.Length + 1]);
        for (var position = steps.Length - 1; position >= 0; position--)
        {
            _reaches[position] = _reaches[position + 1] == PathNodeComparer.WholeWay ? PathNodeComparer.WholeWay : steps[position].ReachBefore(_reaches[position + 1]);
        }
    }

    /// <exception cref="PlumblineException">The query is past a limit.</exception>
    public IReadOnlyList<PathNode> Select(PathNode start, CancellationToken cancellation = default)
    {
        List<PathNode> nodes = [start];
        for (var position = 0; position < _steps.Length; position++)
        {
            var (step, reach) = (_steps[position], _reaches[position + 1]);
            var seen = new HashSet<PathNode>(new PathNodeComparer(reach));
            var parents = step is SegmentStep { Segment.Descends: true } ? Descend(nodes, _reaches[position]) : nodes;
            nodes = [];
            foreach (var parent in parents)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var node in step.Apply(parent))
                {
                    if (seen.Add(node))
                    {
                        nodes.Add(node);
                        CheckWays(seen, reach);
                    }
                }
            }
        }

        return nodes;
    }

    /// <summary>The arrays and objects at and below the starts, in the order written.</summary>
    private static IEnumerable<PathNode> Descend(List<PathNode> starts, int reach)
    {
        var seen = new HashSet<PathNode>(new PathNodeComparer(reach));
        var open = new Stack<PathNode>(Enumerable.Reverse(starts).Where(start => start.Value.Kind >= ValueKind.Array));
        var children = new List<Value>();
        while (open.TryPop(out var node))
        {
            if ((reach == PathNodeComparer.WholeWay && IsInsideItself(node)) || !seen.Add(node))
            {
                continue;
            }

            CheckWays(seen, reach);
            yield return node;

            AddContainers(node.Value, children);
            for (var position = children.Count - 1; position >= 0; position--)
            {
                open.Push(node.Child(children[position]));
            }

            children.Clear();
        }
    }

    private static void AddContainers(Value parent, List<Value> children)
    {
        var document = parent.Document;
        for (int index = parent.Index + 1, end = document.After(parent.Index); index < end; index = document.After(index))
        {
            if (document.Nodes[index].IsContainer)
            {
                children.Add(new Value(document, index));
            }
        }
    }

    private static bool IsInsideItself(PathNode node)
    {
        var outer = node.Parent;
        while (outer is not null && !PathNodeComparer.IsSamePlace(outer.Value, node.Value))
        {
            outer = outer.Parent;
        }

        return outer is not null;
    }

    private static void CheckWays(HashSet<PathNode> seen, int reach)
    {
        if (reach > 2 && seen.Count > MostWays)
        {
            throw new PlumblineException($"its path tells apart more than {MostWays} ways through the references; narrow it, or set resolved: false");
        }
    }
}
