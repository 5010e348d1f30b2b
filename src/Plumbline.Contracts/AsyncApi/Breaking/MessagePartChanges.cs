using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Compares two versions of one message: its payload, its headers and how it is written.</summary>
internal sealed class MessagePartChanges(SchemaChanges schemas)
{
    private const string Review = "Review this change, then accept its fingerprint in plumb.yaml.";

    public void Compare(ChangeLog log, Direction direction, ChannelMessage before, ChannelMessage after)
    {
        if (before.IsLost || after.IsLost)
        {
            log.Add(ChangeRule.Undecided, (after.IsLost ? after : before).Key, $"{after.Label} cannot be compared, because a flaw in the contract hides it", "Mend the flaw, then compare again.");
            return;
        }

        var verb = direction == Direction.Request ? "write" : "read";
        if (before.ContentType is { } from && after.ContentType is { } to && !from.Covers(to) && !to.Covers(from))
        {
            log.Add(ChangeRule.MediaTypeRemoved, after.ContentTypeSource, $"content type changed from {from} to {to}", $"Clients must {verb} {to}; or use it in a new message.");
        }
        else if (before.ContentTypeSource.AsText() is { } word && after.ContentTypeSource.AsText() is { } other && (before.ContentType ?? after.ContentType) is null && word != other)
        {
            log.Add(ChangeRule.MediaTypeRemoved, after.ContentTypeSource, $"content type changed from {word} to {other}", $"Clients must {verb} {other}; or use it in a new message.");
        }

        if (before.Correlation.AsText() is var was && after.Correlation.AsText() is var now && was != now)
        {
            log.Add(was is not null && now is not null
                ? ChangeRule.SerializationChanged.At(after.Correlation, $"correlation id moved from {was} to {now}", $"Clients must {verb} it at the new place.")
                : ChangeRule.AnnotationChanged.At(now is null ? before.Correlation : after.Correlation, $"correlation id {(now is null ? "removed" : "added")}"));
        }

        if (before.Deprecated != after.Deprecated)
        {
            log.Add(ChangeRule.Deprecation, after.Key, after.Deprecated ? "deprecated" : "no longer deprecated");
        }

        ChannelChanges.CompareBindings(log, before.Bindings, after.Bindings);
        var headers = log.In("headers") with { Findings = [] };
        Compare(headers, direction, before.Headers, after.Headers, Transport.Typed, Transport.Typed);
        log.Findings.AddRange(headers.Findings.Select(change => AsHeaderChange(change, before.Headers.Node)));

        var (oldBody, newBody) = (new Representation(before.ContentType ?? MediaType.Json, before.Payload.Node), new Representation(after.ContentType ?? MediaType.Json, after.Payload.Node));
        var isTyped = !oldBody.MediaType.Equals(newBody.MediaType);
        Compare(log.In("payload"), direction, before.Payload, after.Payload,
            isTyped ? Transport.Typed : WireTransport.Between(oldBody, newBody), isTyped ? Transport.Typed : WireTransport.Between(newBody, oldBody));
    }

    /// <summary>As in HTTP, clients cannot have relied on a header that was optional.</summary>
    private static Finding AsHeaderChange(Finding change, SchemaNode old)
    {
        if (change.Rule != ChangeRule.ResponsePropertyRemoved.Id || JsonPointer.Steps(change.Pointer ?? "").ToList() is not [var name])
        {
            return change;
        }

        var isRequired = new Shape(old).Variants.Any(variant => variant.Required.Contains(name));
        var rule = isRequired ? ChangeRule.RequiredHeaderRemoved : ChangeRule.OptionalHeaderRemoved;
        return change with { Rule = rule.Id, Severity = rule.Severity, Message = $"header {name} removed", Hint = isRequired ? change.Hint : null, Witness = isRequired ? change.Witness : null };
    }

    private void Compare(ChangeLog log, Direction direction, MessageSchema before, MessageSchema after, Transport oldToNew, Transport newToOld)
    {
        if (before.IsRead && after.IsRead)
        {
            schemas.Compare(log, direction, before.Node, after.Node, null, oldToNew, newToOld);
        }
        else if (before.IsRead || after.IsRead || before.FormatName != after.FormatName || before.UnreadText != after.UnreadText || after.UnreadText is null)
        {
            var unread = after.IsRead ? before : after;
            var change = !before.IsRead && !after.IsRead && (before.UnreadText ?? after.UnreadText) is null ? "may have changed" : "changed";
            log.Add(ChangeRule.Undecided, unread.Source, $"the schema {change}; it may break clients, but it is in {unread.FormatName}, which is not read", Review);
        }
    }
}
