using System.Collections.ObjectModel;

namespace Plumbline.Contracts;

/// <summary>Finds the operation for a request through a tree of segments, so the number of operations hardly matters. Thread-safe.</summary>
internal sealed class Router
{
    private readonly Branch _root;
    private readonly StringComparer _comparer;
    private readonly (string Template, SegmentPattern[] Segments)[] _basePaths;

    /// <param name="operations">What can be found.</param>
    /// <param name="ignoresCase">Whether literal segments match in any case, as they do in ASP.NET Core.</param>
    public Router(IReadOnlyList<Operation> operations, bool ignoresCase = false)
    {
        _comparer = ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        _root = new Branch(null, _comparer);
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
        var search = new Search(method, path, query, segments);
        RouteMatch? best = null;
        foreach (var (template, prefix) in _basePaths)
        {
            if (StartsWith(segments, prefix) && Find(_root, prefix.Length, template, ref search) is { } found)
            {
                var match = Capture(found, prefix, segments);
                best = best is null || match.LiteralSegments > best.LiteralSegments ? match : best;
            }
        }

        return best ?? new RouteMatch(null, ReadOnlyDictionary<string, string>.Empty, [.. search.Siblings?.Distinct() ?? []]);
    }

    /// <summary>As <see cref="Match"/>, but HEAD may lead to GET: HTTP asks a server that answers one to answer the other, and few contracts say so.</summary>
    public RouteMatch MatchServed(string method, RequestTarget target)
    {
        var match = Match(method, target.Path, target.Query);
        return match.Operation is null && method == "HEAD" && Match("GET", target.Path, target.Query) is { Operation: not null } get ? get : match;
    }

    /// <summary>The route that the segments from a position on lead to, trying the most concrete branch first. It goes no deeper than the longest template.</summary>
    private static Route? Find(Branch branch, int position, string basePath, ref Search search)
    {
        if (position == search.Segments.Length)
        {
            return Choose(branch.Routes, basePath, ref search);
        }

        var segment = search.Segments[position];
        var found = branch.Literal.Count > 0 && branch.Literal.TryGetValue(Uri.UnescapeDataString(segment), out var literal)
            ? Find(literal, position + 1, basePath, ref search)
            : null;
        for (var i = 0; found is null && i < branch.Templated.Count; i++)
        {
            found = branch.Templated[i].Pattern.Matches(segment) ? Find(branch.Templated[i], position + 1, basePath, ref search) : null;
        }

        return found;
    }

    private static Route? Choose(List<Route> routes, string basePath, ref Search search)
    {
        Route? best = null;
        foreach (var route in routes)
        {
            if (route.Operation.Method == search.Method && route.IsServedUnder(basePath)
                && (best is null || route.Fit(search.Path, search.Query).CompareTo(best.Fit(search.Path, search.Query)) > 0))
            {
                best = route;
            }
        }

        for (var i = 0; best is null && i < routes.Count; i++)
        {
            if (routes[i].IsServedUnder(basePath))
            {
                (search.Siblings ??= []).Add(routes[i].Operation);
            }
        }

        return best;
    }

    private static RouteMatch Capture(Route route, SegmentPattern[] prefix, string[] segments)
    {
        Dictionary<string, string>? values = null;
        var (basePath, literals) = ("", 0);
        for (var i = 0; i < segments.Length; i++)
        {
            var pattern = i < prefix.Length ? prefix[i] : route.Segments[i - prefix.Length];
            literals += pattern.LiteralLength > 0 ? 1 : 0;
            if (i < prefix.Length)
            {
                basePath = $"{basePath}/{segments[i]}";
            }
            else if (!pattern.IsLiteral)
            {
                pattern.Matches(segments[i], values ??= []);
                if (pattern.IsShared)
                {
                    pattern.Reshare(segments[i], values, route.Accepts);
                }
            }
        }

        return new RouteMatch(route.Operation, (IReadOnlyDictionary<string, string>?)values ?? ReadOnlyDictionary<string, string>.Empty, [])
        {
            BasePath = basePath,
            LiteralSegments = literals,
        };
    }

    private bool StartsWith(string[] segments, SegmentPattern[] prefix)
    {
        var count = 0;
        while (count < prefix.Length && count < segments.Length
            && (prefix[count].IsLiteral ? _comparer.Equals(Uri.UnescapeDataString(segments[count]), prefix[count].Outline)
                : prefix[count].Matches(segments[count])))
        {
            count++;
        }

        return count == prefix.Length;
    }

    private record struct Search(string Method, string Path, string Query, string[] Segments)
    {
        public List<Operation>? Siblings { get; set; }
    }

    private sealed class Branch(SegmentPattern? pattern, StringComparer comparer)
    {
        public Dictionary<string, Branch> Literal { get; } = new(comparer);

        // Those with the most literal text come first, so {name}.json is tried before {id}.
        public List<Branch> Templated { get; } = [];

        public List<Route> Routes { get; } = [];

        public SegmentPattern Pattern => pattern!;

        public Branch Child(SegmentPattern segment)
        {
            if (segment.IsLiteral)
            {
                return Literal.TryGetValue(segment.Outline, out var known) ? known : Literal[segment.Outline] = new Branch(segment, comparer);
            }

            if (Templated.Find(branch => branch.Pattern.Outline == segment.Outline) is not { } child)
            {
                Templated.Insert(Templated.FindLastIndex(branch => branch.Pattern.LiteralLength >= segment.LiteralLength) + 1, child = new Branch(segment, comparer));
            }

            return child;
        }
    }
}
