using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>
/// Reads the deepObject style, <c>filter[size]=3</c>. The specification stops at one level; real APIs go on with
/// <c>filter[size][max]=3</c>, <c>tags[]=a</c> and <c>items[0][id]=7</c>, so those are read too.
/// </summary>
internal static class BracketReader
{
    private const int MostSteps = 8;

    /// <summary>Undefined where no field has the name followed by brackets.</summary>
    public static Value Read(Layout layout, Shape shape, IReadOnlyList<Field> fields)
    {
        Leaf[] leaves = [.. fields.Select(field => Steps(layout.Name, field.Name) is { } steps ? new Leaf(steps,
            layout.Escaping.Unescape(field.Text)) : null).OfType<Leaf>()];
        return leaves.Length == 0 ? default : Build(shape, leaves, 0);
    }

    /// <summary>What the brackets after the parameter's name hold; null for a field that is not of that form.</summary>
    public static string[]? Steps(string parameter, string field) =>
        field.StartsWith(parameter, StringComparison.Ordinal) && field[parameter.Length..] is ['[', .. var inside, ']'] ? inside.Split("][", MostSteps) : null;

    private static Value Build(Shape shape, Leaf[] leaves, int depth) => Array.Exists(leaves, leaf => leaf.Steps.Length == depth)
        ? Readings.Repeated(shape, [.. leaves.Select(leaf => leaf.Text)])
        : Readings.Best(shape, variant => [Container(variant, leaves, depth)]);

    private static Value Container(Shape variant, Leaf[] leaves, int depth)
    {
        var groups = leaves.GroupBy(leaf => leaf.Steps[depth]).ToArray();
        var isList = variant.Expected().Overlaps(Kinds.Array) && Array.TrueForAll(groups, group => group.Key.All(char.IsAsciiDigit));
        return isList
            ? Readings.Items(variant, groups.SelectMany(group => group.Key.Length == 0 ? group.Chunk(1) : [[.. group]]), (item, group) => Build(item, group, depth + 1))
            : Value.ObjectOf(groups.Select(group => (group.Key, Build(variant.Property(group.Key), [.. group], depth + 1))));
    }

    private sealed record Leaf(string[] Steps, string Text);
}
