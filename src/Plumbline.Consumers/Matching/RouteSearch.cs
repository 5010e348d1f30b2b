using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Walks one URL through the tree of paths.</summary>
internal sealed class RouteSearch(RouteTree tree, CallUrl url, string? method, string query)
{
    private const int MostSteps = 20_000;

    private readonly List<(int Position, RouteBranch Branch)> _trail = [];
    private int _reached = -1;
    private int _steps;

    /// <summary>The operations that have the path, but another method.</summary>
    public List<Operation> Siblings { get; } = [];

    /// <summary>The segments that spell the template which was found; with none, those of the longest walk, and the one that ended it.</summary>
    public List<UrlSegment> Telling { get; private set; } = [];

    /// <summary>The route that was found, and those that differ from it only in the names of their variables.</summary>
    public List<Route> Twins { get; private set; } = [];

    /// <summary>The most literal segments that one walk passed.</summary>
    public int Literals { get; private set; }

    /// <summary>Why a template that has the path's outline refuses a value in it.</summary>
    public string? Refusal { get; private set; }

    /// <summary>True where the route was found by giving a variable one segment, though the hole there is named like a whole path.</summary>
    public bool IsDoubtful { get; private set; }

    /// <summary>The route that the segments from a position on lead to, with holes in variables only. Literal segments go first.</summary>
    public Route? Find(RouteBranch branch, int position)
    {
        if (position > _reached && Siblings.Count == 0)
        {
            _reached = position;
            Remember(url.Segments.Skip(position).Take(1));
        }

        if (position == url.Segments.Count || _steps++ > MostSteps)
        {
            return position == url.Segments.Count ? Choose(branch) : null;
        }

        var segment = url.Segments[position];
        var found = !segment.HasHole && branch.Literal.TryGetValue(Uri.UnescapeDataString(segment.Text), out var literal) ? Enter(literal, position, position + 1) : null;
        foreach (var child in branch.Templated)
        {
            found ??= Fills(segment, child.Pattern!) ? Enter(child, position, position + 1) : null;
        }

        foreach (var child in branch.Templated.Where(child => child.MaySpread && _trail.Count > 0))
        {
            for (var end = position + 2; found is null && end <= url.Segments.Count; end++)
            {
                found = Enter(child, position, end);
            }
        }

        return found;
    }

    /// <summary>The operations that the call would reach if its holes spelled literal segments, or several segments.</summary>
    /// <param name="branch">Where to start.</param>
    /// <param name="position">The first segment to match.</param>
    /// <param name="isOpen">Whether any segments may come before that one.</param>
    public IEnumerable<Operation> Conceivable(RouteBranch branch, int position, bool isOpen = false)
    {
        // After a hole of any length, text must be a literal segment, so an unknown word spares the walk of the whole tree.
        if (url.Segments.Where((segment, i) => i >= position && !segment.HasHole && (i == position ? isOpen : url.Segments[i - 1].MaySpread))
            .Any(segment => !tree.Words.Contains(Uri.UnescapeDataString(segment.Text))))
        {
            yield break;
        }

        var seen = new HashSet<(RouteBranch, int, bool)>();
        var pending = new Stack<(RouteBranch Branch, int Position, bool IsOpen)>([(branch, position, isOpen)]);
        while (pending.TryPop(out var at))
        {
            if (!seen.Add(at))
            {
                continue;
            }

            var segment = url.Segments.ElementAtOrDefault(at.Position);
            foreach (var route in segment is null ? at.Branch.Routes.Where(route => method is null || route.Operation.Method == method) : [])
            {
                yield return route.Operation;
            }

            foreach (var child in at.IsOpen || segment is not null ? at.Branch.Children : [])
            {
                if (at.IsOpen)
                {
                    pending.Push((child, at.Position, true));
                }

                var pattern = child.Pattern!;
                if (segment is not null && (!pattern.IsLiteral ? segment.HasHole || (!at.IsOpen && pattern.Matches(segment.Text))
                    : !segment.HasHole ? pattern.Matches(segment.Text) : (!segment.IsValue || segment.Text[0] != CallUrl.Hole) && segment.MayBe(pattern.Outline)))
                {
                    pending.Push((child, at.Position + 1, segment.MaySpread));
                }
            }
        }
    }

    // A hole that follows text, as in /users{rest}, more likely goes on with the path than completes a value.
    private static bool Fills(UrlSegment segment, SegmentPattern pattern) =>
        pattern.Matches(segment.Text) && !(segment.MaySpread && segment.Text is [_, .., CallUrl.Hole] && pattern.Outline == "{}");

    private Route? Enter(RouteBranch child, int position, int next)
    {
        _trail.Add((position, child));
        var found = Find(child, next);
        _trail.RemoveAt(_trail.Count - 1);
        return found;
    }

    private Route? Choose(RouteBranch branch)
    {
        var routes = branch.Routes.FindAll(Accepts);
        Twins = [.. routes.Where(route => route.Operation.Method == method).GroupBy(route => route.Fit(url.EndsInSlash ? "/" : "", query)).MaxBy(alike => alike.Key) ?? Enumerable.Empty<Route>()];
        var best = Twins.FirstOrDefault() ?? (method == "HEAD" ? routes.Find(route => route.Operation.Method == "GET") : null);
        if (best is not null || (routes.Count > 0 && Siblings.Count == 0))
        {
            Remember([]);
            IsDoubtful = _trail.Exists(step => url.Segments[step.Position].IsNamedLikePath && !step.Branch.MaySpread && step.Branch.Pattern!.LiteralLength == 0
                && (Literals == 0 || step.Branch.Children.Any()));
            Siblings.AddRange(best is null ? routes.Select(route => route.Operation) : []);
        }

        return best;
    }

    private bool Accepts(Route route)
    {
        for (var i = 1; tree.TrustsTypes && i <= _trail.Count; i++)
        {
            var (segment, pattern) = (url.Segments[_trail[^i].Position], route.Segments[^i]);
            if (!segment.HasHole && !pattern.IsLiteral && PathVariables.Refusal(route.Operation, route.Segments.Length - i, pattern, segment.Text) is { } refusal)
            {
                if (Refusal is null && Siblings.Count == 0)
                {
                    Remember([segment]);
                }

                Refusal ??= refusal;
                return false;
            }
        }

        return true;
    }

    private void Remember(IEnumerable<UrlSegment> last)
    {
        Telling = [.. _trail.Where(step => step.Branch.Pattern!.IsLiteral).Select(step => url.Segments[step.Position])];
        Literals = Telling.Count(segment => !RouteTree.IsMountWord(segment.Text));
        Telling.AddRange(last);
    }
}
