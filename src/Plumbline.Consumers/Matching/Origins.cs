namespace Plumbline.Consumers;

/// <summary>Tells a consumer's calls to other services from its mistakes, by the company that each call keeps.</summary>
internal static class Origins
{
    private static readonly string[] AssetEndings =
        [".json", ".html", ".js", ".css", ".txt", ".md", ".xml", ".csv", ".svg", ".png", ".jpg", ".gif", ".ico", ".wasm", ".pdf", ".yaml", ".webmanifest"];

    public static void SkipOtherServices(HeldContract held, List<CallMatch> matches)
    {
        var hosts = held.Routes.Hosts;
        var origins = matches.Where(match => match.Kind != MatchKind.Unresolved && match.Call.OperationId is null)
            .GroupBy(KeyOf, (key, calls) => new Origin(key.Name, [.. calls])).ToList();
        var fitsByName = origins.GroupBy(origin => origin.Name).ToDictionary(named => named.Key, named => named.Sum(origin => origin.Fits));
        var (leader, mostFits) = fitsByName.Count == 0 ? default : fitsByName.MaxBy(named => named.Value);
        foreach (var origin in origins)
        {
            var url = origin.Calls[0].Url;
            var kind = hosts.KindOf(url.Host) is var named && named == HostKind.Foreign && (origin.Fits > 2 || origin.Prefixes.Any(prefix => prefix != "/")) ? HostKind.Possible : named;
            var isPlain = url.Base is null || hosts.StrangeWords(url.Base.Name ?? "").Length == 0;
            var name = url.Base?.Name ?? ContractHosts.ServiceOf(url.Host);

            // Beside SHOP_URL, which fits more often, WEATHER_URL is another service even where a path of it fits.
            var isStranger = kind == HostKind.ThirdParty || (origin.Fits == 0 && hosts.NamesThirdParty(name ?? "")) || (fitsByName[origin.Name] < mostFits && origin.Fits < 3
                && (name is not null ? hosts.StrangeWords(name).Except(Names.WordsOf(leader!)).Any(word => word.Length > 1) && !origin.Calls.Exists(call => IsTelling(held, call))
                    : kind == HostKind.Foreign && origin.Fits < 2));
            var mayBeOurs = !isStranger && (kind switch
            {
                HostKind.Own => true,
                HostKind.Foreign => origin.Near * 2 >= origin.Paths,
                _ => url is { Host: null, Base: null } || origin.Near * 4 >= origin.Paths,
            });
            foreach (var match in origin.Calls.Where(match => !held.KnownCalls.Contains(match.Call)))
            {
                if (match.Kind == MatchKind.Matched ? isStranger || !(mayBeOurs || (kind != HostKind.Foreign && match.BaseLength > 0)) || IsChance(match, kind, origin)
                    : isStranger || (origin.Fits == 0 && hosts.HasThirdPartyPort(url.Host)) || !IsOurs(match, kind, origin, mayBeOurs, isAlone: mostFits == 0 || fitsByName[origin.Name] > 0 || (isPlain && url.Host is null)))
                {
                    match.Skip(MatchKind.OtherService, "it seems to go to another service");
                }
                else if (match.Kind != MatchKind.Matched && origin.Fits == 0 && !(isPlain && IsGlobal(url.Base?.Name ?? "base")) && MayBeTail(held, match))
                {
                    match.Skip(MatchKind.Unresolved, "its base may hold a part of the path");
                }
            }
        }
    }

    /// <summary>Whether a call is the end of a longer path, whose start its unknown base may hold.</summary>
    private static bool MayBeTail(HeldContract held, CallMatch match) => match is { Url.Base: not null, Reason: null }
        && new RouteSearch(held.Routes, match.Url, match.Call.Method, "").Conceivable(held.Routes.Root, 0, isOpen: true).Any();

