using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Plumbline.Diff;

/// <summary>A list, a set, or a dictionary whose keys are no names, as an array.</summary>
[RequiresUnreferencedCode(ObjectDiff.UsesReflection)]
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal sealed class SequencePlan<T, TItem>(TypePlans plans, bool isDictionary) : CollectionPlan<T, TItem>
{
    public override IEnumerable<Type> DeclaredTypes => [typeof(TItem)];

    protected override ValueKind Kind => ValueKind.Array;

    private TypePlan<TItem> Item => field ??= plans.For<TItem>();

    protected override void WriteItems(GraphWriter writer, IEnumerable<TItem> items)
    {
        var list = items as List<TItem>;
        if (list is null && (isDictionary || items is ISet<TItem> or IReadOnlySet<TItem> or ConcurrentBag<TItem> or System.Collections.IDictionary))
        {
            list = InCanonicalOrder(writer, items);
            writer.Note(writer.Sets);
        }

        var plan = Item;
        writer.Builder.StartArray();
        if (list is not null || items is TItem[])
        {
            foreach (var item in list is null ? new ReadOnlySpan<TItem>((TItem[])items) : CollectionsMarshal.AsSpan(list))
            {
                plan.WriteSlot(writer, item);
            }
        }
        else
        {
            foreach (var item in items)
            {
                writer.CheckSize();
                plan.WriteSlot(writer, item);
            }
        }

        writer.Builder.End();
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

    // An item's own scalars nearly always decide. Only ties are followed further, as that may cross the whole graph.
    private List<TItem> InCanonicalOrder(GraphWriter writer, IEnumerable<TItem> items) =>
    [
        .. items.GroupBy(item => writer.Sketch(Item, item, isDictionary ? 2 : 1))
            .OrderBy(tie => tie.Key, StringComparer.Ordinal)
            .SelectMany(tie => tie.Count() == 1 ? tie.AsEnumerable() : tie.OrderBy(item => writer.Sketch(Item, item, int.MaxValue), StringComparer.Ordinal)),
    ];
}
