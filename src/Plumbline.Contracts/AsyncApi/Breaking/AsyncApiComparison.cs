using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Compares two AsyncAPI documents, of the same version or not, by what travels each way at each address.</summary>
internal sealed class AsyncApiComparison
{
    private readonly List<Finding> _findings = [];
    private readonly Contract _old;
    private readonly Contract _new;
    private readonly DateOnly _today;
    private readonly MessageChanges _messages;
    private readonly ChannelChanges _channels;
    private readonly List<MessageFlow> _oldFlows;
    private readonly List<MessageFlow> _newFlows;

    private AsyncApiComparison(Contract old, Contract @new, DateOnly today)
    {
        (_old, _new, _today, _oldFlows, _newFlows) = (old, @new, today, MessageFlow.Of(old), MessageFlow.Of(@new));
        var schemas = new SchemaChanges([.. SchemasOf(old), .. SchemasOf(@new)], isInContract: true);
        (_messages, _channels) = (new MessageChanges(schemas), new ChannelChanges(schemas, old.Catalogue!.Version.Major != @new.Catalogue!.Version.Major));
    }

    /// <exception cref="PlumblineException">Only one of them is AsyncAPI.</exception>
    public static List<Finding> Run(Contract old, Contract @new, DateOnly today, CancellationToken cancellation)
    {
        if (old.Kind != @new.Kind)
        {
            var (events, other) = old.Kind == ContractKind.AsyncApi ? (old, @new) : (@new, old);
            throw new PlumblineException($"{other.Document.Name}: this is not an AsyncAPI document, but {events.Document.Name} is; compare two contracts of one kind");
        }

        var comparison = new AsyncApiComparison(old, @new, today);
        comparison.CompareFlows(cancellation);
        comparison._findings.AddRange(UndirectedChanges.Between(old, @new, comparison._messages));

        // Operations that share an address share a name, and would each say the same of it.
        return [.. comparison._findings.DistinctBy(finding => (finding.Fingerprint, finding.Message))];
    }

    private static IEnumerable<SchemaNode> SchemasOf(Contract contract) =>
        contract.Operations.SelectMany(operation => operation.Schemas.Concat(operation.Reply?.Channel?.Parameters.Select(parameter => parameter.Schema) ?? []))
            .Concat(contract.Catalogue!.Messages.SelectMany(message => message.Schemas));

    private void CompareFlows(CancellationToken cancellation)
    {
        var flows = new Matching<MessageFlow>(_oldFlows, _newFlows,
            flow => flow.Wire,
            flow => $"{flow.Direction} {flow.Channel.Id}",
            flow => flow.Uses[0].Operation.OperationId is { } id ? $"{flow.Direction} {id}" : null,
            flow => flow.Wire is null ? $"{flow.Direction} {string.Join(' ', flow.Messages.Select(_messages.Signature).Order(StringComparer.Ordinal))}" : null);
        var (oldReplies, newReplies) = (MessageFlow.OfReplies(_old), MessageFlow.OfReplies(_new));
        foreach (var removed in flows.Removed)
        {
            if (newReplies.Find(replies => replies.Wire == removed.Wire) is { } successor)
            {
                _messages.Compare(new ChangeLog(_findings, removed.Uses[0].Operation.Name), removed.Direction, removed.Messages, successor.Messages);
            }
            else if (_newFlows.Find(flow => flow.Direction == removed.Direction
                && flow.Channel.Generalising(removed.Channel) is not null && !_oldFlows.Exists(old => old.Wire == flow.Wire)) is { } wider)
            {
                flows.Pairs.Add((removed, wider));
            }
            else
            {
                removed.Uses.ToList().ForEach(use => Removed(use.Operation));
            }
        }

        foreach (var (before, after) in flows.Pairs)
        {
            cancellation.ThrowIfCancellationRequested();
            Compare(before, after);
        }

        foreach (var added in flows.Added.Where(flow => !flows.Pairs.Exists(pair => pair.New == flow) && !oldReplies.Exists(replies => replies.Wire == flow.Wire)))
        {
            added.Uses.ToList().ForEach(use => Added(use.Operation));
        }
    }

