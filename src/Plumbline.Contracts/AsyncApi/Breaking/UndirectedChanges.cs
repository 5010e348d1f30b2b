using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Messages that no operation sends or receives may travel either way, so a change that would break one way is undecided.</summary>
internal static class UndirectedChanges
{
    public static IEnumerable<Finding> Between(Contract old, Contract @new, MessageChanges comparison)
    {
        var messages = comparison.Pair(Undirected(old), [.. @new.Catalogue!.Messages.DistinctBy(message => message.Identity)]);
        var changes = new List<Finding>();
        foreach (var (before, after) in messages.Pairs)
        {
            comparison.Compare(new ChangeLog(changes), Direction.Request, [before], [after]);
            comparison.Compare(new ChangeLog(changes), Direction.Response, [before], [after]);
        }

        messages.Removed.ForEach(message => new ChangeLog(changes, Part: message.Label).Add(ChangeRule.MessageRemoved, message.Key, $"{message.Label} removed"));
        var addresses = @new.Catalogue.Channels.Select(channel => channel.Outline).ToHashSet();
        var unused = old.Catalogue!.Channels.ExceptBy(MessageFlow.Of(old).Concat(MessageFlow.OfReplies(old)).Select(flow => flow.Channel.Id), channel => channel.Id);
        changes.AddRange(unused.Where(channel => channel is { Address: not null, Messages.Count: > 0 } && !addresses.Contains(channel.Outline))
            .Select(channel => ChangeRule.OperationRemoved.At(channel.Key, $"no channel has the address {channel.Address} any more")));
        return changes.Where(change => change.Severity != Severity.Info).Select(change => change.Rule == ChangeRule.Undecided.Id ? change : change with
        {
            Rule = ChangeRule.Undecided.Id,
            Severity = ChangeRule.Undecided.Severity,
            Message = $"{change.Message}; it may break clients, but no operation says which way this flows",
            Hint = "Add an operation that sends or receives it; or review this change, then accept its fingerprint in plumb.yaml.",
        });
    }

    private static List<ChannelMessage> Undirected(Contract contract)
    {
        var used = contract.Operations.SelectMany(operation => operation.Delivery!.Messages.Concat(operation.Reply?.Messages ?? [])).Select(message => message.Identity);

        // Unused components are no promise, unless the document is nothing but a library of them.
        var catalogue = contract.Catalogue!;
        return [.. (catalogue.Channels.Count > 0 ? catalogue.Channels.SelectMany(channel => channel.Messages) : catalogue.Messages).ExceptBy(used, message => message.Identity)];
    }
}
