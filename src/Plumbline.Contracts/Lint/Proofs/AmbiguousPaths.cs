namespace Plumbline.Contracts;

/// <summary>Finds two operations that one valid request fits, where neither path is the more concrete: <c>/{entity}/me</c> and <c>/books/{id}</c>.</summary>
internal sealed class AmbiguousPaths
{
    private readonly LintContext _context;
    private readonly HashSet<Route> _reported = [];

    private AmbiguousPaths(LintContext context) => _context = context;

    public static LintRule Rule { get; } = new("ambiguous-paths", Severity.Warning, LintFormats.Oas | LintFormats.Ctr, context => new AmbiguousPaths(context).Run());

    /// <summary>Whether a variable's schema lets it be this text.</summary>
    private static bool CanBe(Route route, int position, string text)
    {
        var values = new Dictionary<string, string>();
        return route.Segments[position].Matches(Uri.EscapeDataString(text), values) && values.All(variable => route.Accepts(variable.Key, variable.Value));
    }

    private static bool IsMoreConcreteSomewhere(Route one, Route other) => one.Segments.Zip(other.Segments).Any(pair => pair.First.IsLiteral && !pair.Second.IsLiteral);

    /// <summary>A path that both fit, with the variables that both leave open as they are written; null where there is none.</summary>
    private static string? SharedPath(Route one, Route other)
    {
        var written = SegmentPattern.Split(one.Operation.Path);
        var segments = one.Segments.Zip(other.Segments).Select((pair, position) => pair switch
        {
            ({ IsLiteral: true } literal, var open) => open.IsLiteral || CanBe(other, position, literal.Outline) ? literal.Outline : null,
            (_, { IsLiteral: true } literal) => CanBe(one, position, literal.Outline) ? literal.Outline : null,
            var (first, second) => first.Outline == second.Outline || second.LiteralLength == 0 ? written[position]
                : first.LiteralLength == 0 ? SegmentPattern.Split(other.Operation.Path)[position] : null,
        }).ToList();
        return segments.Contains(null) ? null : "/" + string.Join('/', segments);
    }

    // A query or a fragment in the template tells its operation apart by other means.
    private void Run()
    {
        var routes = _context.Parts.Operations.Where(operation => !operation.Path.AsSpan().ContainsAny('?', '#')).Select(operation => new Route(operation));
        foreach (var alike in routes.GroupBy(route => (route.Operation.Method, route.Segments.Length, route.Operation.Servers[0].Host, route.Operation.Servers[0].BasePath)))
        {
            Within([.. alike], 0);
        }
    }

    // Routes are split by each literal segment in turn, so those that differ in one are never compared.
    private void Within(List<Route> routes, int position)
    {
        if (routes.Count < 2 || position == routes[0].Segments.Length)
        {
            return;
        }

        var (open, literal) = (routes.FindAll(route => !route.Segments[position].IsLiteral), routes.FindAll(route => route.Segments[position].IsLiteral));
        Within(open, position + 1);
        Between(literal, open, position + 1);
        foreach (var same in literal.GroupBy(route => route.Segments[position].Outline))
        {
            Within([.. same], position + 1);
        }
    }

    private void Between(List<Route> ones, List<Route> others, int position)
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        if (ones.Count == 0 || others.Count == 0)
        {
            return;
        }

        if (position == ones[0].Segments.Length)
        {
            ones.ForEach(one => others.Exists(other => Report(one, other)));
            return;
        }

        var byLiteral = others.ToLookup(route => route.Segments[position] is { IsLiteral: true } segment ? segment.Outline : null);
        foreach (var same in ones.GroupBy(route => route.Segments[position] is { IsLiteral: true } segment ? segment.Outline : null))
        {
            Between([.. same], same.Key is null ? others : [.. byLiteral[same.Key], .. byLiteral[null]], position + 1);
        }
    }

    private bool Report(Route one, Route other)
    {
        if (!IsMoreConcreteSomewhere(other, one) || SharedPath(one, other) is not { } path)
        {
            return false;
        }

        var (earlier, later) = one.Operation.PathKey.Index < other.Operation.PathKey.Index ? (one, other) : (other, one);
        if (_reported.Add(later))
        {
            _context.Report(later.Operation.PathKey, $"{later.Operation.Method} {path} fits both {later.Operation.Path} and {earlier.Operation.Path}",
                "Change one path, or give its parameter a schema that leaves the other's text out.", operation: later.Operation.Name, identity: later.Operation.Method);
        }

        return true;
    }
}
