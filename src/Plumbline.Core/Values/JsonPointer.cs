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
        for (var parent = root; parent.Kind >= ValueKind.Array && parent.Index < target.Index;)
        {
            var nameNodes = parent.Kind == ValueKind.Object ? 1 : 0;
            var children = new ChildCursor(parent, parent.Kind);
            var position = 0;
            while (children.MoveNext() && root.Document.After(children.Current.Index + nameNodes) <= target.Index)
            {
                position++;
            }

            steps.Add(nameNodes == 1 ? children.Current.GetString() : position.ToString(CultureInfo.InvariantCulture));
            parent = new Value(root.Document, children.Current.Index + nameNodes);
        }

        return From(steps);
    }

    private static string Escape(string name) => name.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal);
}
