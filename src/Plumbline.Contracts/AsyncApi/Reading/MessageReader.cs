using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads message objects, each once however often it is listed.</summary>
internal sealed class MessageReader(ContractSource source)
{
    private readonly MessageSchemaReader _schemas = new(source);
    private readonly Dictionary<(Document, int), ChannelMessage> _read = [];

    /// <summary>A message, or those that AsyncAPI 2 lists under <c>oneOf</c>.</summary>
    /// <param name="written">The message, or a reference to it.</param>
    /// <param name="component">The name that it stands under among the components.</param>
    public List<ChannelMessage> ReadChoices(Value written, string? component = null)
    {
        var (messages, passed, pending) = (new List<ChannelMessage>(), new HashSet<(Document, int)>(), new Stack<Value>([written]));
        while (pending.TryPop(out var next))
        {
            if (source.AsyncApi!.Major == 2 && source.Through(next)["oneOf"u8] is { Kind: ValueKind.Array } choices)
            {
                foreach (var choice in passed.Add((choices.Document, choices.Index)) ? choices.Items.Reverse() : [])
                {
                    pending.Push(choice);
                }
            }
            else
            {
                messages.Add(Read(next));
            }
        }

        // Messages without names are told apart by their schemas' names, or else by their order.
        return messages is [var only] ? [only with { Component = component ?? only.Component }]
            : [.. messages.Select((message, i) => message.Name is null ? message with { Component = message.Payload.Node.Name ?? $"{i + 1}" } : message)];
    }

    /// <param name="written">The message, or a reference to it.</param>
    /// <param name="key">Its key in a channel of AsyncAPI 3.</param>
    public ChannelMessage Read(Value written, Value key = default)
    {
        var definition = source.Follow(written, "a message");
        var message = !definition.Exists ? ChannelMessage.Undescribed(written) with { IsLost = true }
            : _read.TryGetValue((definition.Document, definition.Index), out var known) ? known
            : _read[(definition.Document, definition.Index)] = ReadDefinition(definition);
        var references = (definition.Exists ? source.Chain(written) : [written]).Where(References.IsReference).Select(link => SchemaCompiler.NameIn(link["$ref"u8])).ToList();
        return message with
        {
            Key = key.Exists ? key : written,
            Id = key.AsString() ?? (source.AsyncApi!.Major == 3 ? references.FirstOrDefault() : message.Id),
            Component = references.LastOrDefault(),
        };
    }

    private ChannelMessage ReadDefinition(Value definition)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        var traits = new Traits(source, definition);
        var contentType = traits["contentType"] is { Exists: true } own ? own : source.Root["defaultContentType"u8];
        var payload = _schemas.Read(traits.All("payload"), source.AsyncApi!.Major == 2 ? traits["schemaFormat"] : default);
        return new ChannelMessage(definition, payload ?? MessageSchema.AnyPayload(definition), _schemas.ReadHeaders(traits.All("headers")) ?? MessageSchema.AnyHeaders(definition))
        {
            Id = traits["messageId"].AsText(),
            OwnName = traits["name"].AsText(),

            // The specification asks for a media type, but brokers take any word, and so do authors.
            ContentType = MediaType.Parse(contentType.AsString()),
            ContentTypeSource = contentType,
            Correlation = traits.At("correlationId", "location"),
            Examples = source.Through(traits["examples"]),
            Bindings = BindingReader.OfMessage(source, traits),
            Deprecated = traits["deprecated"].IsTrue,
            IsLost = !traits.IsWhole,
        };
    }
}
