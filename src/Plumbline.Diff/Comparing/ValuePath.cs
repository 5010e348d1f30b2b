using System.Globalization;
using System.Text;

namespace Plumbline.Diff;

/// <summary>A place in a value. It tells a name from a position, which a pointer cannot.</summary>
internal sealed class ValuePath
{
    private ValuePath(ValuePath? parent, string? name, int position) => (Parent, Name, Position) = (parent, name, position);

    public static ValuePath Root { get; } = new(null, null, 0);

    /// <summary>Null for the root.</summary>
    public ValuePath? Parent { get; }

    /// <summary>The member's name; null for an item and for the root.</summary>
    public string? Name { get; }

    public int Position { get; }

    public ValuePath Member(string name) => new(this, name, 0);

    public ValuePath Item(int position) => new(this, null, position);

    /// <summary>The places from the root's child down to this one.</summary>
    public IEnumerable<ValuePath> Steps()
    {
        var steps = new Stack<ValuePath>();
        for (var step = this; step.Parent is not null; step = step.Parent)
        {
            steps.Push(step);
        }

        return steps;
    }

    public string ToPointer() => JsonPointer.From(Steps().Select(step => step.Name ?? step.Position.ToString(CultureInfo.InvariantCulture)));

    public string ToDeepDiff() => Steps().Aggregate(new StringBuilder("root"), (text, step) => text.Append(step.LastStepForDeepDiff())).ToString();

    public string LastStepForDeepDiff() => Name switch
    {
        null => $"[{Position}]",
        _ when Name.Contains('\'') && !Name.Contains('"') => $"[\"{Name}\"]",
        _ => $"['{Name.Replace("'", "\\'", StringComparison.Ordinal)}']",
    };
}
