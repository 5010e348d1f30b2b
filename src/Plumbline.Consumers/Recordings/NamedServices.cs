namespace Plumbline.Consumers;

/// <summary>A pact names its provider and a flow its sources. Of several such names, this tells which are not the contract's.</summary>
internal static class NamedServices
{
    /// <summary>The service of a step that does not say which of its flow's sources it calls.</summary>
    public const string AnySource = "one of the flow's sources";

    // One or two unknown operations may have been removed. More, with none that is known, are another API's.
    private const int MostMisses = 2;

    public static void SkipOthers(HeldContract held, List<CallMatch> matches)
    {
        var services = matches.Where(match => match.Call is { Library: "pact" or "arazzo", Url: [{ Text: null }, ..] })
            .GroupBy(match => (match.Call.Library, match.Call.Url[0].Name), (key, calls) => (key.Library, key.Name, Calls: calls.ToList(),
                Fits: calls.Select(call => call.Operation).OfType<object>().Distinct().Count(),
                Misses: calls.Where(call => call.Operation is null).DistinctBy(call => call.Shown).Count()))
            .ToList();
        foreach (var (library, name, calls, fits, misses) in services)
        {
            var isOutdone = services.Exists(other => other.Library == library && other.Fits > fits);
            var isOther = library == "pact" ? isOutdone && misses >= fits : fits == 0 && (isOutdone || misses > MostMisses);
            foreach (var match in calls.Where(match => !held.KnownCalls.Contains(match.Call)))
            {
                if (isOther)
                {
                    match.Skip(MatchKind.OtherService, $"it goes to {name}, which seems to be another service");
                }
                else if (name == AnySource && match is { Kind: MatchKind.NoSuchPath })
                {
                    match.Skip(MatchKind.Unresolved, "it may go to another of the flow's sources");
                }
            }
        }
    }
}