    /// <summary>Whether a call fits too well for chance: by the base path, by two words of its path, or by the fields that it reads.</summary>
    private static bool IsTelling(HeldContract held, CallMatch match)
    {
        if (match is not { Kind: MatchKind.Matched, IsNear: true, Operation: { } operation })
        {
            return false;
        }

        var known = match.Call.Reads.Where(read => Names.Plain(read.Name.Text) is not ("id" or "name" or "length" or "data" or "items" or "status")).DistinctBy(read => read.Path)
            .Select(read => held.Replies.At(operation, read.Outcome, read.Path.Parent!)?.FieldNames.Any(read.Name.Matches) == true).ToList();
        return match.Url.Segments.Take(match.BaseLength).Any(segment => !RouteTree.IsMountWord(segment.Text))
            || operation.Path.Split('/').Count(word => word is [not '{', ..] && !RouteTree.IsMountWord(word)) > 1
            || (known.Contains(true) && known.Count(isKnown => isKnown) * 2 >= known.Count);
    }

    /// <summary>A template of variables alone fits nearly anything.</summary>
    private static bool IsChance(CallMatch match, HostKind kind, Origin origin) =>
        !match.IsNear && match.BaseLength == 0 && origin.Fits == 0 && kind != HostKind.Own && (kind != HostKind.Local || match.Url.Base is not null);

    /// <param name="match">A call that fits no operation.</param>
    /// <param name="kind">Of its host.</param>
    /// <param name="origin">Its origin.</param>
    /// <param name="mayBeOurs">Whether enough of the origin's paths are like the contract's.</param>
    /// <param name="isAlone">False where the API is known to be reached by other names only, and this one is not plain.</param>
    private static bool IsOurs(CallMatch match, HostKind kind, Origin origin, bool mayBeOurs, bool isAlone)
    {
        var isLocal = kind == HostKind.Local && match.Url.Base is null;
        if (match.HasWrongBase)
        {
            return kind == HostKind.Own || isLocal || origin.Fits > 0 || (isAlone && kind != HostKind.Foreign);
        }

        if (match.BaseLength < 0 || (!match.IsNear && match.BaseLength == 0 && match.Url.Segments is [.., var last] && AssetEndings.Any(ending => last.Text.EndsWith(ending, StringComparison.Ordinal))))
        {
            return false;
        }

        var isInCompany = mayBeOurs && (origin.Prefixes.Any(prefix => match.Url.Path.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)) || (origin.Fits > 0 && match.IsNear && match.BaseLength > 0))
            && (kind != HostKind.Foreign || origin.Near * 2 > origin.Paths);
        return kind == HostKind.Own || isInCompany
            || (match.BaseLength > 0 && (match.IsNear ? mayBeOurs : isLocal && match.Url.Host is null))
            || (match.IsNear && isAlone && mayBeOurs && kind == HostKind.Local && origin.Fits == 0);
    }

    /// <summary>An environment variable or a constant means one thing everywhere; <c>baseUrl</c> does so only within a file.</summary>
    private static (string Name, SourceFile? File) KeyOf(CallMatch match) => match.Url.Base is { } hole
        ? ($"{{{hole.Name}}}", hole.Name is { } name && IsGlobal(name) ? null : hole.Written.File ?? match.Call.Site.File)
        : (match.Url.Host ?? "", null);

    private static bool IsGlobal(string name) => !name.Split('.')[^1].Any(char.IsLower);

    private sealed class Origin(string name, List<CallMatch> calls)
    {
        public string Name { get; } = name;

        public List<CallMatch> Calls { get; } = calls;

        public int Paths { get; } = Count(calls);

        public int Fits { get; } = Count(calls.Where(Fit));

        public int Near { get; } = Count(calls.Where(call => call.IsNear || call.HasWrongBase || call.Kind == MatchKind.Matched));

        /// <summary>What the paths that fit start with, such as <c>/api/</c>. A site serves more than its API.</summary>
        public HashSet<string> Prefixes { get; } = [.. calls.Where(Fit).Select(call => "/" + string.Concat(call.Url.Segments
            .TakeWhile((segment, i) => i < call.BaseLength || (call.Url.Base is null && segment.Text == "api")).Select(segment => segment.Shown + "/")))];

        private static bool Fit(CallMatch call) => call.Kind == MatchKind.Matched && call.IsNear;

        private static int Count(IEnumerable<CallMatch> calls) => calls.DistinctBy(call => call.Operation?.Name ?? call.Shown).Count();
    }
}
