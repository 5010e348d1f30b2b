using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>The schema for a part of a message.</summary>
internal static class MessageSchemas
{
    public static bool IsRead(ChannelMessage message, MessagePart part) =>
        (part == MessagePart.Headers || message.Payload.IsRead) && (part == MessagePart.Payload || message.Headers.IsRead);

    /// <summary>What fits any of some messages.</summary>
    /// <exception cref="PlumblineException">One cannot be read, so that nothing can be said of values that fit none of the others.</exception>
    public static SchemaNode Either(IReadOnlyList<ChannelMessage> messages, MessagePart part) =>
        messages.FirstOrDefault(message => !IsRead(message, part) || message.IsLost) is { } unknown ? throw Unusable(unknown)
        : messages.Count == 0 ? throw new PlumblineException("that list has no messages")
        : MessageSchema.Either(messages.Select(message => Of(message, part)));

    public static PlumblineException Unusable(ChannelMessage message) => MessageCatalogue.UnreadIn(message).FirstOrDefault() is { } unread
        ? new(unread.Message, unread.Location)
        : new($"{(message.Name is null ? "this " : "")}{message.Label} cannot be read, because of a flaw in the contract; plumb lint names it", message.Source.Location);

    public static SchemaNode Of(ChannelMessage message, MessagePart part) => part switch
    {
        MessagePart.Payload => message.Payload.Node,
        MessagePart.Headers => message.Headers.Node,
        _ => new SchemaNode(message.Source)
        {
            Name = message.Name,
            Types = Kinds.Object,
            Object = new ObjectRules
            {
                Properties = new OrderedDictionary<string, SchemaNode> { ["headers"] = message.Headers.Node, ["payload"] = message.Payload.Node },
                Required = [.. Validator.IsValid(message.Headers.Node, Value.ObjectOf([])) ? [] : (string[])["headers"], .. message.Payload.Source.Exists ? (string[])["payload"] : []],
                AdditionalProperties = new SchemaNode(message.Source) { Types = Kinds.None }.Seal(),
            },
        }.Seal(),
    };
}
