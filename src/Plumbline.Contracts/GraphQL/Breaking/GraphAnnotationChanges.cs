namespace Plumbline.Contracts;

/// <summary>Compares what makes no query invalid: descriptions, deprecations and applied directives.</summary>
internal sealed class GraphAnnotationChanges(GraphSchema old, GraphSchema @new)
{
    /// <summary>Whether both sides say something that introspection leaves out unless it is asked for.</summary>
    public bool BothTell(GraphElement before, GraphElement after, string name) => (old.IsFromSdl || before.Source[name].Exists) && (@new.IsFromSdl || after.Source[name].Exists);

    public void Compare(ChangeLog log, GraphElement before, GraphElement after)
    {
        if (BothTell(before, after, "description") && before.Description != after.Description)
        {
            log.Add(ChangeRule.AnnotationChanged, after.Key, $"{after}: description {(before.Description is null ? "added" : after.Description is null ? "removed" : "changed")}");
        }

        if ((before, after) is (GraphMember was, GraphMember now) && BothTell(was, now, "isDeprecated")
            && (was.IsDeprecated, was.DeprecationReason) != (now.IsDeprecated, now.DeprecationReason))
        {
            log.Add(ChangeRule.Deprecation, now.Key, now.IsDeprecated ? GraphLiteralCheck.DeprecationOf(now) : $"{now} is no longer deprecated");
        }

        if ((before, after) is (GraphType one, GraphType other) && BothTell(one, other, "specifiedByURL") && one.SpecifiedBy != other.SpecifiedBy)
        {
            log.Add(ChangeRule.DirectiveUseChanged, other.Key, $"{other}: @specifiedBy changed from {one.SpecifiedBy ?? "none"} to {other.SpecifiedBy ?? "none"}");
        }

        CompareUses(log, after.Coordinate, before.Uses, after.Uses);
    }

    public void CompareUses(ChangeLog log, string owner, List<Value> before, List<Value> after)
    {
        if (!old.IsFromSdl || !@new.IsFromSdl || before.Count + after.Count == 0)
        {
            return;
        }

        var uses = new Matching<Use>(UsesIn(before), UsesIn(after), use => use.ToString(), use => use.Name);
        uses.Removed.ForEach(use => log.Add(ChangeRule.DirectiveUseChanged, use.Source, $"{owner}: {use} removed"));
        uses.Added.ForEach(use => log.Add(ChangeRule.DirectiveUseChanged, use.Source, $"{owner}: {use} added"));
        foreach (var (was, now) in uses.Pairs.Where(pair => !pair.Old.Arguments.SequenceEqual(pair.New.Arguments)))
        {
            log.Add(was.Arguments.Except(now.Arguments).Any() ? ChangeRule.DirectiveUseChanged : ChangeRule.AnnotationChanged, now.Source, $"{owner}: {was} changed to {now}");
        }
    }

    // The built-in ones are compared by what they mean.
    private static IEnumerable<Use> UsesIn(List<Value> uses) => uses
        .Select(use => new Use(use, use["name"u8].AsString() ?? "",
            [.. use["args"u8].Items.Select(argument => $"{argument["name"u8].AsString()}: {argument["value"u8].AsString()}").Order(StringComparer.Ordinal)]))
        .Where(use => !GraphBuiltIns.DirectiveNames.Contains(use.Name));

    private sealed record Use(Value Source, string Name, string[] Arguments)
    {
        public override string ToString() => Arguments.Length == 0 ? $"@{Name}" : $"@{Name}({string.Join(", ", Arguments)})";
    }
}
