namespace Plumbline.Contracts;

/// <summary>Finds the operation for a request through a tree of segments, so the number of operations hardly matters. Thread-safe.</summary>
internal sealed class Router
{
    private readonly Branch _root = new(null);
    private readonly (string Template, SegmentPattern[] Segments)[] _basePaths;

    public Router(IReadOnlyList<Operation> operations)
    {
        foreach (var route in operations.Select(operation => new Route(operation)))
        {
            route.Segments.Aggregate(_root, (branch, segment) => branch.Child(segment)).Routes.Add(route);
        }

        // Proxies and test hosts often serve an API at the root, so no base path at all is always an option.
        _basePaths =
        [
            .. operations.SelectMany(operation => operation.Servers).SelectMany(server => server.BasePaths).Append("").Distinct()
                .Select(template => (Template: template, Segments: SegmentPattern.Split(template).Select(segment => new SegmentPattern(segment)).ToArray()))
                .OrderBy(basePath => basePath.Segments.Count(segment => !segment.IsLiteral))
                .ThenByDescending(basePath => basePath.Segments.Length),
        ];
    }

    /// <param name="method">In upper case.</param>
    /// <param name="path">As on the wire, with or without a server's base path.</param>
    /// <param name="query">As on the wire, without the question mark.</param>
    public RouteMatch Match(string method, string path, string query = "")
    {
        var segments = SegmentPattern.Split(path);
        var siblings = new List<Operation>();
        RouteMatch? best = null;
        foreach (var (template, prefix) in _basePaths)
        {
            if (prefix.Length > segments.Length || !prefix.Zip(segments).All(pair => pair.First.Matches(pair.Second)))
            {
                continue;
            }

            foreach (var branch in _root.Reach(segments, prefix.Length))
            {
                var served = branch.Routes.FindAll(route => template.Length == 0 || route.Operation.Servers.Any(server => server.BasePaths.Contains(template)));
                if (served.Where(route => route.Operation.Method == method).MaxBy(route => route.Fit(path, query)) is { } found)
                {
                    var match = Capture(found, prefix, segments);
                    best = best is null || match.LiteralSegments > best.LiteralSegments ? match : best;
                    break;
                }

                siblings.AddRange(served.Select(route => route.Operation));
            }
        }

        return best ?? new RouteMatch(null, new Dictionary<string, string>(), [.. siblings.Distinct()]);
    }

    private static RouteMatch Capture(Route route, SegmentPattern[] prefix, string[] segments)
    {
        var values = new Dictionary<string, string>();
        for (var i = 0; i < route.Segments.Length; i++)
        {
            route.Segments[i].Matches(segments[prefix.Length + i], values);
        }

        return new RouteMatch(route.Operation, values, [])
        {
            BasePath = string.Concat(segments.Take(prefix.Length).Select(segment => "/" + segment)),
            LiteralSegments = prefix.Concat(route.Segments).Count(segment => segment.LiteralLength > 0),
        };
    }

    private sealed class Branch(SegmentPattern? pattern)
    {
        private readonly Dictionary<string, Branch> _literal = [];

        // Those with the most literal text come first, so {name}.json is tried before {id}.
        private readonly List<Branch> _templated = [];

        public List<Route> Routes { get; } = [];

        private SegmentPattern Pattern => pattern!;

        public Branch Child(SegmentPattern segment)
        {
            if (segment.IsLiteral)
            {
                return _literal.TryGetValue(segment.Outline, out var known) ? known : _literal[segment.Outline] = new Branch(segment);
            }

            if (_templated.Find(branch => branch.Pattern.Outline == segment.Outline) is not { } child)
            {
                _templated.Insert(_templated.FindLastIndex(branch => branch.Pattern.LiteralLength >= segment.LiteralLength) + 1, child = new Branch(segment));
            }

            return child;
        }

        /// <summary>The branches that the segments from a position on lead to, the most concrete first.</summary>
        public IEnumerable<Branch> Reach(string[] segments, int start)
        {
            var pending = new Stack<(Branch Branch, int Position)>([(this, start)]);
            while (pending.TryPop(out var next))
            {
                var (branch, position) = next;
                if (position == segments.Length)
                {
                    yield return branch;
                    continue;
                }

                for (var i = branch._templated.Count - 1; i >= 0; i--)
                {
                    if (branch._templated[i].Pattern.Matches(segments[position]))
                    {
                        pending.Push((branch._templated[i], position + 1));
                    }
                }

                if (branch._literal.TryGetValue(Uri.UnescapeDataString(segments[position]), out var literal))
                {
                    pending.Push((literal, position + 1));
                }
            }
        }
    }
}
