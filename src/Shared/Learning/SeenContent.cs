using Plumbline.Contracts;

namespace Plumbline;

/// <summary>The bodies of an operation's requests, or of its responses with one status, by media type.</summary>
internal sealed class SeenContent
{
    private readonly SortedDictionary<string, SeenBody> _bodies = new(StringComparer.Ordinal);

    /// <summary>Whether a message had no body, or none that is known of.</summary>
    public bool WasEmpty { get; private set; }

    public SeenBody For(MediaType type) => _bodies.TryGetValue(type.Essence, out var known) ? known : _bodies[type.Essence] = new SeenBody(MediaType.Parse(type.Essence)!);

    /// <summary>Counts a message, and gives what should learn from its body; null where it has none.</summary>
    public SeenBody? Add(MessageBody body)
    {
        var isEmpty = body is { Bytes: [], Fields: null };
        WasEmpty |= isEmpty;
        return isEmpty || body is { Bytes: null, Fields: null, ContentType: null } ? null : For(MediaType.Parse(body.ContentType) ?? MediaType.Any);
    }

    /// <summary>Null where there was never a body.</summary>
    public DraftObject? Write(SeenSchemas schemas, string name) =>
        DraftObject.Of(_bodies.Select(body => (body.Key, (Draft?)new DraftObject { ["schema"] = schemas.Use(body.Value.Schema(), name) }))).UnlessEmpty();
}
