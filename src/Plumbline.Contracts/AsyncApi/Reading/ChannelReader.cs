using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads servers, and channels with their parameters.</summary>
internal sealed class ChannelReader
{
    private readonly ContractSource _source;
    private readonly SecurityReader _security;
    private readonly MessageReader _messages;

    public ChannelReader(ContractSource source, SecurityReader security, MessageReader messages)
    {
        (_source, _security, _messages) = (source, security, messages);
        Brokers = [.. source.Entries(source.Root["servers"u8], "servers").Select(server => ReadBroker(server.Key, server.Value))];
    }

    public IReadOnlyList<Broker> Brokers { get; }

    /// <summary>A field of a channel. In AsyncAPI 2 a channel may have fields of its own beside a reference, and they win.</summary>
    public static Value Field(ContractSource source, Value channel, string name) =>
        source.AsyncApi!.Major == 2 ? source.Chain(channel).Select(layer => layer[name]).FirstOrDefault(value => value.Exists) : source.Through(channel)[name];

    /// <summary>Null, after a flaw, where the channel cannot be read.</summary>
    public MessageChannel? Read(string id, Value key, Value written)
    {
        var definition = written.Kind == ValueKind.Null ? written : _source.Follow(written, "a channel");
        if (!definition.Exists)
        {
            return null;
        }

        var isThird = _source.AsyncApi!.Major == 3;
        var address = isThird ? definition["address"u8] : key;
        var described = _source.Through(Field(_source, written, "parameters"));
        var offered = _source.Through(Field(_source, written, "servers")).Items.Select(BrokerFor).OfType<Broker>().ToList();
        return new MessageChannel(id, address.AsText(), address.Kind > ValueKind.Null ? address : key, definition)
        {
            Parameters = [.. MessageChannel.ExpressionsIn(address.AsText() ?? "").Select(name => ReadParameter(name, described, address))],
            Messages = isThird ? [.. _source.Entries(definition["messages"u8], "messages").Select(message => _messages.Read(message.Value, message.Key))] : [],
            Brokers = offered.Count > 0 ? offered : Brokers,
            Bindings = BindingReader.OfChannel(_source, written["bindings"u8].Exists && !isThird ? written : definition),
        };
    }

    private Broker? BrokerFor(Value listed)
    {
        if (listed.AsText() is { } name)
        {
            return Brokers.FirstOrDefault(broker => broker.Name == name);
        }

        var definition = _source.Through(listed);
        return !definition.Exists || !References.IsReference(listed) ? null
            : Brokers.FirstOrDefault(broker => References.IsSame(broker.Source, definition)) ?? ReadBroker(Value.Of(SchemaCompiler.NameIn(listed["$ref"u8])), definition);
    }

    private Broker ReadBroker(Value key, Value written)
    {
        var server = _source.Follow(written, "a server");
        var lost = server.Exists ? LostParts.None : LostParts.Security;
        var place = server["url"u8].Exists ? server["url"u8] : server["pathname"u8].Exists ? server["pathname"u8] : server["host"u8];
        var url = server["url"u8].AsText() ?? $"{server["host"u8].AsText()}/{server["pathname"u8].AsText()}";

        // A broker's address often has no scheme, and its host no dot.
        var located = ServerReader.FromTemplate(
            url.Contains("://", StringComparison.Ordinal) || url.StartsWith('/') ? url : "//" + url,
            _source.Entries(server["variables"u8], "variables").Select(variable => (variable.Name, _source.Through(variable.Value))),
            place);
        return new Broker(key, server["protocol"u8], located, _security.Read(_source.Through(server["security"u8]), ref lost), server.Exists ? server : written, lost);
    }

    private Parameter ReadParameter(string name, Value described, Value address)
    {
        var definition = _source.Through(described[name]);
        var (schema, listed) = (definition["schema"u8], definition["enum"u8]);
        return new Parameter(name, ParameterLocation.Path)
        {
            Source = definition,
            Key = definition.Exists ? described.KeyOf(name) : address,
            Required = true,
            Schema = schema.Kind > ValueKind.Null ? _source.Schema(schema, null) : Text(listed.Count > 0 ? listed.Items : null, definition.Exists ? definition : address),
        };
    }

    /// <summary>All that AsyncAPI 3 can say of a parameter: that it is text, and perhaps one of a list.</summary>
    public static SchemaNode Text(IEnumerable<Value>? listed, Value place) => new SchemaNode(place)
    {
        Types = Kinds.String,
        Enum = listed is null ? null : ValueSet.OfNames(listed.Select(value => value.AsText()).OfType<string>()),
    }.Seal();
}
