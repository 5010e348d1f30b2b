using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Diff;

/// <summary>A list, a set, or a dictionary whose keys are no names, as an array.</summary>
[RequiresUnreferencedCode(ObjectDiff.UsesReflection)]
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal sealed class SequencePlan<T, TItem>(TypePlans plans, bool isDictionary) : CollectionPlan<T, TItem>(plans)
{
    public override IEnumerable<Type> DeclaredTypes => [typeof(TItem)];

    protected override ValueKind Kind => ValueKind.Array;

    protected override void WriteItems(GraphWriter writer, IEnumerable<TItem> items)
    {
        var stubs = writer.StubsOf(items);
        if (IsUnordered(items))
        {
            items = InCanonicalOrder(writer, items);
            writer.Note(writer.Sets);
        }

        var (plan, position) = (Item, 0);
        writer.Builder.StartArray();
        foreach (var item in items)
        {
            writer.CheckSize();
            if (stubs is not null && stubs[position++] is > 0 and var stub)
            {
                writer.Builder.Formatted(ValueKind.String, Abridgement.Stub(stub), "D");
            }
            else
            {
                plan.WriteSlot(writer, item);
            }
        }

        writer.Builder.End();
    }

    protected override void Abridge(Abridgement abridgement, T old, T @new)
    {
        if (!Item.IsScalar && old is IReadOnlyList<TItem> left && @new is IReadOnlyList<TItem> right && !IsUnordered(left))
        {
            abridgement.Align(Item, left, right);
        }
    }

    protected override List<TItem> ReadItems(GraphReader reader, Value value, Original original)
    {
        var originals = Item.IsScalar ? null : original.Items(value);
        var items = new List<TItem>(value.Count);
        foreach (var item in value.Items)
        {
            items.Add((TItem)reader.Read(Item, item, originals?[items.Count] ?? default)!);
        }

        return items;
    }

    private bool IsUnordered(IEnumerable<TItem> items) =>
        items is not List<TItem> && (isDictionary || items is ISet<TItem> or IReadOnlySet<TItem> or ConcurrentBag<TItem> or System.Collections.IDictionary);

    // An item's own scalars nearly always decide. Only ties are followed further, as that may cross the whole graph.
    private List<TItem> InCanonicalOrder(GraphWriter writer, IEnumerable<TItem> items) =>
    [
        .. items.GroupBy(item => writer.Sketch(Item, item, isDictionary ? 2 : 1))
            .OrderBy(tie => tie.Key, StringComparer.Ordinal)
            .SelectMany(tie => tie.Count() == 1 ? tie.AsEnumerable() : tie.OrderBy(item => writer.Sketch(Item, item, int.MaxValue), StringComparer.Ordinal)),
    ];
}
