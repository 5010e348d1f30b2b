using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Finds the operation that each of a consumer's calls reaches, or why there is none.</summary>
internal static class CallMatcher
{
    /// <summary>The calls in the order found, with those that belong together as one.</summary>
    public static List<CallMatch> Match(HeldContract held, Consumer consumer, CancellationToken cancellation = default)
    {
        var locator = new CallLocator(held);
        var all = new List<CallMatch>();
        foreach (var call in consumer.Calls)
        {
            cancellation.ThrowIfCancellationRequested();
            all.Add(locator.Locate(consumer, call));
        }

        Origins.SkipOtherServices(held, all);
        NamedServices.SkipOthers(held, all);
        var spokesmen = all.Where(match => !match.Call.IsSpokenFor).SelectMany(match => match.Call.Callers.Append(match.Call.Site).Select(site => (Site: site, match.Kind)))
            .ToLookup(passed => passed.Site, passed => passed.Kind);
        var called = all.Where(match => !match.Call.IsSpokenFor).ToLookup(match => (match.Call.Site, match.Operation), match => match.Site);
        var merged = new OrderedDictionary<(Place, MatchKind, Operation?, string?), CallMatch>();
        foreach (var match in all.Where(match => !match.Call.IsSpokenFor || AddsTo(match, spokesmen[match.Kind != MatchKind.Matched && match.Call.Callers is [var own, ..] ? own : match.Call.Site])))
        {
            // Calls of one place that differ in a value alone are one mistake.
            var key = (SiteOf(match), match.Kind, match.Operation, match.Operation is null && !match.IsSkipped ? match.Call.Method : null);
            if (!merged.TryAdd(key, match))
            {
                merged[key].Calls.Add(match.Call);
            }
        }

        return [.. merged.Values];

        // A function that a factory made is placed at the factory's call when it is followed alone, and elsewhere when it is called.
        Place SiteOf(CallMatch match) => match is { Call.IsSpokenFor: true, Operation: { } operation } && called[(match.Call.Site, operation)] is var sites && !sites.Contains(match.Site)
            ? sites.DefaultIfEmpty(match.Site).First() : match.Site;
    }

    private static bool AddsTo(CallMatch spokenFor, IEnumerable<MatchKind> callers) =>
        !spokenFor.IsSkipped && (!callers.Any() || (spokenFor.Kind == MatchKind.Matched && callers.Any(kind => kind != MatchKind.OtherService)));
}
