namespace Plumbline;

/// <summary>Picks among the children of one array or object.</summary>
internal abstract class ChildSelector
{
    /// <summary>How many steps of the way to the parent it looks at; see <see cref="PathNodeComparer"/>.</summary>
    public virtual int Reach => 0;

    public abstract IEnumerable<Value> Select(Value parent, Value root);

    /// <summary>The same in JSONPath-Plus, where a value knows the way to it.</summary>
    public virtual IEnumerable<PathNode> Select(PathNode parent) => Select(parent.Value, parent.Root).Select(parent.Child);

    protected static IEnumerable<Value> ChildrenOf(Value parent) => parent.Kind == ValueKind.Array ? parent.Items : parent.Members.Select(member => member.Value);
}

/// <summary>Picks at most one child.</summary>
internal abstract class SingularSelector : ChildSelector
{
    public abstract Value ChildOf(Value parent);

    public sealed override IEnumerable<Value> Select(Value parent, Value root) => ChildOf(parent) is { Exists: true } child ? [child] : [];
}

internal sealed class NameSelector(string name) : SingularSelector
{
    private readonly byte[] _name = Utf8Text.Encode(name);

    public override Value ChildOf(Value parent) => parent[_name];
}

internal sealed class IndexSelector(long index) : SingularSelector
{
    public override Value ChildOf(Value parent) => parent[(int)Math.Clamp(index < 0 ? parent.Count + index : index, -1, int.MaxValue)];
}

internal sealed class WildcardSelector : ChildSelector
{
    public override IEnumerable<Value> Select(Value parent, Value root) => ChildrenOf(parent);
}

internal sealed class FilterSelector(FilterTest test) : ChildSelector
{
    public override IEnumerable<Value> Select(Value parent, Value root) => ChildrenOf(parent).Where(child => test.Holds(new FilterScope(root, child)));
}

internal sealed class SliceSelector(long? start, long? end, long step) : ChildSelector
{
    public override IEnumerable<Value> Select(Value parent, Value root)
    {
        Value[] items = [.. parent.Items];
        long Bound(long index) => Math.Clamp(index < 0 ? items.Length + index : index, step > 0 ? 0 : -1, step > 0 ? items.Length : items.Length - 1);

        var first = Bound(start ?? (step > 0 ? 0 : items.Length));
        var stop = Bound(end ?? (step > 0 ? items.Length : -items.Length - 1));
        for (var position = first; step != 0 && (step > 0 ? position < stop : position > stop); position += step)
        {
            yield return items[position];
        }
    }
}
