using System.Buffers;
using System.Globalization;

namespace Plumbline.Testing;

/// <summary>The way into a value that ends an expression: <c>.name</c>, <c>[0]</c> and <c>['name']</c>, then a <c>#/pointer</c>.</summary>
internal sealed class Accessors
{
    private static readonly SearchValues<char> NotInNames = SearchValues.Create(" \t\r\n]{}");

    private readonly string[] _pointer;

    private Accessors(string[] names, string[] pointer) => (Names, _pointer) = (names, pointer);

    public string[] Names { get; }

    public bool IsEmpty => Names.Length + _pointer.Length == 0;

    /// <summary>What the first name may be, since a name may hold dots.</summary>
    public IEnumerable<string> Openings => Names.Select((_, last) => string.Join('.', Names[..(last + 1)]));

    /// <summary>Null for text of another form.</summary>
    public static Accessors? Parse(string text)
    {
        var parts = text.Split('#', 2);
        var pointer = parts.Length == 2 ? parts[1] : "";
        return pointer is "" or ['/', ..] && NamesIn(parts[0]) is { } names ? new Accessors(names, [.. JsonPointer.Steps(pointer)]) : null;
    }

    public Value From(Value value) => _pointer.Aggregate(Follow(value, Names), PointerStep);

    private static string[]? NamesIn(ReadOnlySpan<char> rest)
    {
        var names = new List<string>();
        while (rest is [var opener, ..])
        {
            rest = rest[1..];
            var length = opener == '[' ? rest.IndexOf(']') : rest.IndexOfAny('.', '[') is var next and >= 0 ? next : rest.Length;
            if (opener is not ('.' or '[') || length <= 0 || (opener == '.' && rest[..length].ContainsAny(NotInNames)))
            {
                return null;
            }

            names.Add((opener == '[' ? rest[..length].Trim().Trim("'\"") : rest[..length]).ToString());
            rest = rest[(opener == '[' ? length + 1 : length)..];
        }

        return [.. names];
    }

    private static Value Follow(Value value, ReadOnlySpan<string> names)
    {
        for (var taken = 1; taken <= names.Length; taken++)
        {
            if (Step(value, string.Join('.', names[..taken])) is { Exists: true } child && Follow(child, names[taken..]) is { Exists: true } found)
            {
                return found;
            }
        }

        return names.IsEmpty ? value : default;
    }

    private static Value Step(Value value, string name) => name == "length" && value.Kind is ValueKind.Array or ValueKind.String
        ? Value.Parse((value.Kind == ValueKind.Array ? value.Count : value.GetString().Length).ToString(CultureInfo.InvariantCulture))
        : JsonPointer.Step(value, name);

    // A pointer may be written as a URI's fragment is, and may run on into the operators of a condition, as in #/items[0].id.
    private static Value PointerStep(Value value, string step) => Step(value, step) is { Exists: true } child ? child
        : step.Contains('%') ? Step(value, Uri.UnescapeDataString(step))
        : step.AsSpan().ContainsAny('.', '[') && NamesIn(step.StartsWith('[') ? step : "." + step) is { } names ? Follow(value, names) : default;
}
