using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Compares the statuses of an operation, and the responses that stand for the same status.</summary>
internal static class ResponseChanges
{
    public static void Compare(SchemaChanges schemas, ChangeLog log, Operation before, Operation after)
    {
        var pairs = after.Responses.Select(response => (Old: Covering(before, response, after), New: (Response?)response))
            .Concat(before.Responses.Where(response => response.IsSuccess || after.ProviderIsCaller).Select(response => (Old: (Response?)response, New: Covering(after, response, before))))
            .Where(pair => pair.Old is not null && pair.New is not null).DistinctBy(pair => (pair.Old!.Status, pair.New!.Status)).ToList();

        foreach (var removed in before.Responses.Where(response => !pairs.Exists(pair => pair.Old!.Status == response.Status)))
        {
            log.In($"{removed.Status} response").AddUnlessHidden(after.Lost.HasFlag(LostParts.Responses), removed.IsSuccess ? ChangeRule.SuccessStatusRemoved : ChangeRule.StatusRemoved,
                removed.Key, $"status {removed.Status} removed", removed.IsSuccess ? $"Clients must {(after.ProviderIsCaller ? "answer with" : "expect")} another status; or keep this one." : null);
        }

        foreach (var added in after.Responses.Where(response => before.Responses.All(known => known.Status != response.Status)))
        {
            var isUnexpected = added.IsSuccess && !after.ProviderIsCaller && before.Responses.Count > 0 && Covering(before, added, after) is null;
            log.In($"{added.Status} response").AddUnlessHidden(before.Lost.HasFlag(LostParts.Responses), isUnexpected ? ChangeRule.SuccessStatusAdded : ChangeRule.StatusAdded,
                added.Key, $"status {added.Status} added", isUnexpected ? "Clients that test for one exact status must accept this one too." : null);
        }

        foreach (var (was, now) in pairs)
        {
            // An error that is split off from a range or the default is often listed with no more than its description.
            var isSame = was!.Status == now!.Status || (was.IsSuccess && now.IsSuccess);
            if (isSame)
            {
                new ParameterChanges(schemas, log, after.ResponseDirection).CompareHeaders(was, now);
            }

            new ContentChanges(schemas, log, after.ResponseDirection)
                .Compare($"{now.Status} response body", was.Content, now.Content, ((was.Lost | now.Lost) & LostParts.Content) != 0, listsMediaTypes: isSame);
        }
    }

    /// <summary>The response that the other version has for a status. Its default stands for success only where it is all that it has for that.</summary>
    private static Response? Covering(Operation other, Response response, Operation own)
    {
        var covering = other.ResponseFor(response.Status);
        var defaultMeansSuccess = !other.Responses.Any(candidate => candidate.IsSuccess) && own.Responses.All(candidate => candidate.Status != Response.Default);
        return covering?.Status == Response.Default && response.Status != Response.Default && response.IsSuccess != defaultMeansSuccess ? null : covering;
    }
}
