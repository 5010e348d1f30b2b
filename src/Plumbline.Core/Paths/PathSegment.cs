namespace Plumbline;

/// <summary>One step of a query: selectors, applied to a value or, after <c>..</c>, to it and all below it.</summary>
internal sealed record PathSegment(bool Descends, ChildSelector[] Selectors)
{
    public IEnumerable<Value> Select(Value start, Value root)
    {
        // Nodes lie in document order, so the descendants are a run of them, and only containers have children to select.
        var end = Descends ? start.Document.After(start.Index) : start.Index + 1;
        for (var index = start.Index; index < end; index++)
        {
            var parent = new Value(start.Document, index);
            if (parent.Count == 0)
            {
                continue;
            }

            foreach (var selector in Selectors)
            {
                foreach (var child in selector.Select(parent, root))
                {
                    yield return child;
                }
            }
        }
    }
}
