using System.Text.RegularExpressions;

namespace Plumbline.Monitor;

/// <summary>Where a path led.</summary>
/// <param name="Pointer">Of the value, or of the first step that is missing.</param>
/// <param name="Value">Undefined when it is missing.</param>
/// <param name="Parent">What holds it, or should.</param>
/// <param name="Shape">The pointer with <c>*</c> where the path means every item, which the same fault in many items shares.</param>
internal readonly record struct FieldSpot(string Pointer, Value Value, Value Parent, string Shape);

/// <summary>A path to fields: <c>owner.id</c>, <c>items[0].id</c>, <c>items[].id</c> or a JSON Pointer.</summary>
/// <param name="steps">Null stands for every item.</param>
/// <param name="source">Where it is written.</param>
internal sealed partial class FieldPath(string?[] steps, Value source)
{
    private readonly string _text = source.AsText()!;

    public Value Source => source;

    public static FieldPath Read(Value value)
    {
        var path = value.AsText() is { Length: > 0 } written ? written : throw SettingValues.Expected("a field, such as id, owner.name or items[].id", value);
        if (path is ['/', ..] or "$")
        {
            return new(path == "$" ? [] : [.. JsonPointer.Steps(path).Select(step => step == "*" ? null : step)], value);
        }

        var text = path is ['$', '.' or '[', ..] ? path[1..] : path is ['[', ..] ? path : "." + path;
        var matches = Step().Matches(text);
        return matches.Sum(step => step.Length) == text.Length
            ? new([.. matches.Select(step => step.Groups["name"] is { Success: true, Value: var name } && step.Value != ".*" ? name : null)], value)
            : throw SettingValues.Expected("a field, such as id, owner.name, items[0].id or items[].id, with no filter or slice", value);
    }

    /// <summary>Each value that it names, and each place where it breaks off. An empty list has neither.</summary>
    public List<FieldSpot> Follow(Value root)
    {
        var spots = new List<FieldSpot>();
        if (steps.Length > 1 && root[_text] is { Exists: true } literal)
        {
            return [new(JsonPointer.From([_text]), literal, root, JsonPointer.From([_text]))];
        }

        Follow(new FieldSpot("", root, default, ""), 0, spots);
        return spots;
    }

    private static FieldSpot Into(FieldSpot spot, string step, Value value, string? shape = null) =>
        new(JsonPointer.Append(spot.Pointer, step), value, spot.Value, JsonPointer.Append(spot.Shape, shape ?? step));

    private static bool IsIndex(string step) => step.Length > 0 && step.All(char.IsAsciiDigit);

    [GeneratedRegex("""\G(?:\.(?<name>[^.\[\]]+)|\.?\[(?:'(?<name>[^']*)'|"(?<name>[^"]*)"|(?<name>[0-9]+)|\*?)\])""")]
    private static partial Regex Step();

    private void Follow(FieldSpot spot, int depth, List<FieldSpot> spots)
    {
        var value = spot.Value;
        if (depth == steps.Length || !value.Exists)
        {
            spots.Add(spot);
        }
        else if (steps[depth] is null or "0" && value.Kind != ValueKind.Array && value.Document.IsXml)
        {
            // An element that does not repeat is a list of one.
            Follow(spot, depth + 1, spots);
        }
        else if (steps[depth] is var step && value.Kind == ValueKind.Array && (step is null || !IsIndex(step)))
        {
            // A list may go unmentioned: "id" is asked of each of its items.
            foreach (var (position, item) in value.Items.Index())
            {
                Follow(Into(spot, $"{position}", item, "*"), step is null ? depth + 1 : depth, spots);
            }
        }
        else if (step is null)
        {
            foreach (var (name, member) in value.Members)
            {
                Follow(Into(spot, name, member, "*"), depth + 1, spots);
            }

            spots.AddRange(value.Kind == ValueKind.Object ? [] : [Into(spot, "0", default, "*")]);
        }
        else
        {
            var (name, taken) = NameIn(value, depth);
            Follow(Into(spot, name, JsonPointer.Step(value, name)), depth + taken, spots);
        }
    }

    /// <summary>A key may have dots of its own, as <c>@odata.count</c> does. The longest one that is there wins.</summary>
    private (string Name, int Steps) NameIn(Value value, int depth)
    {
        for (var count = _text[0] == '/' ? 1 : steps.Skip(depth).TakeWhile(step => step is not null).Count(); count > 1; count--)
        {
            if (string.Join('.', steps, depth, count) is var name && value[name].Exists)
            {
                return (name, count);
            }
        }

        return (steps[depth]!, 1);
    }
}
