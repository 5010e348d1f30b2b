namespace Plumbline.Contracts;

/// <summary>Finds cycles among fragments or types, in linear time and without recursion.</summary>
internal static class GraphCycles
{
    /// <summary>The edges that close a cycle. Every cycle has at least one.</summary>
    public static IEnumerable<TEdge> BackEdges<TNode, TEdge>(IEnumerable<TNode> nodes, Func<TNode, IEnumerable<(TEdge Edge, TNode To)>> edgesOf)
        where TNode : class
    {
        var isOnPath = new Dictionary<TNode, bool>();
        var path = new Stack<(TNode Node, Queue<(TEdge Edge, TNode To)> Edges)>();
        foreach (var start in nodes.Where(node => isOnPath.TryAdd(node, true)))
        {
            for (path.Push((start, new(edgesOf(start)))); path.TryPeek(out var top);)
            {
                if (!top.Edges.TryDequeue(out var next))
                {
                    isOnPath[path.Pop().Node] = false;
                }
                else if (isOnPath.TryAdd(next.To, true))
                {
                    path.Push((next.To, new(edgesOf(next.To))));
                }
                else if (isOnPath[next.To])
                {
                    yield return next.Edge;
                }
            }
        }
    }
}
