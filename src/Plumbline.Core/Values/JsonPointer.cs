using System.Globalization;

namespace Plumbline;

/// <summary>RFC 6901 pointers.</summary>
internal static class JsonPointer
{
    public static string Append(string pointer, string name) => $"{pointer}/{Escape(name)}";

    public static string From(IEnumerable<string> steps) => string.Concat(steps.Select(step => "/" + Escape(step)));

    public static IEnumerable<string> Steps(string pointer) =>
        pointer.Split('/').Skip(1).Select(step => step.Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal));

    /// <summary>The value at the pointer, or an undefined value.</summary>
    public static Value Resolve(Value root, string pointer) => pointer is "" or ['/', ..] ? Steps(pointer).Aggregate(root, Step) : default;

    public static Value Step(Value parent, string step)
    {
        if (parent.Kind != ValueKind.Array)
        {
            return parent[step];
        }

        return step is not ['0', _, ..] && int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var position) ? parent[position] : default;
    }

    /// <summary>The pointer from <paramref name="root"/> to a value inside it. A member's name stands for the member.</summary>
    public static string Between(Value root, Value target)
    {
        var steps = new List<string>();
        for (var parent = root; parent.Kind >= ValueKind.Array && parent.Count > 0 && parent.Index < target.Index;)
        {
            var isObject = parent.Kind == ValueKind.Object;
            var (position, child) = root.Document.ChildHolding(parent.Index, target.Index);
            steps.Add(isObject ? new Value(root.Document, child).GetString() : position.ToString(CultureInfo.InvariantCulture));
            parent = new Value(root.Document, isObject ? child + 1 : child);
        }

        return From(steps);
    }

    private static string Escape(string name) => name.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal);
}
