using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Where the sources that a flow names are read from.</summary>
public sealed record FlowLoadOptions
{
    /// <summary>How contracts and schemas are read, and where a source's URL or a reference may lead.</summary>
    public SchemaOptions Reading { get; init; } = new();

    /// <summary>Files to read in place of the URLs of sources, by the source's name.</summary>
    public IReadOnlyDictionary<string, Input> Sources { get; init; } = new Dictionary<string, Input>();

    /// <summary>The API. A source on the origin of its base URL is fetched with its headers, and needs no other leave.</summary>
    public ConnectionOptions? Connection { get; init; }
}