    private static string Noun(Operation operation) => operation.OperationId is { } id ? $"operation {id}" : "operation";

    private void Removed(Operation operation) =>
        ContractComparison.Removed(new ChangeLog(_findings, operation.Name), operation, Noun(operation), _new.Catalogue!.HasLostOperations, _today);

    private void Added(Operation operation) =>
        new ChangeLog(_findings, operation.Name).AddUnlessHidden(_old.Catalogue!.HasLostOperations, ChangeRule.OperationAdded, operation.Key, $"{Noun(operation)} added");

    private void Compare(MessageFlow before, MessageFlow after)
    {
        var log = new ChangeLog(_findings, after.Uses[0].Operation.Name);
        var successors = _messages.Compare(log, after.Direction, before.Messages, after.Messages, _new.Catalogue!.HasLostOperations || _old.Catalogue!.HasLostOperations)
            .ToLookup(pair => pair.Old.Identity, pair => pair.New.Identity);
        var carriers = after.Uses.SelectMany(use => use.Delivery.Messages, (use, message) => (message.Identity, use.Operation)).ToLookup(use => use.Identity, use => use.Operation);
        var byId = after.Uses.Select(use => use.Operation).ToLookup(operation => operation.OperationId);
        var kept = new HashSet<Operation>();
        foreach (var (was, delivery) in before.Uses)
        {
            // An operation lives on in those that carry its messages, whatever they are called.
            var heirs = delivery.Messages.SelectMany(message => successors[message.Identity]).SelectMany(identity => carriers[identity]).Distinct().ToList();
            var namesakes = byId[was.OperationId].ToList();
            heirs = namesakes.Count > 0 && (heirs.Count == 0 || heirs.Intersect(namesakes).Any()) ? namesakes
                : heirs.Count == 0 && before.Uses.Count == 1 && after.Uses is [var only] ? [only.Operation]
                : heirs;
            if (heirs.Count == 0)
            {
                Removed(was);
            }

            foreach (var now in heirs)
            {
                kept.Add(now);
                ContractComparison.CompareDeprecation(log, was, now);
                _channels.Compare(log, after.Direction, delivery, now.Delivery!);
                BrokerChanges.Compare(log, was, now);
                CompareReplies(log.In("reply"), was, now);
            }
        }

        after.Uses.Where(use => !kept.Contains(use.Operation)).ToList().ForEach(use => Added(use.Operation));
    }

    private void CompareReplies(ChangeLog log, Operation before, Operation after)
    {
        var direction = after.ResponseDirection;
        MessageFlow? StandIn(List<MessageFlow> flows, Delivery reply) => flows.Find(flow => reply.Channel?.Outline is { } outline && flow.Wire == $"{direction} {outline}");
        switch (before.Reply, after.Reply)
        {
            case ({ } was, { } now):
                _channels.Compare(log, direction, was, now);
                _messages.Compare(log, direction, was.Messages, now.Messages);
                break;
            case ({ } was, null) when StandIn(_newFlows, was) is { } flow:
                // Where the old version had that flow too, it is compared there.
                if (StandIn(_oldFlows, was) is null)
                {
                    _messages.Compare(log, direction, was.Messages, flow.Messages);
                }

                break;
            case ({ } was, null) when direction == Direction.Response:
                log.Add(ChangeRule.OperationRemoved, was.Source, "the application no longer replies", "Clients must stop waiting for a reply; or keep sending it.");
                break;
            case ({ } was, null):
                log.Add(ChangeRule.MessageRemoved, was.Source, "the application no longer takes a reply", MigrationHints.Ignored);
                break;
            case (null, { } now) when StandIn(_oldFlows, now) is null:
                log.Add(direction == Direction.Response ? ChangeRule.MessageAdded.At(now.Source, "the application now replies")
                    : ChangeRule.RequestPartRequired.At(now.Source, "the application now expects a reply", "Clients must now reply; or ask for replies in a new operation."));
                break;
        }
    }
}
