using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Holds one call's method and path against the contract's, whichever service it may go to.</summary>
internal sealed class CallLocator(HeldContract held)
{
    private const int MostSegments = 64;

    private readonly RouteTree _tree = held.Routes;
    private readonly Dictionary<string, Operation[]> _conceivable = [];

    public CallMatch Locate(Consumer consumer, ApiCall call)
    {
        var match = new CallMatch(consumer, call, new CallUrl(call.Url));
        if (call.OperationId is { } id)
        {
            match.Operation = held.Contract.Operations.FirstOrDefault(operation => operation.OperationId == id);
            match.Kind = match.Operation is not null ? MatchKind.Matched : held.Basis == Basis.Stated ? MatchKind.NoSuchPath : MatchKind.Unresolved;
            match.Reason = match.Kind == MatchKind.Unresolved ? $"{held.Noun} has no operation ids" : null;
        }
        else if (call.Url.Count == 0 || match.Url.Segments.Count > MostSegments || (match.Url.Base is not null && match.Url.Segments.TrueForAll(IsOnlyHoles)))
        {
            match.Site = Outermost(call, call.Url.Skip(1).Select(piece => piece.Site));
            match.Skip(MatchKind.Unresolved, "its URL cannot be known");
        }
        else
        {
            Search(match);
        }

        return match;
    }

    private static bool IsOnlyHoles(UrlSegment segment) => segment.Text.Trim(CallUrl.Hole) == "";

    private static Place Outermost(ApiCall call, IEnumerable<Place> sites) => sites.Where(site => site.Exists).Reverse().DefaultIfEmpty(call.Site)
        .MinBy(site => site == call.Site ? int.MaxValue : call.Callers.TakeWhile(caller => caller != site).Count());

    private static Place SiteOf(ApiCall call, IEnumerable<UrlSegment> telling) =>
        Outermost(call, telling.SelectMany(segment => segment.Pieces).Where(piece => piece.Text is not null).Select(piece => piece.Site));

    private static string QueryOf(ApiCall call) =>
        string.Join('&', call.Query.Fields.Select(field => $"{field.Name.Text}={(field.Value.Literal.Exists ? field.Value.Literal.AsText() : "")}"));

    private void Search(CallMatch match)
    {
        var (url, call) = (match.Url, match.Call);
        var lengths = _tree.BaseLengths(url, mayBePartial: _tree.Hosts.KindOf(url.Host) == HostKind.Local);
        var starts = lengths.Select(length => (Branch: _tree.Root, Length: length)).ToList();
        starts.AddRange(url.Host is null ? _tree.Mounts.Select(mount => (mount, 0)) : []);
        var searches = starts.ConvertAll(start => (start.Branch, start.Length, Walk: new RouteSearch(_tree, url, call.Method, QueryOf(call))));
        var found = searches.Select(search => (search.Branch, search.Length, search.Walk, Route: search.Walk.Find(search.Branch, search.Length)))
            .Where(search => search.Route is not null).OrderByDescending(search => search.Walk.Literals).ToList();
        if (found is [var best, ..])
        {
            (match.Operation, match.BaseLength, match.IsNear) = (best.Route!.Operation, best.Length, best.Walk.Literals > 0);
            match.Site = SiteOf(call, best.Walk.Telling);
            var rivals = found.Where(other => other.Walk.Literals == best.Walk.Literals).Select(other => other.Route!.Operation).Distinct().ToList();
            if (best.Walk.Twins.Count > 1)
            {
                match.Candidates = best.Walk.Twins.ConvertAll(route => route.Operation);
                match.Skip(MatchKind.Unresolved, "several of the contract's operations have its path");
            }
            else if (best.Walk.IsDoubtful || (best.Branch != _tree.Root && rivals.Count > 1))
            {
                match.Candidates = rivals;
                match.Skip(MatchKind.Unresolved, best.Walk.IsDoubtful ? "a part of its path cannot be known" : "its base decides which version it calls");
            }

            return;
        }

        var (_, length, walk) = searches.DefaultIfEmpty((_tree.Root, -1, new RouteSearch(_tree, url, call.Method, "")))
            .MaxBy(search => (search.Item3.Siblings.Count > 0, search.Item3.Literals, IsMisspelt(url, search.Item2), !_tree.IsGuessedBase(url, search.Item2)));
        (match.BaseLength, match.Candidates, match.Reason) = (length, walk.Siblings, walk.Refusal);
        match.Kind = walk.Siblings.Count > 0 ? MatchKind.NoSuchMethod : MatchKind.NoSuchPath;
        match.Site = SiteOf(call, walk.Telling.Exists(segment => !segment.HasHole) ? walk.Telling : url.Segments.Skip(Math.Max(length, 0)));
        match.Site = match.Kind == MatchKind.NoSuchMethod ? Outermost(call, [call.MethodSite, match.Site]) : match.Site;
        match.IsNear = walk.Literals > 0 || IsMisspelt(url, length);
        match.HasWrongBase = walk.Literals == 0 && FitsUnderAnotherBase(match);
        Doubt(match, starts.FindAll(start => start.Length == length || !match.IsNear || !_tree.IsGuessedBase(url, start.Length)), walk);
    }

