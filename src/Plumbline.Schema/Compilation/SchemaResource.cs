namespace Plumbline.Schema;

/// <summary>A document, or a schema in it with an identifier of its own: what a reference's address names.</summary>
/// <param name="uri">The base for references inside it.</param>
/// <param name="root">What pointers start from.</param>
/// <param name="origin">The file that holds it; null for a built-in meta-schema.</param>
internal sealed class SchemaResource(string uri, Value root, Input? origin)
{
    /// <summary>The name under which 2019-09's <c>$recursiveAnchor</c> is kept among the dynamic anchors.</summary>
    public const string RecursiveAnchor = "";

    public string Uri { get; } = uri;

    public Value Root { get; } = root;

    public Input? Origin { get; } = origin;

    public Dictionary<string, Placed> Anchors { get; } = [];

    public Dictionary<string, Placed> DynamicAnchors { get; } = [];
}

/// <summary>A value with what is needed to read it as a schema.</summary>
internal readonly record struct Placed(Value Value, SchemaResource Resource, Dialect Dialect)
{
    /// <summary>Tells places apart, where <see cref="Plumbline.Value"/> compares contents.</summary>
    public (Document Document, int Index) Identity => (Value.Document, Value.Index);
}
