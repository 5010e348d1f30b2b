using System.Globalization;
using System.Text;

namespace Plumbline;

/// <summary>A value and the way by which a query reached it, which JSONPath-Plus can ask about.</summary>
internal sealed class PathNode
{
    private readonly Func<Value, Value> _follow;

    private PathNode(Value value, Value written, PathNode? parent, Value root, Func<Value, Value> follow) =>
        (Value, Written, Parent, Root, _follow) = (value, written, parent, root, follow);

    /// <summary>What the query sees, after references.</summary>
    public Value Value { get; }

    /// <summary>The child as it stands in its parent. Undefined for one that the query worked out, such as a length.</summary>
    public Value Written { get; }

    public PathNode? Parent { get; }

    public Value Root { get; }

    /// <summary>Whether <see cref="Value"/> is the name or position of <see cref="Written"/>.</summary>
    public bool IsKey { get; private init; }

    /// <summary>The member's name, in its place; undefined for an item and for the root.</summary>
    public Value Name => Written.Exists && Parent?.Value.Kind == ValueKind.Object ? new Value(Written.Document, Written.Index - 1) : default;

    /// <summary>The item's position; null for a member and for the root.</summary>
    public int? Position => Written.Exists && Parent?.Value.Kind == ValueKind.Array ? Written.Document.ChildHolding(Parent.Value.Index, Written.Index).Position : null;

    /// <param name="root">What <c>$</c> stands for.</param>
    /// <param name="follow">Gives what a reference leads to, and any other value unchanged. By default, none is followed.</param>
    public static PathNode Start(Value root, Func<Value, Value>? follow = null) => new(root, root, null, root, follow ?? (value => value));

    public Value Follow(Value written) => _follow(written);

    public PathNode Child(Value written) => new(_follow(written), written, this, Root, _follow);

    public PathNode Computed(Value value) => new(value, default, this, Root, _follow);

    /// <summary>What <c>~</c> gives. The root has none.</summary>
    public PathNode? Key() => (Position is { } position ? Value.Of(position) : Name) is { Exists: true } key ? new(key, Written, Parent, Root, _follow) { IsKey = true } : null;

    /// <summary>The way here, as <c>$['paths']['/a'][0]</c>.</summary>
    public override string ToString()
    {
        var steps = new Stack<string>();
        for (var node = this; node.Parent is not null; node = node.Parent)
        {
            steps.Push(node.Position is { } position ? position.ToString(CultureInfo.InvariantCulture) : $"'{node.Name.AsString()}'");
        }

        return steps.Aggregate(new StringBuilder("$"), (text, step) => text.Append('[').Append(step).Append(']')).ToString();
    }
}
