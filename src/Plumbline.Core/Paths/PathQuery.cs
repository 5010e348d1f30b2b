namespace Plumbline;

/// <summary>A start, <c>$</c> or <c>@</c>, and the segments after it.</summary>
internal sealed class PathQuery(bool isRelative, PathSegment[] segments) : FilterExpression
{
    /// <summary>Whether its form alone shows that it selects at most one value.</summary>
    public bool IsSingular { get; } = Array.TrueForAll(segments, segment => segment is { Descends: false, Selectors: [SingularSelector] });

    public IEnumerable<Value> Select(FilterScope scope)
    {
        // A stack of its own, since a query may have more segments than the call stack has room for.
        var open = new Stack<IEnumerator<Value>>();
        open.Push(Enumerable.Repeat(StartIn(scope), 1).GetEnumerator());
        while (open.TryPeek(out var values))
        {
            if (!values.MoveNext())
            {
                open.Pop().Dispose();
            }
            else if (open.Count > segments.Length)
            {
                yield return values.Current;
            }
            else
            {
                open.Push(segments[open.Count - 1].Select(values.Current, scope.Root).GetEnumerator());
            }
        }
    }

    /// <summary>What a singular query selects, or an undefined value.</summary>
    public Value SelectOne(FilterScope scope)
    {
        var value = StartIn(scope);
        foreach (var segment in segments)
        {
            value = ((SingularSelector)segment.Selectors[0]).ChildOf(value);
        }

        return value;
    }

    private Value StartIn(FilterScope scope) => isRelative ? scope.Current : scope.Root;
}
