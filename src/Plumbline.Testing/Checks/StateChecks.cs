namespace Plumbline.Testing;

/// <summary>The checks on what a sequence should have left behind: what is created is there, what is deleted is gone, and what is changed shows.</summary>
internal sealed class StateChecks(Trail last, ResourceMap map)
{
    private const int MostMembersOfPage = 4;

    private IEnumerable<Trail> Earlier => last.Before!.Backwards;

    public void Check(List<Failure> failures)
    {
        // A query may ask for what is hidden, or hide what is there.
        if (last.Sent.Request.Query.Length > 0)
        {
            return;
        }

        if (last.Response.Status is 404 or 410 && last.Method == "GET" && Unavailable() is { } missing)
        {
            failures.Add(missing);
        }

        if (last.Response.IsSuccess && last.Method is "GET" or "HEAD" or "PATCH" or "POST" && Undeleted() is { } kept)
        {
            failures.Add(kept);
        }

        if (last is { Method: "GET", Response.Status: 200 })
        {
            failures.AddRange(LostUpdates.In(last, map.SubjectOf(last.Sent.Plan)?.Noun ?? ""));
        }
    }

    private static bool IsWithin(string path, string outer) => (path + "/").StartsWith(outer + "/", StringComparison.Ordinal);

    /// <summary>Where the id at the end of an exchange's path came from; null when that one, or one before it, was made up.</summary>
    private Source? IdOf(Trail exchange)
    {
        var plan = exchange.Sent.Plan;
        var sources = map.NeedsOf(plan).Where(need => need.IsInPath).Select(need => exchange.Step.SourceOf(need.Site.Spot)).ToList();
        return map.SubjectOf(plan) is null || sources.Contains(null) ? null : sources.LastOrDefault();
    }

    private Failure? Unavailable()
    {
        if (IdOf(last) is not { IsNew: true } id || last[id.Step] is not { IsDone: true, Sent.IsValid: true } creation || last.Sent.Draft.Focus.Length > 0)
        {
            return null;
        }

        var isKeyedById = map.SubjectOf(last.Sent.Plan)!.Variables.Exists(variable => Names.IsIdVariable(variable.Name));
        var (body, isEdgy) = (creation.Sent.Body, creation.Sent.Draft.IsEdgy);
        var mayBeBornGone = Tombstones.Marks(body) || (isEdgy && (!isKeyedById || Tombstones.MaySetLifetime(body)));
        var isElsewhere = last.Operation.Path.StartsWith(creation.Operation.Path, StringComparison.Ordinal) && !IsWithin(last.Path, creation.Path);
        return mayBeBornGone || isElsewhere || Earlier.TakeWhile(exchange => exchange != creation).Any(exchange => MayTakeAway(exchange, isKeyedById))
            ? null
            : new Failure(CheckNames.Availability, "", $"answered {last.Response.Status} for what {creation.Operation.Name} had created") { NeedsConfirming = true };
    }

    /// <summary>An action, a change of its key or the deletion of something else may take a resource away for good reason.</summary>
    private bool MayTakeAway(Trail exchange, bool isKeyedById) => exchange.MayHaveChanged && exchange.Method switch
    {
        "POST" => !map.MadeBy(exchange.Sent.Plan).Any(),
        "DELETE" => exchange.Path == last.Path || exchange.Operation.Path != last.Operation.Path,
        _ => !isKeyedById || exchange.Path != last.Path || exchange.Sent.Draft.IsEdgy || Tombstones.Marks(exchange.Sent.Body),
    };

    private Failure? Undeleted()
    {
        // A POST or PUT since may have brought it back.
        var deletion = Earlier.TakeWhile(exchange => exchange.Method is not ("POST" or "PUT") || !exchange.MayHaveChanged).FirstOrDefault(IsDeletionOfIt);
        if (deletion is null || IdOf(deletion) is not { } id
            || (last.Method == "POST" && Names.WordsOf(last.Operation.Path) is [.., "restore" or "undelete" or "recover"]))
        {
            return null;
        }

        var (resource, isList) = (map.SubjectOf(deletion.Sent.Plan)!, !IsWithin(last.Path, deletion.Path));
        var shown = isList ? ItemWith(id) : last.Body;
        var isMarked = (isList || last.Path == deletion.Path) && Tombstones.Marks(shown);
        resource.KeepsTombstones |= (isMarked && !Tombstones.Marks(last[id.Step].Body)) || Tombstones.AreAnnounced(deletion);
        if (isMarked || resource.KeepsTombstones || (isList ? !shown.Exists : last.Path != deletion.Path && IsEmptyPage()))
        {
            return null;
        }

        var cause = deletion.Operation.Name;
        return new Failure(CheckNames.UseAfterFree, cause,
            isList ? $"still lists what {cause} had deleted" : $"answered {last.Response.Status} after {cause} had deleted the resource")
        {
            NeedsConfirming = true,
            NeedsControl = last.Method == "GET" && last.Path == deletion.Path,
        };
    }

    private bool IsDeletionOfIt(Trail exchange) => exchange is { Method: "DELETE", IsDone: true, Sent: { IsValid: true, Request.Query: "" } }
        && (IsWithin(last.Path, exchange.Path) || (last.Method == "GET" && exchange.Path.LastIndexOf('/') is >= 0 and var end && exchange.Path[..end] == last.Path));

    private Value ItemWith(Source id)
    {
        var (name, text) = (id.Kind == SourceKind.Body ? JsonPointer.Steps(id.Name).LastOrDefault() ?? "" : "id", id.ValueIn(last).AsText());
        return IdFinder.ItemsOf(last.Body).FirstOrDefault(item => item.Value[name].AsText() == text).Value;
    }

    // Many APIs list no children for a parent that does not exist.
    private bool IsEmptyPage() => map.SubjectOf(last.Sent.Plan) is null && last.Body.Count <= MostMembersOfPage && IdFinder.ListIn(last.Body) is { List.Count: 0 };
}
