namespace Plumbline;

/// <summary>One step of a JSONPath-Plus query.</summary>
internal abstract class PlusStep
{
    public abstract IEnumerable<PathNode> Apply(PathNode node);

    /// <summary>How much of the way matters before this step, given how much does after it; see <see cref="PathNodeComparer"/>.</summary>
    public virtual int ReachBefore(int after) => after;
}

/// <summary>A segment, as in RFC 9535. The query does its descent.</summary>
internal sealed class SegmentStep(PathSegment segment) : PlusStep
{
    public PathSegment Segment => segment;

    public override IEnumerable<PathNode> Apply(PathNode node) =>
        node.Value.Kind < ValueKind.Array ? []
        : segment.Selectors is [var only] ? only.Select(node)
        : segment.Selectors.SelectMany(selector => selector.Select(node));

    public override int ReachBefore(int after) => Math.Max(after - 1, segment.Selectors.Max(selector => selector.Reach));
}

/// <summary><c>^</c>.</summary>
internal sealed class ParentStep : PlusStep
{
    public override IEnumerable<PathNode> Apply(PathNode node) => node.Parent is { } parent ? [parent] : [];

    public override int ReachBefore(int after) => after + 1;
}

/// <summary><c>~</c>.</summary>
internal sealed class KeyStep : PlusStep
{
    public override IEnumerable<PathNode> Apply(PathNode node) => node.Key() is { } key ? [key] : [];

    public override int ReachBefore(int after) => Math.Max(after, 1);
}

/// <summary>A type selector, such as <c>@string()</c>.</summary>
internal sealed class TypeStep(Func<Value, bool> fits) : PlusStep
{
    /// <summary>Null for a name that is no type's.</summary>
    public static Func<Value, bool>? TestOf(string type) => type switch
    {
        "null" => value => value.Kind == ValueKind.Null,
        "boolean" => value => value.Kind == ValueKind.Boolean,
        "number" => value => value.Kind == ValueKind.Number,
        "integer" => value => value.IsInteger,
        "string" => value => value.Kind == ValueKind.String,
        "array" => value => value.Kind == ValueKind.Array,
        "object" => value => value.Kind >= ValueKind.Array,
        "scalar" => value => value.Kind < ValueKind.Array,
        "undefined" or "function" or "nonFinite" => _ => false,
        _ => null,
    };

    public override IEnumerable<PathNode> Apply(PathNode node) => fits(node.Value) ? [node] : [];
}
