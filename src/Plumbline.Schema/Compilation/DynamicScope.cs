namespace Plumbline.Schema;

/// <summary>
/// The outermost dynamic anchor of each name on the way to a schema. A schema is compiled once for each scope that
/// reaches it, so <c>$dynamicRef</c> is an ordinary edge and nothing after compilation knows of scopes.
/// </summary>
internal sealed class DynamicScope
{
    private readonly Dictionary<string, Placed> _anchors;
    private readonly Dictionary<SchemaResource, DynamicScope> _inner = [];

    public DynamicScope()
        : this([])
    {
    }

    private DynamicScope(Dictionary<string, Placed> anchors) => _anchors = anchors;

    public Placed? Find(string name) => _anchors.TryGetValue(name, out var target) ? target : null;

    public DynamicScope Enter(SchemaResource resource)
    {
        if (resource.DynamicAnchors.Count == 0 || resource.DynamicAnchors.Keys.All(_anchors.ContainsKey))
        {
            return this;
        }

        if (!_inner.TryGetValue(resource, out var inner))
        {
            _inner[resource] = inner = new DynamicScope(_anchors.Concat(resource.DynamicAnchors).DistinctBy(anchor => anchor.Key).ToDictionary());
        }

        return inner;
    }
}
