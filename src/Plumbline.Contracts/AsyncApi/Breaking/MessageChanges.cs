using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Compares two lists of messages: each that the sender may send, the receiver must accept, under whatever name.</summary>
internal sealed class MessageChanges(SchemaChanges schemas)
{
    private const int MostTrials = 32;

    private readonly Dictionary<Term, int> _meanings = [];
    private readonly MessagePartChanges _parts = new(schemas);

    /// <summary>Equal for messages that allow the same values.</summary>
    public string Signature(ChannelMessage message) => $"{Signature(message.Headers)} {Signature(message.Payload)}";

    public Matching<ChannelMessage> Pair(IReadOnlyList<ChannelMessage> old, IReadOnlyList<ChannelMessage> @new) => new(old, @new,
        message => $"{message.Name} {Signature(message)} {message.ContentType}", message => $"{message.Component} {Signature(message)}",
        message => message.IsLost ? null : $"{Signature(message)} {message.ContentType}",
        message => message.Name, message => message.Component, message => message.OwnName, message => message.IsLost ? null : Signature(message));

    /// <summary>Adds the changes to the log, and gives each old message with those that took its place.</summary>
    /// <param name="log">Takes the changes.</param>
    /// <param name="direction">The way that the messages travel.</param>
    /// <param name="old">The old messages.</param>
    /// <param name="new">The new messages.</param>
    /// <param name="isIncomplete">Whether a flaw may hide some.</param>
    public List<(ChannelMessage Old, ChannelMessage New)> Compare(
        ChangeLog log, Direction direction, IReadOnlyList<ChannelMessage> old, IReadOnlyList<ChannelMessage> @new, bool isIncomplete = false)
    {
        var matching = Pair(old, @new);
        if (matching is { Removed: [var gone], Added: [var come] } && ((old.Count, @new.Count) == (1, 1) || AreKin(gone, come)))
        {
            matching.Pairs.Add((gone, come));
            matching.Removed.Clear();
            matching.Added.Clear();
        }

        var isReceived = direction == Direction.Request;
        var (unpaired, spare, receivers) = isReceived ? (matching.Removed, matching.Added, @new) : (matching.Added, matching.Removed, old);
        var pairs = matching.Pairs.ConvertAll(pair => (Sender: isReceived ? pair.Old : pair.New, Receiver: (ChannelMessage?)(isReceived ? pair.New : pair.Old)));
        var (kept, used) = (new List<(ChannelMessage, ChannelMessage)>(), new HashSet<(Document, int)>());
        isIncomplete |= old.Concat(@new).Any(message => message.IsLost);
        foreach (var (sender, partner) in pairs.Concat(unpaired.Select(message => (message, (ChannelMessage?)null))))
        {
            // A message may have been split into several, or merged with others.
            var kin = (partner is null ? receivers : spare).Where(other => AreKin(sender, other) || Signature(sender) == Signature(other)).Take(MostTrials).ToList();
            List<ChannelMessage>[] choices = partner is null ? [.. kin.Select(other => (List<ChannelMessage>)[other]), kin] : [[partner], [partner, .. kin]];
            var trials = choices.Where(choice => choice.Count == 1 || (choice.Count > 1 && AreAlikeButForPayload(choice)))
                .Select(choice => (Choice: choice, Changes: Try(log, direction, sender, choice)));
            var (heirs, changes) = trials.FirstOrDefault(trial => trial.Changes.TrueForAll(change => change.Severity == Severity.Info));
            (heirs, changes) = heirs is null && partner is not null ? ([partner], Try(log, direction, sender, [partner])) : (heirs, changes);
            if (heirs is null)
            {
                ReportRefused(log.In(sender.Label), direction, sender, receivers, isIncomplete);
                continue;
            }

            // Passing as a message that means something else is not the same as being understood.
            var isMistaken = partner is null && heirs is [var only] && !spare.Contains(only) && only.Name != sender.Name && new Shape(only.Payload.Node).Variants.Count == 1;
            log.Findings.AddRange(isMistaken ? [] : changes);
            if (isMistaken)
            {
                log.In(sender.Label).Add(isReceived
                    ? ChangeRule.MessageRemoved.At(sender.Key, $"{sender.Label} removed; its values now pass as {heirs[0].Label}", "Check that the application still acts on them.")
                    : ChangeRule.Undecided.At(sender.Key, $"{sender.Label} is now sent too; it may break clients, who will take it for {heirs[0].Label}",
                        "Check that clients can tell them apart."));
            }

            kept.AddRange(heirs.Select(heir => isReceived ? (sender, heir) : (heir, sender)));
            used.UnionWith(heirs.Select(heir => heir.Identity));
        }

        foreach (var message in spare.Where(message => !used.Contains(message.Identity) && !kept.Exists(pair => pair.Item1.Name == message.Name && Signature(pair.Item1) == Signature(message))))
        {
            log.In(message.Label).AddUnlessHidden(isIncomplete, isReceived ? ChangeRule.MessageAdded : ChangeRule.MessageRemoved, message.Key,
                isReceived ? $"{message.Label} is now accepted too" : $"{message.Label} is no longer sent", isReceived ? null : "Clients must stop waiting for it.");
        }

        return kept;
    }

