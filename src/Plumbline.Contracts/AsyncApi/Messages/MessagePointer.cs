using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Finds the schema that a pointer into an AsyncAPI document means. A message stands for its payload.</summary>
internal static class MessagePointer
{
    /// <exception cref="PlumblineException">There is no message or schema there, or its format is not read.</exception>
    public static JsonSchema SchemaAt(ContractSource source, string pointer)
    {
        var steps = pointer.StartsWith('/') ? JsonPointer.Steps(Uri.UnescapeDataString(pointer)).ToArray() : [];
        var length = LengthOfMessage(steps);
        SchemaNode schema;
        if (length > 0 && steps[length..] is [] or ["payload"] or ["headers"])
        {
            var messages = new MessageReader(source).ReadChoices(At(source, steps[..length]));
            schema = MessageSchemas.Either(messages, steps[length..] is ["headers"] ? MessagePart.Headers : MessagePart.Payload);
        }
        else if (steps is ["components", "schemas", _, ..] or [.., "parameters", _, "schema"] || (length > 0 && steps[length] is "payload" or "headers"))
        {
            // What lies inside a schema is in that schema's format.
            var (reader, top) = (new MessageSchemaReader(source), length > 0 ? length + 1 : Math.Min(3, steps.Length));
            var format = source.AsyncApi!.Major == 2 && length > 0 && steps[length] == "payload"
                ? new Traits(source, source.Through(At(source, steps[..length])))["schemaFormat"]
                : reader.Unwrap(At(source, steps[..top])).Format;
            var read = At(source, steps) is { Kind: ValueKind.Object or ValueKind.Boolean } written ? reader.Read([written], format)! : throw NoSchema(source, pointer);
            schema = read.IsRead ? read.Node : throw new PlumblineException($"this schema is in {read.FormatName}, which is not read", read.UnreadFormat.Location);
        }
        else
        {
            throw NoSchema(source, pointer);
        }

        return new JsonSchema(schema, source.Documents.Documents, source.Flaws);
    }

    private static PlumblineException NoSchema(ContractSource source, string pointer) => new(
        $"{source.Root.Document.Name}: {JsonText.Quote("#" + pointer)} is neither a message nor a schema; point at one, such as #/components/messages/NAME, or use --operation");

    /// <summary>How many of the steps lead to a message; none where they pass through no message.</summary>
    private static int LengthOfMessage(string[] steps) => steps switch
    {
        ["components", "messages", _, "oneOf", _, ..] => 5,
        ["components", "messages", _, ..] => 3,
        ["components", "channels" or "operations", ..] => LengthOfMessage(steps[1..]) is > 0 and var length ? length + 1 : 0,
        ["channels", _, "publish" or "subscribe", "message", "oneOf", _, ..] => 6,
        ["channels", _, "publish" or "subscribe", "message", ..] or ["channels" or "operations", _, "messages", _, ..] => 4,
        ["operations", _, "reply", "messages", _, ..] => 5,
        _ => 0,
    };

    /// <summary>Unlike a reference's pointer, this one goes on through references.</summary>
    private static Value At(ContractSource source, string[] steps) => steps.Aggregate(source.Root, (parent, step) =>
        JsonPointer.Step(parent, step) is { Exists: true } own ? own
        : JsonPointer.Step(source.Through(parent), step) is { Exists: true } child ? child
        : throw new PlumblineException($"there is no {JsonText.Quote(step)} here{Suggestion.For(step, source.Through(parent).Members.Select(member => member.Name))}", parent.Location));
}
