using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Compares the statuses of an operation, and the responses that stand for the same status.</summary>
internal static class ResponseChanges
{
    public static void Compare(SchemaChanges schemas, ChangeLog log, Operation before, Operation after)
    {
        if (SaysNothing(before) && SaysNothing(after))
        {
            return;
        }

        var pairs = after.Responses.Select(response => (Old: Covering(before, response), New: (Response?)response))
            .Concat(before.Responses.Select(response => (Old: (Response?)response, New: Successor(response, before, after))))
            .Where(pair => pair.Old is not null && pair.New is not null).DistinctBy(pair => (pair.Old!.Status, pair.New!.Status)).ToList();

        foreach (var removed in before.Responses.Where(response => after.Responses.All(kept => kept.Status != response.Status)))
        {
            // A provider may narrow a range to one status, but must go on accepting all of a range that clients reply with.
            var successors = pairs.Where(pair => pair.Old!.Status == removed.Status).Select(pair => pair.New!);
            var isReplaced = after.ProviderIsCaller ? Successor(removed, before, after) is not null : successors.Any(successor => MeansSuccess(successor, after));
            var breaks = MeansSuccess(removed, before) && !isReplaced;
            if (breaks || !isReplaced)
            {
                log.In($"{removed.Status} response").At(removed, null)
                    .AddUnlessHidden(after.Lost.HasFlag(LostParts.Responses), breaks ? ChangeRule.SuccessStatusRemoved : ChangeRule.StatusRemoved,
                    removed.Key, $"status {removed.Status} removed", breaks
                        ? $"Clients must {(after.ProviderIsCaller ? "answer with" : "expect")} another status; or keep this one."
                        : null);
            }
        }

        foreach (var added in after.Responses.Where(response => before.Responses.All(known => known.Status != response.Status)))
        {
            var isUnexpected = added.IsSuccess && !after.ProviderIsCaller && before.Responses.Count > 0 && Covering(before, added) is null;
            log.In($"{added.Status} response").At(null, added)
                .AddUnlessHidden(before.Lost.HasFlag(LostParts.Responses), isUnexpected ? ChangeRule.SuccessStatusAdded : ChangeRule.StatusAdded,
                added.Key, $"status {added.Status} added", isUnexpected ? "Clients that test for one exact status must accept this one too." : null);
        }

        foreach (var (was, now) in pairs)
        {
            // An error that is split off from a range or the default is often listed with no more than its description.
            var isSame = was!.Status == now!.Status || (MeansSuccess(was, before) && MeansSuccess(now, after));
            if (isSame)
            {
                new ParameterChanges(schemas, log.At(was, now), after.ResponseDirection).CompareHeaders(was, now);
            }

            new ContentChanges(schemas, log.At(was, now), after.ResponseDirection)
                .Compare($"{now.Status} response body", WithoutShown(was, now), WithoutShown(now, was), ((was.Lost | now.Lost) & LostParts.Content) != 0, listsMediaTypes: isSame);
        }
    }

    /// <summary>OpenAPI 3.0 needs a response, so it says with a bare default what 3.1 says with none.</summary>
    private static bool SaysNothing(Operation operation) =>
        operation.Responses is [] or [{ Status: Response.Default, Headers: [], Content: [], Lost: LostParts.None }];

    /// <summary>A media type with no schema has not come or gone where Swagger 2.0 says the same in its only way: with an example and no schema.</summary>
    private static IReadOnlyList<Representation> WithoutShown(Response response, Response other) => other.Content.Count > 0 ? response.Content :
        [.. response.Content.Where(entry => entry.Schema != SchemaNode.Anything || !other.Source["examples"].Members.Any(shown => entry.MediaType.Equals(MediaType.Parse(shown.Name))))];

    /// <summary>The default stands for success only where an operation has nothing else for that.</summary>
    private static bool MeansSuccess(Response response, Operation operation) =>
        response.IsSuccess || (response.Status == Response.Default && !operation.Responses.Any(other => other.IsSuccess));

    /// <summary>The response that a version has for another version's status, unless that is a default with another meaning.</summary>
    private static Response? Covering(Operation other, Response response) =>
        other.ResponseFor(response.Status) is { } covering
            && (covering.Status == response.Status || MeansSuccess(covering, other) == response.IsSuccess) ? covering : null;

    // A default that was there for errors does not come to mean success by being left alone.
    private static Response? Successor(Response response, Operation before, Operation after) =>
        Covering(after, response) is { } covering
            && !(response.IsSuccess && covering.Status == Response.Default && before.Responses.Any(other => other.Status == Response.Default)) ? covering : null;
}
