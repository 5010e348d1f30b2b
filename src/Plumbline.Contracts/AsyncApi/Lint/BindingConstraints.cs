using static Plumbline.Contracts.FieldForms;
using K = Plumbline.Contracts.ObjectKind;

namespace Plumbline.Contracts;

/// <summary>The fields of the common protocols' bindings, in any of their versions that go with AsyncAPI 3.</summary>
internal static class BindingConstraints
{
    private static readonly FieldForm.Simple Map = new("an object", value => value.Kind == ValueKind.Object);
    private static readonly FieldForm.Simple Subschema = new("a schema", value => value.Kind is ValueKind.Object or ValueKind.Boolean);
    private static readonly FieldForm.Simple Texts = new("an array of strings", value => value.Kind == ValueKind.Array && value.Items.All(Text.Accepts));
    private static readonly FieldForm.Simple CountOrSchema = new("a whole number or a schema", value => Count.Accepts(value) || Subschema.Accepts(value));

    private static readonly (K Place, string Protocol, string Names, FieldForm.Simple Form)[] Rows =
    [
        (K.ServerBindings, "kafka", "schemaRegistryUrl schemaRegistryVendor", Text),
        (K.ChannelBindings, "kafka", "topic", Text),
        (K.ChannelBindings, "kafka", "partitions replicas", new("a whole number above 0", value => value.IsInteger && Positive.Accepts(value))),
        (K.ChannelBindings, "kafka", "topicConfiguration", Map),
        (K.OperationBindings, "kafka", "groupId clientId", Subschema),
        (K.MessageBindings, "kafka", "key", new("a schema", value => Subschema.Accepts(value) || value.Kind is ValueKind.String or ValueKind.Array)),
        (K.MessageBindings, "kafka", "schemaIdLocation", OneOf("header payload")),
        (K.MessageBindings, "kafka", "schemaIdPayloadEncoding schemaLookupStrategy", Text),
        (K.ChannelBindings, "amqp", "is", OneOf("queue routingKey")),
        (K.ChannelBindings, "amqp", "exchange queue", Map),
        (K.OperationBindings, "amqp", "expiration priority", Count),
        (K.OperationBindings, "amqp", "deliveryMode", Between(1, 2)),
        (K.OperationBindings, "amqp", "userId", Text),
        (K.OperationBindings, "amqp", "cc bcc", Texts),
        (K.OperationBindings, "amqp", "mandatory timestamp ack", Flag),
        (K.MessageBindings, "amqp", "contentEncoding messageType", Text),
        (K.ServerBindings, "mqtt", "clientId", Text),
        (K.ServerBindings, "mqtt", "cleanSession", Flag),
        (K.ServerBindings, "mqtt", "lastWill", Map),
        (K.ServerBindings, "mqtt", "keepAlive", Count),
        (K.ServerBindings, "mqtt", "sessionExpiryInterval maximumPacketSize", CountOrSchema),
        (K.OperationBindings, "mqtt", "qos", Between(0, 2)),
        (K.OperationBindings, "mqtt", "retain", Flag),
        (K.OperationBindings, "mqtt", "messageExpiryInterval", CountOrSchema),
        (K.MessageBindings, "mqtt", "payloadFormatIndicator", Between(0, 1)),
        (K.MessageBindings, "mqtt", "correlationData", Subschema),
        (K.MessageBindings, "mqtt", "contentType", Text),
        (K.MessageBindings, "mqtt", "responseTopic", new("a string or a schema", value => Text.Accepts(value) || Subschema.Accepts(value))),
        (K.ChannelBindings, "ws", "method", OneOf("GET POST")),
        (K.ChannelBindings, "ws", "query headers", Subschema),
        (K.OperationBindings, "http", "method", OneOf("GET PUT POST PATCH DELETE HEAD OPTIONS CONNECT TRACE")),
        (K.OperationBindings, "http", "query", Subschema),
        (K.MessageBindings, "http", "headers", Subschema),
        (K.MessageBindings, "http", "statusCode", Count),
        (K.OperationBindings, "nats", "queue", Text),
    ];

    public static K[] Places { get; } = [K.ServerBindings, K.ChannelBindings, K.OperationBindings, K.MessageBindings];

    public static void Check(ObjectCheck bindings)
    {
        foreach (var (protocol, binding) in bindings.Value.Members.Where(member => !References.IsReference(member.Value)))
        {
            var fields = Rows.Where(row => row.Place == bindings.Type.Kind && row.Protocol == protocol)
                .SelectMany(row => row.Names.Split(' '), (row, name) => (name, row.Form)).ToDictionary();
            if (fields.Count == 0)
            {
                continue;
            }

            fields["bindingVersion"] = Text;
            if (binding.Kind != ValueKind.Object)
            {
                bindings.Fault(binding, StructureWording.Wrong(JsonText.Quote(protocol), binding, Map));
            }

            foreach (var member in binding.Members.Where(member => !ContractSource.IsExtension(member)))
            {
                if (!fields.TryGetValue(member.Name, out var form))
                {
                    bindings.Fault(member.Key, $"{JsonText.Brief(member.Key)} is not a field of {protocol} in {StructureWording.A(bindings.Type.Kind)}{Suggestion.For(member.Name, fields.Keys)}");
                }
                else if (!form.Accepts(member.Value) && !References.IsReference(member.Value))
                {
                    bindings.Fault(member.Value, StructureWording.Wrong(JsonText.Brief(member.Key), member.Value, form));
                }
            }
        }
    }

    private static FieldForm.Simple Between(int least, int most) =>
        new($"a whole number from {least} to {most}", value => value.Kind == ValueKind.Number && Enumerable.Range(least, most - least + 1).Any(number => value == Value.Parse($"{number}")));
}
