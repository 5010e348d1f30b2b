namespace Plumbline.Schema;

/// <summary>
/// Makes the version of a schema that holds in one direction. A property that may not travel that way (read-only in a
/// request, write-only in a response) is refused, and no part of the same object requires it.
/// </summary>
internal sealed class DirectionalView(Direction direction)
{
    private readonly Dictionary<(SchemaNode, string), SchemaNode> _views = [];
    private readonly Queue<(SchemaNode View, SchemaNode Original, string[] Inherited)> _unfinished = [];

    /// <summary>Marks which of some freshly compiled schemas differ by direction. All others are shared by both.</summary>
    public static void MarkOneWayParts(List<SchemaNode> nodes)
    {
        // Inner schemas are read after outer ones, so going backwards settles all but cycles in the first round.
        var children = new List<SchemaNode>();
        for (var hasSpread = true; hasSpread;)
        {
            hasSpread = false;
            for (var i = nodes.Count - 1; i >= 0; i--)
            {
                children.Clear();
                nodes[i].AddChildrenTo(children);
                if (!nodes[i].HoldsOneWayPart && (nodes[i].ReadOnly || nodes[i].WriteOnly || children.Exists(child => child.HoldsOneWayPart)))
                {
                    nodes[i].HoldsOneWayPart = hasSpread = true;
                }
            }
        }
    }

    public SchemaNode Of(SchemaNode schema)
    {
        var root = ViewOf(schema, []);
        while (_unfinished.TryDequeue(out var next))
        {
            Finish(next.View, next.Original, next.Inherited);
        }

        return root;
    }

    private SchemaNode ViewOf(SchemaNode node, string[] hiddenOutside)
    {
        if (node.IsLeaf || (!node.HoldsOneWayPart && hiddenOutside.Length == 0))
        {
            return node;
        }

        // Only names that are demanded in here make this view differ from the one that other users of the node share.
        string[] inherited = hiddenOutside.Length == 0 ? [] : [.. Shape.Reach(node).SelectMany(Demanded).Intersect(hiddenOutside).Order(StringComparer.Ordinal)];
        var key = (node, string.Join('\0', inherited));
        if (!_views.TryGetValue(key, out var view))
        {
            _views[key] = view = node.Copy();
            _unfinished.Enqueue((view, node, inherited));
        }

        return view;
    }

    private static IEnumerable<string> Demanded(SchemaNode node) =>
        node.Object is { } rules ? rules.Required.Concat(rules.DependentRequired.SelectMany(entry => entry.Companions)) : [];

    private void Finish(SchemaNode view, SchemaNode original, string[] inherited)
    {
        string[] hidden = [.. inherited.Union(new Shape(original).ObjectRules.SelectMany(rules => rules.Properties)
            .Where(property => IsHidden(property.Value)).Select(property => property.Key))];
        view.ReplaceNested(nested => ViewOf(nested, []));
        if (view.HasInPlace)
        {
            // A branch that only demands hidden names would otherwise match everything, and spoil its oneOf.
            var exclusive = original.Unions.Where(union => union.IsExclusive).SelectMany(union => union.Branches);
            var spoilers = exclusive.Where(branch => branch is { HasInPlace: false, Object: { Properties.Count: 0 } rules }
                && rules.Required.All(hidden.Contains)).ToArray();
            view.ReplaceInPlace(inner => inner == original.Not || inner == original.If || spoilers.Contains(inner) ? inner : ViewOf(inner, hidden));
        }

        if (hidden.Length > 0 && view.Object is { } members)
        {
            members.Required = [.. members.Required.Except(hidden)];
            members.DependentRequired = [.. members.DependentRequired.Select(entry => (entry.Name, entry.Companions.Except(hidden).ToArray()))];
            members.Properties = new OrderedDictionary<string, SchemaNode>(members.Properties.Select(property =>
                IsHidden(original.Object!.Properties[property.Key]) ? KeyValuePair.Create(property.Key, Refusal(property.Value)) : property));
        }
    }

    private SchemaNode Refusal(SchemaNode property) =>
        new SchemaNode(property.Source) { Types = Kinds.None, HiddenBy = direction == Direction.Request ? "readOnly" : "writeOnly" }.Seal();

    private bool IsHidden(SchemaNode property) => property.AllOf.Length == 0 ? IsMarked(property) : new Shape(property).Parts.Any(IsMarked);

    private bool IsMarked(SchemaNode node) => direction == Direction.Request ? node.ReadOnly : node.WriteOnly;
}
