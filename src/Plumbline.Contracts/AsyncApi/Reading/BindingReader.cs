namespace Plumbline.Contracts;

/// <summary>Picks out of bindings the fields that both ends must agree on. The rest, such as partitions, tune one end or the broker.</summary>
internal static class BindingReader
{
    public static WireBinding[] OfChannel(ContractSource source, Value channel) => Read(
        source, new Traits(source, channel), "kafka.topic", "amqp.exchange.name", "amqp.exchange.type", "amqp.exchange.vhost", "amqp.queue.name", "amqp.queue.vhost",
        "ws.method", "ws.query", "ws.headers", "sns.name", "sqs.queue.name", "jms.destination", "anypointmq.destination", "pulsar.namespace", "ibmmq.queue.objectName",
        "ibmmq.topic.string");

    public static WireBinding[] OfOperation(ContractSource source, Traits operation) => Read(source, operation, "http.method", "http.query");

    public static WireBinding[] OfMessage(ContractSource source, Traits message) => Read(
        source, message, "kafka.key", "kafka.schemaIdLocation", "kafka.schemaIdPayloadEncoding", "amqp.contentEncoding", "amqp.messageType", "http.headers");

    private static WireBinding[] Read(ContractSource source, Traits owner, params string[] names) => !owner["bindings"].Exists ? [] :
    [
        .. names.Select(name => (Name: name, Value: owner.At(["bindings", .. name.Split('.')]))).Where(field => field.Value.Kind > ValueKind.Null)
            .Select(field => new WireBinding(field.Name, source.Spelled(field.Value) ?? field.Value.ToString(), field.Value)),
    ];
}
