namespace Plumbline.Diff;

/// <summary>A compiled search, which serves any number of documents.</summary>
internal sealed class Searcher(string pattern, SearchOptions options)
{
    private readonly Func<Value, bool> _fits = SearchPattern.Compile(pattern, options);
    private readonly bool _searchesKeys = options.Scope != SearchScope.Values && options.Mode != SearchMode.Number;
    private readonly PathSelector[] _excluded = [.. options.Exclude.Select(PathSelector.Parse)];

    public IEnumerable<SearchMatch> Find(Value root, CancellationToken cancellationToken)
    {
        var excluded = _excluded.Length == 0 ? null : _excluded.SelectMany(selector => selector.Select(root)).Select(value => value.Index).ToHashSet();
        if (!root.Exists || excluded?.Contains(root.Index) == true)
        {
            yield break;
        }

        if (ValueFits(root))
        {
            yield return new SearchMatch(ValuePath.Root, root, isKey: false);
        }

        // A stack of its own, since nested iterators would pass each match up through every level.
        var open = new Stack<OpenContainer>();
        if (root.Count > 0)
        {
            open.Push(new OpenContainer(root, ValuePath.Root));
        }

        while (open.TryPeek(out var parent))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (!parent.MoveNext())
            {
                open.Pop();
                continue;
            }

            var child = parent.Child;
            if (excluded?.Contains(child.Index) == true)
            {
                continue;
            }

            if (_searchesKeys && parent.Key is { Exists: true } key && _fits(key))
            {
                yield return new SearchMatch(parent.ChildPath(), key, isKey: true);
            }

            if (child.Count > 0)
            {
                open.Push(new OpenContainer(child, parent.ChildPath()));
            }
            else if (ValueFits(child))
            {
                yield return new SearchMatch(parent.ChildPath(), child, isKey: false);
            }
        }
    }

    private bool ValueFits(Value value) => options.Scope != SearchScope.Keys && value.Kind < ValueKind.Array && _fits(value);

    private sealed class OpenContainer(Value container, ValuePath path)
    {
        private readonly bool _isObject = container.Kind == ValueKind.Object;
        private ChildCursor _cursor = new(container, container.Kind);
        private int _position = -1;

        /// <summary>Undefined in an array.</summary>
        public Value Key => _isObject ? _cursor.Current : default;

        public Value Child => _isObject ? new Member(_cursor.Current).Value : _cursor.Current;

        public ValuePath ChildPath() => _isObject ? path.Member(Key.GetString()) : path.Item(_position);

        public bool MoveNext()
        {
            _position++;
            return _cursor.MoveNext();
        }
    }
}
