using System.Collections.Concurrent;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>The solver's values for each schema, found once and the same on every run. Thread-safe.</summary>
internal sealed class SolvedValues
{
    private const int MostEdges = 80;
    private const int Varied = 6;

    private readonly ConcurrentDictionary<(SchemaNode, GenerationMode?), IReadOnlyList<Value>> _found = [];

    /// <summary>Values without end, or none when the schema has none.</summary>
    public static IEnumerable<Value> Stream(SchemaNode schema, GenerationMode mode, long seed) =>
        Guarded(Generator.Generate(schema, mode, seed).Select(generated => generated.Value));

    /// <summary>The simplest valid value; undefined when there is none.</summary>
    public Value Plain(Shape shape) =>
        Of(shape, null, schema => new Generator(schema).Plainest() is { Exists: true } value ? [value] : []) is [var plain] ? plain : default;

    /// <summary>On each bound, and one for each listed value, type and branch.</summary>
    public IReadOnlyList<Value> Inside(Shape shape) =>
        Of(shape, GenerationMode.Boundary, schema => Guarded(Quick(schema).JustInside().Select(generated => generated.Value)).Take(MostEdges));

    /// <summary>Each keyword broken alone, by as little as can be.</summary>
    public IReadOnlyList<Value> Outside(Shape shape) => Of(shape, GenerationMode.Invalid, schema => Guarded(Quick(schema).JustOutside()).Take(MostEdges));

    public IReadOnlyList<Value> Assorted(Shape shape) => Of(shape, GenerationMode.Valid, schema => Stream(schema, GenerationMode.Valid, 0).Take(Varied));

    // A scalar's few questions deserve the whole budget. A large union of recursive objects has thousands.
    private static Generator Quick(SchemaNode schema) => new(schema, isQuick: Shape.Reach(schema).Any(part => part.Object is not null || part.Array is not null));

    private static IEnumerable<Value> Guarded(IEnumerable<Value> values)
    {
        using var next = values.GetEnumerator();
        while (TryMove(next))
        {
            yield return next.Current;
        }
    }

    private static bool TryMove(IEnumerator<Value> next)
    {
        try
        {
            return next.MoveNext();
        }
        catch (PlumblineException)
        {
            // The schema has no such value.
            return false;
        }
    }

    private IReadOnlyList<Value> Of(Shape shape, GenerationMode? mode, Func<SchemaNode, IEnumerable<Value>> find) =>
        shape.Roots.Count > 1 ? [.. find(shape.AsNode())] : _found.GetOrAdd((shape.AsNode(), mode), key => [.. find(key.Item1)]);
}
