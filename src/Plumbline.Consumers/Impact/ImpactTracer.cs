using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Matches consumers' calls with the old version of each contract, and hands each change to the calls of its operation.</summary>
internal sealed class ImpactTracer(IReadOnlyList<Consumer> consumers) : IChangeTracer
{
    private const int MostListed = 5;

    private readonly List<List<CallMatch>> _runs = [];
    private readonly List<SkippedFile> _unread = [.. consumers.SelectMany(consumer => consumer.SkippedFiles).Where(file => file.MayHideCalls)];
    private readonly HashSet<string> _hit = [];
    private int _breaks;
    private int _breaksWithHits;

    public List<Finding> Trace(Contract old, List<Finding> changes, ReportBuilder report, CancellationToken cancellation)
    {
        if (old.Kind is ContractKind.AsyncApi or ContractKind.GraphQL)
        {
            report.AddRemark($"Consumers are looked for only by their HTTP calls, so not for {old.Document.Name}.");
            return changes;
        }

        var held = new HeldContract(old);
        List<CallMatch> matches = [.. consumers.SelectMany(consumer => CallMatcher.Match(held, consumer, cancellation))];
        _runs.Add(matches);
        var callers = matches.ToLookup(match => match.Operation);
        var unresolved = matches.FindAll(match => match.Kind == MatchKind.Unresolved && match.Call.ExpectedStatus is not >= 400);
        return changes.ConvertAll(change =>
        {
            cancellation.ThrowIfCancellationRequested();
            var isBreak = change.Severity > Severity.Info || report.Grade(change) > Severity.Info || change.Rule == ChangeRule.OperationSunset.Id;
            var sites = change.Detail as List<ChangeSite> ?? (change.Detail is ChangeSite site ? [site] : []);
            if (!isBreak && (change.Rule != ChangeRule.Deprecation.Id || change.Message.EndsWith("no longer deprecated", StringComparison.Ordinal)))
            {
                return change;
            }

            var hits = HitsOf(change, sites, callers);
            if (isBreak && report.Grade(change) is not null)
            {
                var harmed = hits.FindAll(hit => hit.Effect != HitEffect.Copes);
                (_breaks, _breaksWithHits) = (_breaks + 1, _breaksWithHits + Math.Min(harmed.Count, 1));
                _hit.UnionWith(harmed.Select(hit => hit.Consumer));
            }

            return isBreak ? change with { Consumers = hits, ConsumersDoubt = DoubtAbout(change, sites, callers, unresolved) } : hits.Count > 0 ? change with { Consumers = hits } : change;
        });
    }

    public void Conclude(ReportBuilder report)
    {
        if (_runs.Count == 0)
        {
            return;
        }

        // With several contracts, a call that one of them knows is not skipped.
        var known = _runs.SelectMany(matches => matches).Where(match => !match.IsSkipped).ToList();
        var knownCalls = known.SelectMany(match => match.Calls).ToHashSet();
        var skipped = _runs[0].FindAll(match => match.IsSkipped && !match.Calls.Exists(knownCalls.Contains));
        var matched = known.FindAll(match => match.Operation is not null);
        foreach (var idle in consumers.Except(matched.Select(match => match.Consumer)))
        {
            report.AddRemark($"No call to this API was found in {idle.Name}, so nothing is known to hit it.");
        }

        Remark(report, "These calls could not be resolved", skipped.Where(match => match.Kind == MatchKind.Unresolved).Select(match => match.Site.Location));
        Remark(report, "These could not be read", _unread.Select(file => file.Location));
        report.SetSummary("consumers", consumers.Count);
        report.SetSummary("consumersHit", _hit.Count);
        report.SetSummary("breaksWithConsumers", _breaksWithHits);
        report.SetSummary("breaksWithoutConsumers", _breaks - _breaksWithHits);
        report.SetSummary("matched", matched.Count);
        report.SetSummary("skipped", skipped.Count);
        report.SetSummary("skippedFiles", _unread.Count);
        var tally = _breaks == 0 ? "" : $"Breaks that hit a known consumer: {_breaksWithHits} of {_breaks}. Consumers hit: {_hit.Count} of {consumers.Count}. ";
        report.Conclusion = $"{report.Conclusion} {tally}{Phrases.Count(matched.Count, "call")} matched, {skipped.Count} skipped.".TrimStart();
    }

    private static void Remark(ReportBuilder report, string opening, IEnumerable<SourceLocation> places)
    {
        if (places.Distinct().ToList() is { Count: > 0 } all)
        {
            report.AddRemark($"{opening}: {string.Join(", ", all.Take(MostListed))}{(all.Count > MostListed ? $" and {all.Count - MostListed} more" : "")}. plumb consumers says why.");
        }
    }

    // A line is listed once, for the worst that happens on it.
    private static List<ConsumerHit> HitsOf(Finding change, List<ChangeSite> sites, ILookup<Operation?, CallMatch> callers) =>
    [
        .. (from site in sites
            let judge = new ChangeHits(change, site)
            from match in callers[site.Old]
            from call in Speaking(match, judge)
            from hit in judge.In(call, match.Site)
            select new ConsumerHit(match.Consumer.Name, (hit.Place.Exists ? hit.Place : match.Site).Location with { Excerpt = null }, hit.Effect, hit.Reason))
            .OrderByDescending(hit => hit.Effect).DistinctBy(hit => (hit.Consumer, hit.Location.File, hit.Location.Line))
            .OrderBy(hit => hit.Consumer, StringComparer.Ordinal).ThenBy(hit => hit.Location.File, StringComparer.Ordinal).ThenBy(hit => hit.Location.Line),
    ];

    // What a function sends with unknown arguments says nothing where its callers show the real ones.
    private static List<ApiCall> Speaking(CallMatch match, ChangeHits judge) =>
        !judge.IsInBody && match.Calls.FindAll(call => !call.IsSpokenFor) is { Count: > 0 } real ? real : match.Calls;

    private string? DoubtAbout(Finding change, List<ChangeSite> sites, ILookup<Operation?, CallMatch> callers, List<CallMatch> unresolved)
    {
        if (sites.Exists(site => site.Old.ProviderIsCaller))
        {
            return "who receives a webhook cannot be told from calls";
        }

        var mayReach = unresolved.Count(match => sites.Exists(site =>
            (match.Call.Method ?? site.Old.Method) == site.Old.Method && (match.Candidates.Count == 0 || match.Candidates.Contains(site.Old))));
        var blind = sites.Where(site => new ChangeHits(change, site).IsInBody && site.Response.Old!.IsSuccess).SelectMany(site => callers[site.Old])
            .Where(match => match.Calls.TrueForAll(call => call.Reads.Count == 0 && call.Library is not ("pact" or "arazzo"))).ToList();
        List<string> doubts =
        [
            .. mayReach > 0 ? [$"{Phrases.Count(mayReach, "skipped call")} may reach this operation"] : (string[])[],
            .. blind is [var first, ..] ? [$"what is read of the reply cannot be seen at {first.Site}{(blind.Count > 1 ? $" and {Phrases.Count(blind.Count - 1, "other call")}" : "")}"] : (string[])[],
            .. _unread.Count > 0 ? [$"{Phrases.Count(_unread.Count, "file")} could not be read"] : (string[])[],
        ];
        return doubts.Count == 0 ? null : string.Join(", and ", doubts);
    }
}
