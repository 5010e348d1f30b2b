using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Finds the messages that a user names, or says what is there in their place.</summary>
internal sealed class MessageLookup
{
    private readonly Contract _contract;
    private readonly MessageCatalogue _catalogue;
    private readonly bool _wantsReply;

    private MessageLookup(Contract contract, bool wantsReply) => (_contract, _catalogue, _wantsReply) = (contract, contract.Catalogue!, wantsReply);

    /// <summary>At least one message, each with its operation where it has only one.</summary>
    /// <exception cref="PlumblineException">The contract has no such message.</exception>
    public static List<(ChannelMessage Message, Operation? Operation)> Find(Contract contract, BodyTarget target)
    {
        if (target.Status is not null)
        {
            throw new PlumblineException($"{contract.Document.Name}: AsyncAPI's messages have no status; for an operation's replies, use --reply");
        }

        var (lookup, name) = (new MessageLookup(contract, target.IsReply), target.Operation.Trim());
        var found = name.Length == 0 ? lookup.Unnamed() : lookup.Named(name) ?? throw lookup.Unknown(name);
        var type = target.MediaType is null ? null : MediaType.Parse(target.MediaType) ?? throw new PlumblineException($"{JsonText.Quote(target.MediaType)} is not a media type");
        var distinct = found.Where(entry => type is null || entry.Message.ContentType?.Covers(type) != false).GroupBy(entry => entry.Message.Identity)
            .Select(uses => (uses.First().Message, uses.DistinctBy(use => use.Operation?.Name).Count() == 1 ? uses.First().Operation : null)).ToList();
        return distinct.Count > 0 ? distinct : throw new PlumblineException(
            $"{contract.Document.Name}{(name.Length == 0 ? "" : $": {JsonText.Quote(name)}")} has no {(target.IsReply ? "reply" : "message")}{(type is null ? "" : $" of type {type}")}");
    }

    public static SchemaNode SchemaOf(Contract contract, BodyTarget target) => MessageSchemas.Either(Find(contract, target).ConvertAll(entry => entry.Message), target.Part);

    private static bool IsNamed(ChannelMessage message, string name) => message.Id == name || message.OwnName == name || message.Component == name;

    private List<(ChannelMessage Message, Operation? Operation)> Of(IEnumerable<Operation> operations) =>
        [.. operations.SelectMany(operation => (_wantsReply ? operation.Reply : operation.Delivery)?.Messages ?? [], (operation, message) => (message, (Operation?)operation))];

    private List<(ChannelMessage Message, Operation? Operation)> Unnamed()
    {
        var operations = _contract.Operations.Where(operation => !_wantsReply || operation.Reply is not null).ToList();
        var found = operations.Count > 0 || _wantsReply ? Of(operations) : [.. _catalogue.Messages.Select(message => (message, (Operation?)null))];
        return operations.Count == 1 || found.DistinctBy(entry => entry.Message.Identity).Count() <= 1 ? found : throw new PlumblineException(
            $"{_contract.Document.Name} has several messages; name an operation, a channel or a message with --operation: {Choices()}");
    }

    /// <summary>Null where nothing has the name.</summary>
    private List<(ChannelMessage Message, Operation? Operation)>? Named(string name)
    {
        if (_contract.Operations.Where(operation => operation.OperationId == name).ToList() is [_, ..] identified)
        {
            return Of(identified);
        }

        if ((OnChannels(channel => channel.Id == name || channel.Address == name) ?? WithName(name)) is { } found)
        {
            return found;
        }

        var (verb, rest) = name.Split(' ', 2, StringSplitOptions.TrimEntries) is [var first, var second] ? (first.ToUpperInvariant(), second) : ("", "");
        var action = verb switch { "PUBLISH" => AsyncApiReader.Receive, "SUBSCRIBE" => AsyncApiReader.Send, _ => verb };
        var acting = _contract.Operations.Where(operation => operation.Method == action).ToList();
        return acting.FindAll(operation => operation.Delivery!.Channel!.Id == rest || operation.Path == rest) is [_, ..] exact ? Of(exact)
            : action is AsyncApiReader.Send or AsyncApiReader.Receive && Nearest(acting.Select(operation => operation.Delivery!.Channel!), rest) is var matched
            ? matched is null ? null : Of(acting.Where(operation => operation.Path == matched))
            : Nearest(_catalogue.Channels, name) is { } template ? OnChannels(channel => channel.Address == template)
            : null;
    }

    /// <summary>Of the templates that an address fills in, the one that leaves least open.</summary>
    private static string? Nearest(IEnumerable<MessageChannel> channels, string address) =>
        channels.Where(channel => channel.Covers(address)).MaxBy(channel => new SegmentPattern(channel.Address!).LiteralLength)?.Address;

    private List<(ChannelMessage Message, Operation? Operation)>? OnChannels(Func<MessageChannel, bool> isMeant)
    {
        var (operations, channels) = (_contract.Operations.Where(operation => isMeant(operation.Delivery!.Channel!)).ToList(), _catalogue.Channels.Where(isMeant).ToList());
        return operations.Count + channels.Count == 0 ? null : WithOperations(Of(operations), _wantsReply ? [] : channels.SelectMany(channel => channel.Messages));
    }

    private List<(ChannelMessage Message, Operation? Operation)>? WithName(string name)
    {
        var named = _catalogue.Messages.Where(message => IsNamed(message, name)).ToList();
        var identities = named.Select(message => message.Identity).ToHashSet();
        var carriers = _contract.Operations.Where(operation => operation.Delivery!.Messages.Any(message => identities.Contains(message.Identity)));
        return named.Count == 0 ? null
            : _wantsReply && Of(carriers) is [_, ..] replies ? replies
            : _wantsReply ? Of(_contract.Operations).FindAll(entry => identities.Contains(entry.Message.Identity))
            : WithOperations(Of(carriers).FindAll(entry => identities.Contains(entry.Message.Identity)), named);
    }

    private static List<(ChannelMessage Message, Operation? Operation)> WithOperations(List<(ChannelMessage Message, Operation? Operation)> used, IEnumerable<ChannelMessage> all) =>
        [.. used, .. all.ExceptBy(used.Select(entry => entry.Message.Identity), message => message.Identity).Select(message => (message, (Operation?)null))];

    private PlumblineException Unknown(string name)
    {
        var names = _contract.Operations.SelectMany(operation => (string?[])[operation.OperationId, operation.Name])
            .Concat(_catalogue.Channels.SelectMany(channel => (string?[])[channel.Id, channel.Address]))
            .Concat(_catalogue.Messages.SelectMany(message => (string?[])[message.Id, message.OwnName, message.Component])).OfType<string>();
        var advice = Suggestion.For(name, names) is [_, ..] nearest ? nearest : $"; it has {Choices()}";
        return new PlumblineException($"{_contract.Document.Name} has no operation, channel or message {JsonText.Quote(name)}{advice}");
    }

    private string Choices() => Phrases.List(
        _contract.Operations.Count > 0 ? [.. _contract.Operations.Select(operation => operation.OperationId ?? JsonText.Quote(operation.Name))]
            : [.. _catalogue.Messages.DistinctBy(message => message.Identity).Select(message => message.Name).OfType<string>()],
        "and");
}
