namespace Plumbline.Testing;

/// <summary>The checks on what a sequence should have left behind: what is created is there, what is deleted is gone, and what is changed shows.</summary>
internal sealed class StateChecks(Trail last, ResourceMap map)
{
    private static readonly string[] GoneWords = ["delet", "archiv", "cancel", "expire", "inactive", "remov", "closed", "disabl", "revok", "void", "deactivat", "terminat", "trash", "retire"];

    private IEnumerable<Trail> Earlier => last.Before!.Backwards;

    public void Check(List<Failure> failures)
    {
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

    private static bool IsGoneWord(string text) => Array.Exists(GoneWords, word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a body says that what it describes is deleted, as a silence that has expired does.</summary>
    private static bool IsTombstone(Value body, int depth = 0) => body.Members.Any(member => member.Value.Kind switch
    {
        ValueKind.Object => depth < 2 && IsTombstone(member.Value, depth + 1),
        ValueKind.Boolean => member.Value.IsTrue ? IsGoneWord(member.Name) : Names.Plain(member.Name) is "active" or "isactive" or "enabled" or "isenabled",
        ValueKind.String => Names.Plain(member.Name) is var name && (name.EndsWith("status", StringComparison.Ordinal) || name.EndsWith("state", StringComparison.Ordinal)
            ? IsGoneWord(member.Value.GetString())
            : IsGoneWord(name) && !name.StartsWith("expire", StringComparison.Ordinal) && !member.Value.Utf8.IsEmpty),
        _ => false,
    });

    /// <summary>Where the id at the end of an exchange's path came from; null when it was made up.</summary>
    private Source? IdOf(Trail exchange) => map.SubjectOf(exchange.Sent.Plan) is { } subject && map.NeedsOf(exchange.Sent.Plan).Where(need => need.IsInPath).ToList() is var needs
        && needs.Select(need => exchange.Step.Bindings.FirstOrDefault(binding => binding.Target == need.Site.Spot && binding.TargetsIn(exchange.Step.Case.Draft).Any())).ToList() is [.., { } own] bound
        && !bound.Contains(null) && needs[^1].Resource == subject ? own.Source : null;

    private Failure? Unavailable()
    {
        if (IdOf(last) is not { IsNew: true } id || last[id.Step] is not { IsDone: true } creation || last.Sent.Draft.Focus.Length > 0 || last.Sent.Request.Query.Length > 0)
        {
            return null;
        }

        // An action, a change of its key or the deletion of something else may take it away for good reason.
        var isKeyedById = map.SubjectOf(last.Sent.Plan)!.Variables.Exists(variable => Names.IsId(variable.Name));
        var isUndisturbed = Earlier.TakeWhile(exchange => exchange != creation).Where(exchange => exchange.Response.Status is 0 or < 400 or >= 500).All(exchange => exchange.Method switch
        {
            "GET" or "HEAD" => true,
            "POST" => map.MadeBy(exchange.Sent.Plan).Any(),
            "DELETE" => exchange.Path != last.Path && exchange.Operation.Path == last.Operation.Path,
            _ => isKeyedById && exchange.Path == last.Path && !exchange.Sent.Draft.IsEdgy && !IsTombstone(exchange.Sent.Body),
        });
        var sent = creation.Sent;
        isUndisturbed &= !last.Operation.Path.StartsWith(creation.Operation.Path, StringComparison.Ordinal) || IsWithin(last.Path, creation.Path);
        return isUndisturbed && sent.IsValid && !IsTombstone(sent.Body) && !(sent.Draft.IsEdgy && (!isKeyedById || sent.Body.Members.Any(member => IsGoneWord(member.Name) || member.Name.Contains("ttl", StringComparison.Ordinal))))
            ? new Failure(CheckNames.Availability, "", $"answered {last.Response.Status} for what {creation.Operation.Name} had created") { NeedsConfirming = true }
            : null;
    }

    private Failure? Undeleted()
    {
        // Any other change since may have brought it back.
        var deletion = Earlier.TakeWhile(exchange => exchange.Method is "GET" or "HEAD" or "DELETE" or "PATCH" || !exchange.Response.IsSuccess)
            .FirstOrDefault(exchange => exchange is { Method: "DELETE", IsDone: true, Sent.IsValid: true } && (IsWithin(last.Path, exchange.Path) || exchange.Path[..exchange.Path.LastIndexOf('/')] == last.Path));
        if (deletion is null || IdOf(deletion) is not { } id || deletion.Sent.Request.Query.Length > 0 || last.Sent.Request.Query.Length > 0)
        {
            return null;
        }

        var resource = map.SubjectOf(deletion.Sent.Plan)!;
        var name = id.Kind == SourceKind.Body ? JsonPointer.Steps(id.Name).LastOrDefault() ?? "" : "id";
        var isList = !IsWithin(last.Path, deletion.Path);
        var shown = isList ? IdFinder.ItemsOf(last.Body).FirstOrDefault(item => item.Value[name].AsText() == id.ValueIn(last).AsText()).Value : last.Body;
        var isMarked = (last.Path.Length <= deletion.Path.Length && IsTombstone(shown)) || IsTombstone(deletion.Body["data"].Exists ? deletion.Body["data"] : deletion.Body) && deletion.Body.Count > 3;
        resource.KeepsTombstones |= (isMarked && !IsTombstone(last[id.Step].Body))
            || $"{deletion.Operation.Source["summary"].AsString()} {deletion.Operation.Source["description"].AsString()}".Contains("soft", StringComparison.OrdinalIgnoreCase);
        var isEmptyList = last.Path != deletion.Path && IdFinder.ListIn(last.Body) is { List.Count: 0 } && last.Body.Count <= 4 && map.SubjectOf(last.Sent.Plan) is null;
        if (isMarked || resource.KeepsTombstones || (isList ? !shown.Exists || last.Method != "GET" : isEmptyList) || (last.Method == "POST" && last.Path.Contains("restore", StringComparison.Ordinal)))
        {
            return null;
        }

        var message = isList ? $"still lists what {deletion.Operation.Name} had deleted" : $"answered {last.Response.Status} after {deletion.Operation.Name} had deleted the resource";
        return new Failure(CheckNames.UseAfterFree, deletion.Operation.Name, message) { NeedsConfirming = true };
    }
}
