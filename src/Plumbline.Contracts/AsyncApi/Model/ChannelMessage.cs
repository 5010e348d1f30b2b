using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>One kind of AsyncAPI message, with its traits merged in.</summary>
/// <param name="Source">The message object, after any references.</param>
/// <param name="Payload">Accepts anything where none is described.</param>
/// <param name="Headers">Accepts any object where none are described.</param>
internal sealed record ChannelMessage(Value Source, MessageSchema Payload, MessageSchema Headers)
{
    /// <summary>Where an operation or a channel lists it.</summary>
    public Value Key { get; init; } = Source;

    /// <summary>Its key in a channel, or its <c>messageId</c>.</summary>
    public string? Id { get; init; }

    /// <summary>Its <c>name</c>.</summary>
    public string? OwnName { get; init; }

    /// <summary>The name of the component or the file that defines it.</summary>
    public string? Component { get; init; }

    public string? Name => Id ?? Component ?? OwnName;

    /// <summary>Its own or the document's default; null where there is neither.</summary>
    public MediaType? ContentType { get; init; }

    public Value ContentTypeSource { get; init; }

    /// <summary>The runtime expression that finds its correlation id.</summary>
    public Value Correlation { get; init; }

    /// <summary>The list of its examples, each with <c>headers</c> or <c>payload</c>.</summary>
    public Value Examples { get; init; }

    public IReadOnlyList<WireBinding> Bindings { get; init; } = [];

    public bool Deprecated { get; init; }

    /// <summary>Whether a flaw hides it, or one of its traits.</summary>
    public bool IsLost { get; init; }

    public (Document, int) Identity => (Source.Document, Source.Index);

    public SchemaNode[] Schemas => [Payload.Node, Headers.Node];

    public string Label => Name is null ? "message" : $"message {Name}";

    /// <summary>Stands for the messages of an operation that does not say what they are.</summary>
    public static ChannelMessage Undescribed(Value place) => new(place, MessageSchema.AnyPayload(place), MessageSchema.AnyHeaders(place));
}

/// <summary>The schema of a payload or of headers.</summary>
/// <param name="Node">Accepts everything where it is not read.</param>
/// <param name="Source">As written; undefined where there is none.</param>
internal sealed record MessageSchema(SchemaNode Node, Value Source)
{
    /// <summary>The <c>schemaFormat</c>, where that is one which is not read, such as Avro.</summary>
    public Value UnreadFormat { get; init; }

    /// <summary>What an unread schema says, equal for equal schemas; null where even that cannot be had.</summary>
    public string? UnreadText { get; init; }

    public bool IsRead => !UnreadFormat.Exists;

    /// <summary>Such as "Avro".</summary>
    public string FormatName => UnreadFormat.AsText() is var format && format is null ? "an unknown format"
        : Array.Find(["Avro", "Protobuf", "RAML"], name => format.Contains(name, StringComparison.OrdinalIgnoreCase)) ?? JsonText.Quote(format);

    public static MessageSchema AnyPayload(Value place) => new(new SchemaNode(place).Seal(), default);

    public static MessageSchema AnyHeaders(Value place) => new(new SchemaNode(place) { Types = Kinds.Object }.Seal(), default);

    /// <summary>What fits any of some schemas.</summary>
    public static SchemaNode Either(IEnumerable<SchemaNode> schemas) => schemas.Distinct().ToArray() is var branches && branches is [var only]
        ? only
        : new SchemaNode(branches[0].Source) { Unions = [new Union("anyOf", branches, isExclusive: false)] }.Seal();
}
