namespace Plumbline.Contracts;

/// <summary>Messages that travel one way on a channel: those of an AsyncAPI operation, or their replies.</summary>
/// <param name="Channel">Null for a reply that names none.</param>
/// <param name="Messages">Each delivery is one of these.</param>
/// <param name="Source">The operation or the reply.</param>
internal sealed record Delivery(MessageChannel? Channel, IReadOnlyList<ChannelMessage> Messages, Value Source)
{
    /// <summary>The runtime expression that gives a reply's address.</summary>
    public Value AddressLocation { get; init; }

    /// <summary>The channel's and the operation's.</summary>
    public IReadOnlyList<WireBinding> Bindings { get; init; } = Channel?.Bindings ?? [];
}

/// <summary>All that an AsyncAPI document defines, whether or not an operation uses it.</summary>
/// <param name="Version">The document's.</param>
/// <param name="Channels">Those at the top of the document.</param>
/// <param name="Messages">Those of channels, then those of operations, then the components. One may be listed under several names.</param>
/// <param name="HasLostOperations">Whether a flaw may hide operations.</param>
internal sealed record MessageCatalogue(AsyncApiVersion Version, IReadOnlyList<MessageChannel> Channels, IReadOnlyList<ChannelMessage> Messages, bool HasLostOperations)
{
    /// <summary>A warning for each schema in a format that is not read.</summary>
    public IEnumerable<Finding> Unread => Messages.DistinctBy(message => message.Identity).SelectMany(UnreadIn);

    public static IEnumerable<Finding> UnreadIn(ChannelMessage message) => new[] { (Part: "payload", Schema: message.Payload), (Part: "headers", Schema: message.Headers) }
        .Where(entry => !entry.Schema.IsRead)
        .Select(entry => new Finding(ContractRules.SchemaNotRead, Severity.Warning, $"the schema for the {entry.Part} of {(message.Name is null ? "this " : "")}{message.Label} is in {entry.Schema.FormatName}, which is not read")
        {
            Location = entry.Schema.UnreadFormat.Location,
        });
}