    /// <summary>Takes back a miss that a hole, an unknown method or a flaw in the contract could explain.</summary>
    private void Doubt(CallMatch match, List<(RouteBranch Branch, int Length)> starts, RouteSearch walk)
    {
        var (url, method) = (match.Url, match.Call.Method);
        var key = $"{method} {url.Host} {url.Base is null} {string.Join('/', url.Segments.Select(segment => $"{segment.Text}/{segment.IsValue}{segment.MaySpread}"))}";
        if (!_conceivable.TryGetValue(key, out var conceivable))
        {
            _conceivable[key] = conceivable =
                walk.Refusal is null && url.Segments.Exists(segment => segment.HasHole) ? [.. starts.SelectMany(start => walk.Conceivable(start.Branch, start.Length))] : [];
        }

        if (match.Kind == MatchKind.NoSuchMethod && method is null or "OPTIONS")
        {
            match.Skip(MatchKind.Unresolved, method is null ? "its method cannot be known" : "contracts seldom list OPTIONS");
        }
        else if (conceivable.Length > 0 || (match.BaseLength < 0 && url.Segments is [{ MaySpread: true }, ..])
            || (url.Segments is [.., { MaySpread: true, Text: [not CallUrl.Hole, .., CallUrl.Hole] } last] && (walk.Literals == 0 || last.IsNamedLikePath)))
        {
            match.Candidates = walk.Literals > 0 ? conceivable : [];
            match.Skip(MatchKind.Unresolved, "a part of its path cannot be known");
        }
        else if (held.Contract.LostPaths.Any(lost => new SegmentPattern(lost.TrimEnd('/')).Matches("/" + string.Join('/', url.Segments.Skip(match.BaseLength).Select(segment => segment.Text)))))
        {
            match.Skip(MatchKind.Unresolved, "a flaw in the contract hides its path");
        }
        else if (held.Doubts.Any(route => route.MayServe(method, url)))
        {
            match.Skip(MatchKind.Unresolved, "it may reach a route that cannot be read from the server's source");
        }
        else if (match.Call.ExpectedStatus is 404 or 405 or 410 or 501 || (match.Call.ExpectedStatus >= 400 && walk.Refusal is not null))
        {
            match.Skip(MatchKind.Unresolved, "it is meant to be refused");
        }
    }

    private bool IsMisspelt(CallUrl url, int baseLength) =>
        baseLength >= 0 && IsMisspelt(url.Segments.Skip(baseLength).FirstOrDefault(segment => !RouteTree.IsMountWord(segment.Text)));

    private bool IsMisspelt(UrlSegment? first) => first is { HasHole: false, Text.Length: > 3 and < 100 } && _tree.Mounts.Prepend(_tree.Root).SelectMany(branch => branch.Literal.Keys)
        .Any(word => Names.Singular(word) == Names.Singular(first.Text) || (Math.Abs(word.Length - first.Text.Length) <= 1 && Suggestion.Distance(word, first.Text) <= 1));

    private bool FitsUnderAnotherBase(CallMatch match)
    {
        var mounted = match.Url.Segments.TakeWhile(segment => RouteTree.IsMountWord(segment.Text)).ToList();
        var isTelling = _tree.Hosts.KindOf(match.Url.Host) == HostKind.Own || (mounted.Exists(segment => RouteTree.IsVersion(segment.Text))
            && _tree.BasePath.Split('/').Concat(_tree.Mounts.Select(mount => mount.Pattern!.Outline)).Any(RouteTree.IsVersion));
        return isTelling && _tree.Mounts.Prepend(_tree.Root)
            .Any(branch => new RouteSearch(_tree, match.Url, match.Call.Method, "") is var walk && walk.Find(branch, mounted.Count) is not null && walk.Literals > 0);
    }
}
