using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads AsyncAPI 2 and 3 into operations that the application, as the provider, either sends or receives.</summary>
internal sealed class AsyncApiReader
{
    public const string Send = "SEND";
    public const string Receive = "RECEIVE";

    private readonly ContractSource _source;
    private readonly SecurityReader _security;
    private readonly MessageReader _messages;
    private readonly ChannelReader _channelReader;
    private readonly List<MessageChannel> _channels = [];
    private readonly Dictionary<(Document, int), MessageChannel> _channelsByPlace = [];
    private readonly List<Operation> _operations = [];
    private bool _hasLostOperations;

    private AsyncApiReader(ContractSource source)
    {
        (_source, _security, _messages) = (source, new SecurityReader(source), new MessageReader(source));
        _channelReader = new ChannelReader(source, _security, _messages);
    }

    public static ContractParts Read(Document document, Input origin, SchemaOptions options, CancellationToken cancellation)
    {
        var source = new ContractSource(document, origin, options, cancellation);
        var reader = new AsyncApiReader(source);
        var catalogue = reader.ReadAll();
        return new ContractParts(ContractKind.AsyncApi, document, origin, options)
        {
            Source = source,
            Servers = ServersOf(reader._channelReader.Brokers),
            Operations = reader._operations,
            SecuritySchemes = reader._security.Schemes,
            Catalogue = catalogue,
            Documents = [.. source.Documents.Documents],
            Flaws = [.. source.Flaws],
        };
    }

    private static Server[] ServersOf(IReadOnlyList<Broker> brokers) => [.. brokers.Select(broker => broker.Server).DefaultIfEmpty(Server.Implied)];

    private MessageCatalogue ReadAll()
    {
        var isThird = _source.AsyncApi!.Major == 3;
        foreach (var member in Section("channels"))
        {
            if (_channelReader.Read(member.Name, member.Key, member.Value) is not { } channel)
            {
                _hasLostOperations |= !isThird;
                continue;
            }

            _channels.Add(isThird ? channel : ReadOperationsOf(channel, member.Value));
            _channelsByPlace[(member.Value.Document, member.Value.Index)] = channel;
            _channelsByPlace.TryAdd((channel.Source.Document, channel.Source.Index), channel);
        }

        foreach (var member in isThird ? Section("operations") : default)
        {
            ReadOperation(member);
        }

        var components = _source.Entries(_source.Through(_source.Root["components"u8])["messages"u8], "messages");
        ChannelMessage[] messages =
        [
            .. _channels.SelectMany(channel => channel.Messages),
            .. _operations.SelectMany(operation => operation.Delivery!.Messages.Concat(operation.Reply?.Messages ?? [])).Where(message => message.Name is not null),
            .. components.SelectMany(member => _messages.ReadChoices(member.Value, member.Name)),
        ];
        return new MessageCatalogue(_source.AsyncApi, _channels, messages, _hasLostOperations);
    }

    private MemberSequence Section(string name)
    {
        var (written, map) = (_source.Root[name], _source.Through(_source.Root[name]));
        _hasLostOperations |= (written.Exists && !map.Exists) || !_source.IsWalkable(map, ValueKind.Object, name);
        return map.Members;
    }

    // AsyncAPI 2 names what others may do: the application receives what they publish, and sends what they subscribe to.
    private MessageChannel ReadOperationsOf(MessageChannel channel, Value item)
    {
        var first = _operations.Count;
        foreach (var (verb, action) in ((string, string)[])[("publish", Receive), ("subscribe", Send)])
        {
            if (_source.Chain(item).Find(layer => layer[verb].Exists) is not { Exists: true } owner)
            {
                continue;
            }

            _source.CurrentOperation = $"{action} {channel.Name}";
            var definition = owner[verb].Kind == ValueKind.Null ? owner[verb] : _source.Follow(owner[verb], "an operation");
            var messages = definition["message"u8] is { Kind: > ValueKind.Null } written ? _messages.ReadChoices(written)
                : [ChannelMessage.Undescribed(owner[verb]) with { IsLost = !definition.Exists }];
            var traits = new Traits(_source, definition);
            Add(action, traits["operationId"].AsText(), owner.KeyOf(verb), traits, new Delivery(channel, messages, definition.Exists ? definition : owner[verb]), null);
            _source.CurrentOperation = null;
        }

        return channel with { Messages = [.. _operations.Skip(first).SelectMany(operation => operation.Delivery!.Messages)] };
    }