    /// <summary>Whether one's properties are among the other's. An open object accepts an unrelated message, but does not mean it.</summary>
    private static bool AreKin(ChannelMessage one, ChannelMessage other)
    {
        var (first, second) = (Shape.NamesIn(one.Payload.Node).ToHashSet(), Shape.NamesIn(other.Payload.Node).ToHashSet());
        return one.Payload.IsRead && other.Payload.IsRead && (first.Count == 0 || second.Count == 0
            ? (first.Count == second.Count && new Shape(one.Payload.Node).Types.Overlaps(new Shape(other.Payload.Node).Types)) || !one.Payload.Source.Exists || !other.Payload.Source.Exists
            : first.IsSubsetOf(second) || second.IsSubsetOf(first));
    }

    private string Signature(MessageSchema schema) => !schema.IsRead ? $"{schema.FormatName} {schema.UnreadText}"
        : $"{(_meanings.TryGetValue(schemas.Comparer.MeaningOf(schema.Node), out var known) ? known : _meanings[schemas.Comparer.MeaningOf(schema.Node)] = _meanings.Count)}";

    private bool AreAlikeButForPayload(List<ChannelMessage> messages) =>
        messages.TrueForAll(message => message.Payload.IsRead && Signature(message.Headers) == Signature(messages[0].Headers) && Equals(message.ContentType, messages[0].ContentType));

    private List<Finding> Try(ChangeLog log, Direction direction, ChannelMessage sender, List<ChannelMessage> receivers)
    {
        var receiver = receivers[0] with { Payload = receivers[0].Payload with { Node = MessageSchema.Either(receivers.Select(message => message.Payload.Node)) } };
        var (before, after) = direction == Direction.Request ? (sender, receiver) : (receiver, sender);
        var trial = log with { Findings = [] };
        _parts.Compare(trial.In(after.Label), direction, before, after);
        return trial.Findings;
    }

    private void ReportRefused(ChangeLog log, Direction direction, ChannelMessage sender, IReadOnlyList<ChannelMessage> receivers, bool isIncomplete)
    {
        var (rule, change, hint) = direction == Direction.Request
            ? (ChangeRule.RequestNarrowed, $"{sender.Label} is no longer accepted", "Clients must send one of the remaining messages; or keep accepting this one.")
            : (ChangeRule.ResponseWidened, $"{sender.Label} is now sent too", "Clients must handle or skip the new message; or send it on a channel of its own.");
        var outsider = isIncomplete || !sender.Payload.IsRead || receivers.Any(message => !message.Payload.IsRead) ? default
            : schemas.Comparer.FindOutsider(sender.Payload.Node, receivers.Count == 0
                ? new SchemaNode(sender.Source) { Types = Kinds.None }.Seal()
                : MessageSchema.Either(receivers.Select(message => message.Payload.Node))).Value;
        if (outsider.Exists)
        {
            log.Add(rule.At(sender.Key, change, hint) with { Witness = new Witness(outsider, direction == Direction.Request ? VersionSide.Old : VersionSide.New) });
        }
        else
        {
            log.AddUnlessHidden(isIncomplete, rule, sender.Key, change, hint);
        }
    }
}
