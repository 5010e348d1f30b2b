using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>The place of a change in a body or a parameter. A change's pointer leads through one example; this stands for all places like it.</summary>
internal sealed class ChangedPath
{
    private readonly Shape _old;

    /// <param name="pointer">The change's.</param>
    /// <param name="endsWithName">Whether its last step is a property's name, declared or not.</param>
    /// <param name="old">The whole in the old version.</param>
    /// <param name="new">And in the new.</param>
    public ChangedPath(string pointer, bool endsWithName, Shape old, Shape? @new)
    {
        _old = old;
        var (labels, steps) = (JsonPointer.Steps(pointer).ToList(), new List<string?>());
        List<SchemaNode> here = [.. old.Roots, .. @new?.Roots ?? []];
        foreach (var label in labels)
        {
            steps.Add(Declared(here, name => name == label).Any() || (endsWithName && steps.Count == labels.Count - 1) ? label : null);
            here = Inner(here, name => name == label);
        }

        Steps = [.. steps];
    }

    /// <summary>Names, and null for any item of a list or any value of a map.</summary>
    public string?[] Steps { get; }

    /// <summary>Whether a consumer's path leads to the first of the steps, directly or after rounds through a recursive schema.</summary>
    public bool IsReachedBy(FieldPath path, int count)
    {
        if (path.Depth < count || (count > 0 && !Fits(path.Name, Steps[count - 1])))
        {
            return false;
        }

        var names = new List<FieldName?>();
        for (var step = path; step.Parent is not null; step = step.Parent)
        {
            names.Insert(0, step.Name);
        }

        // In a flow, $[?@.name] tests the body itself where that is an object.
        if (names is [null, _, ..] && _old is { Types: Kinds.Object, OtherProperties.Roots: [] })
        {
            names.RemoveAt(0);
        }

        return (names.Count == count ? names : WithoutRounds(names)) is var direct && direct.Count == count && direct.Zip(Steps).All(pair => Fits(pair.First, pair.Second));
    }

    /// <summary>Whether a body of this shape has a field where the change's path first names one.</summary>
    public bool StartsIn(Shape other) => Steps is not [{ } first, ..] || Declared(other.Roots, name => name == first).Any();

    public override string ToString() => string.Concat(Steps.Select((step, i) => step is null ? "[]" : i == 0 ? step : "." + step));

    private static bool Fits(FieldName? name, string? step) => step is null || name?.Matches(step) == true;

    private static IEnumerable<SchemaNode> Declared(IEnumerable<SchemaNode> schemas, Func<string, bool> isNamed) =>
        Shape.Reach(schemas).SelectMany(part => part.Object?.Properties.Where(property => isNamed(property.Key)).Select(property => property.Value) ?? []);

    private static List<SchemaNode> Inner(List<SchemaNode> schemas, Func<string, bool> isNamed) => Declared(schemas, isNamed).ToList() is { Count: > 0 } declared
        ? declared
        : [.. Shape.Reach(schemas).Select(part => new Shape(part)).SelectMany(shape => shape.Item(0).Roots.Concat(shape.OtherProperties.Roots))];

    // A change in a recursive schema is listed at its nearest place only, so replies[].replies[].text must count as text.
    private List<FieldName?> WithoutRounds(List<FieldName?> names)
    {
        var (kept, passed, here) = (new List<FieldName?>(), new List<SchemaNode[]>(), _old.Roots.ToList());
        foreach (var name in names)
        {
            SchemaNode[] containers = [.. Shape.Reach(here).Where(part => part.Object is not null || part.Array is not null)];
            if (containers.Length > 0 && passed.FindIndex(earlier => earlier.SequenceEqual(containers)) is >= 0 and var start)
            {
                kept.RemoveRange(start, kept.Count - start);
                passed.RemoveRange(start, passed.Count - start);
            }

            kept.Add(name);
            passed.Add(containers);
            here = Inner(here, wireName => name?.Matches(wireName) == true);
        }

        return kept;
    }
}