    private void ReadOperation(Member member)
    {
        var definition = _source.Follow(member.Value, "an operation");
        var action = definition["action"u8].AsString()?.ToUpperInvariant();
        if (definition.Exists && action is not (Send or Receive))
        {
            var written = definition["action"u8];
            _source.Flaw($"the operation {JsonText.Quote(member.Name)} needs an action: send or receive", written.Exists ? written : definition);
        }
        else if (definition.Exists && !definition["channel"u8].Exists)
        {
            _source.Flaw($"the operation {JsonText.Quote(member.Name)} needs a channel", definition);
        }

        if (action is not (Send or Receive) || ChannelAt(definition["channel"u8]) is not { } channel)
        {
            _hasLostOperations = true;
            return;
        }

        _source.CurrentOperation = $"{action} {channel.Name}";
        var traits = new Traits(_source, definition);
        Add(action, member.Name, member.Key, traits, ReadDelivery(channel, definition), traits["reply"].Exists ? ReadReply(traits["reply"]) : null);
        _source.CurrentOperation = null;
    }

    private MessageChannel? ChannelAt(Value written)
    {
        if (!written.Exists || !_source.Follow(written, "a channel").Exists)
        {
            return null;
        }

        var known = _source.Chain(written).Select(link => _channelsByPlace.GetValueOrDefault((link.Document, link.Index))).FirstOrDefault(channel => channel is not null);
        return known ?? _channelReader.Read(References.IsReference(written) ? SchemaCompiler.NameIn(written["$ref"u8]) : "channel", written, written);
    }

    private Delivery ReadReply(Value written)
    {
        var reply = _source.Follow(written, "a reply");
        var channel = ChannelAt(reply["channel"u8]);
        return !reply.Exists || (reply["channel"u8].Exists && channel is null)
            ? new Delivery(null, [ChannelMessage.Undescribed(written) with { IsLost = true }], written)
            : ReadDelivery(channel, reply) with { AddressLocation = _source.Through(reply["address"u8])["location"u8] };
    }

    // With no list, it is all of the channel's messages; with an empty one, none.
    private Delivery ReadDelivery(MessageChannel? channel, Value owner) => new(
        channel,
        _source.Through(owner["messages"u8]) is { Kind: > ValueKind.Null } list
            ? _source.IsWalkable(list, ValueKind.Array, "messages") ? [.. list.Items.Select(item => _messages.Read(item))] : [ChannelMessage.Undescribed(list) with { IsLost = true }]
            : channel?.Messages is [_, ..] all ? all
            : [ChannelMessage.Undescribed(owner)],
        owner);

    private void Add(string action, string? id, Value key, Traits traits, Delivery delivery, Delivery? reply)
    {
        var (channel, security, lost) = (delivery.Channel!, _source.Through(traits["security"]), traits.IsWhole ? LostParts.None : LostParts.Security);
        _operations.Add(new Operation(action, channel.Name)
        {
            Source = delivery.Source,
            Key = key,
            PathKey = channel.Key,
            OperationId = id,
            Deprecated = channel.Source["deprecated"u8].IsTrue || traits["x-deprecated"].IsTrue,
            Sunset = PathReader.ReadSunset(_source, traits["x-sunset"] is { Exists: true } own ? own : channel.Source["x-sunset"u8]),
            ProviderIsCaller = action == Send,
            Servers = ServersOf(channel.Brokers),
            Parameters = channel.Parameters,
            Delivery = delivery with { Bindings = [.. channel.Bindings, .. BindingReader.OfOperation(_source, traits)] },
            Reply = reply,
            Security = _security.Read(security, ref lost),
            SecuritySource = security,
            Lost = lost,
        });
    }
}
