using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>A contract's paths and servers, indexed for URLs that have holes. <see cref="Router"/> serves those that have none.</summary>
internal sealed class RouteTree
{
    private readonly SegmentPattern[][] _basePaths;
    private readonly StringComparer _comparer;

    public RouteTree(Contract contract, bool ignoresCase, bool trustsTypes)
    {
        (_comparer, TrustsTypes) = (ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal, trustsTypes);
        Words = new HashSet<string>(_comparer);
        Root = new RouteBranch(null, _comparer) { Weight = contract.Operations.Count };
        foreach (var operation in contract.Operations)
        {
            var branch = Root;
            foreach (var segment in PathVariables.SegmentsOf(operation).Where(segment => segment.Length > 0))
            {
                branch = branch.Child(new SegmentPattern(segment));
                branch.Weight++;
                Words.Add(branch.Pattern!.Outline);
                branch.MaySpread = branch.MaySpread || PathVariables.MaySpread(operation, segment);
            }

            branch.Routes.Add(new Route(operation));
        }

        var servers = contract.Operations.SelectMany(operation => operation.Servers).Concat(contract.Servers).Distinct().ToList();
        Hosts = new ContractHosts(contract, servers, Root);
        BasePath = contract.Servers[0].BasePath;
        _basePaths = [.. servers.SelectMany(server => server.BasePaths).Distinct()
            .Select(path => SegmentPattern.Split(path).Select(segment => new SegmentPattern(segment)).ToArray())];
        Mounts = [.. MountsUnder(Root)];
    }

    public RouteBranch Root { get; }

    /// <summary>The branches such as <c>/api/v1</c>, which act as a base path though the templates spell them.</summary>
    public IReadOnlyList<RouteBranch> Mounts { get; }

    /// <summary>The outline of every segment of every template.</summary>
    public HashSet<string> Words { get; }

    public ContractHosts Hosts { get; }

    /// <summary>That of the first server.</summary>
    public string BasePath { get; }

    /// <summary>False where the types of path variables were learned from a few values.</summary>
    public bool TrustsTypes { get; }

    public static bool IsVersion(string segment) => segment is ['v' or 'V', >= '0' and <= '9', ..] or [>= '0' and <= '9', '.', ..] or ['2', '0', _, _, '-', ..];

    public static bool IsMountWord(string segment) => segment is "api" or "rest" || IsVersion(segment);

    /// <summary>How many of a URL's first segments may be a base path, or the end of one; the most first.</summary>
    /// <param name="url">The URL.</param>
    /// <param name="mayBePartial">Whether something unseen may supply the start of the base path, or all of it.</param>
    public List<int> BaseLengths(CallUrl url, bool mayBePartial)
    {
        var lengths = new List<int>();
        foreach (var path in _basePaths)
        {
            for (var length = path.Length; length >= (mayBePartial ? 0 : path.Length); length--)
            {
                if (length <= url.Segments.Count && !lengths.Contains(length) && Enumerable.Range(0, length).All(i => Fits(url.Segments[i], path[path.Length - length + i])))
                {
                    lengths.Add(length);
                }
            }
        }

        lengths.Sort((one, other) => other - one);
        return lengths;
    }

    /// <summary>Whether a URL's first segments are a base path only because a server's variables take any text.</summary>
    public bool IsGuessedBase(CallUrl url, int length) => length > 0 && !Array.Exists(_basePaths, path => path.Length >= length
        && path[^length..] is var end && Array.Exists(end, pattern => pattern.IsLiteral) && end.Index().All(step => Fits(url.Segments[step.Index], step.Item)));

    private static IEnumerable<RouteBranch> MountsUnder(RouteBranch branch) => branch.Literal
        .Where(child => IsMountWord(child.Key) || (child.Value.Routes.Count == 0 && child.Value.Templated.Count == 0 && child.Value.Weight * 5 >= branch.Weight * 4))
        .SelectMany(child => MountsUnder(child.Value).Prepend(child.Value));

    private bool Fits(UrlSegment segment, SegmentPattern pattern) => !pattern.IsLiteral ? pattern.Matches(segment.Text)
        : segment.HasHole ? segment.MayBe(pattern.Outline) : _comparer.Equals(Uri.UnescapeDataString(segment.Text), pattern.Outline);
}
