namespace Plumbline;

/// <summary>A name as JavaScript takes it: <c>200</c> is a member or a position, and an array has a <c>length</c>.</summary>
internal sealed class PropertySelector(string name) : SingularSelector
{
    private readonly NameSelector _member = new(name);

    public override Value ChildOf(Value parent) => parent.Kind == ValueKind.Array ? JsonPointer.Step(parent, name) : _member.ChildOf(parent);

    public override IEnumerable<PathNode> Select(PathNode parent) =>
        ChildOf(parent.Value) is { Exists: true } child ? [parent.Child(child)]
        : name == "length" && parent.Value.Kind == ValueKind.Array ? [parent.Computed(Value.Of(parent.Value.Count))]
        : [];
}

/// <summary>The container itself, for a path that ends in <c>..</c>.</summary>
internal sealed class SelfSelector : ChildSelector
{
    public override IEnumerable<Value> Select(Value parent, Value root) => [parent];

    public override IEnumerable<PathNode> Select(PathNode parent) => [parent];
}

/// <summary>A selector that runs JavaScript.</summary>
internal abstract class ScriptSelector(int reach) : ChildSelector
{
    public sealed override int Reach => reach;

    public sealed override IEnumerable<Value> Select(Value parent, Value root) => Select(PathNode.Start(parent)).Select(node => node.Value);

    public abstract override IEnumerable<PathNode> Select(PathNode parent);
}

/// <summary><c>[?(…)]</c>. A child for which JavaScript would throw is left out.</summary>
internal sealed class ScriptFilterSelector(Script test, int reach) : ScriptSelector(reach)
{
    public override IEnumerable<PathNode> Select(PathNode parent) => ChildrenOf(parent.Value).Select(parent.Child).Where(child => test(child).IsTruthy);
}

/// <summary><c>[(…)]</c>, which works out a name or a position.</summary>
internal sealed class ScriptNameSelector(Script name, int reach) : ScriptSelector(reach)
{
    public override IEnumerable<PathNode> Select(PathNode parent) => name(parent) is { Kind: not ScriptKind.Thrown } found ? new PropertySelector(found.ToText()).Select(parent) : [];
}
