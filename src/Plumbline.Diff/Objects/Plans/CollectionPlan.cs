using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Plumbline.Diff;

/// <summary>What sequences and dictionaries share. A collection counts by its content, whatever class holds it.</summary>
[RequiresUnreferencedCode(ObjectDiff.UsesReflection)]
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal abstract class CollectionPlan<T, TItem>(TypePlans plans) : TypePlan<T>(coversSubtypes: typeof(T).IsInterface || TypeNames.IsFromFramework(typeof(T)) || typeof(T).IsArray)
{
    private readonly Type _defaultClass = CollectionMaker<TItem>.DefaultClassFor(typeof(T));

    // A cycle can lead only to a collection that exists before its items do.
    private readonly bool _hasIdentity = CollectionMaker<TItem>.IsFillable(CollectionMaker<TItem>.DefaultClassFor(typeof(T)));

    public sealed override bool IsCollection => true;

    public sealed override string Name => field ??= TypeNames.Of(Type.IsVisible || !TypeNames.IsFromFramework(Type) && !Type.Name.StartsWith('<') ? Type : _defaultClass);

    protected abstract ValueKind Kind { get; }

    protected TypePlans Plans => plans;

    protected TypePlan<TItem> Item => field ??= plans.For<TItem>();

    public sealed override void Write(GraphWriter writer, T value)
    {
        if (typeof(T).IsValueType && EqualityComparer<T>.Default.Equals(value, default))
        {
            // A default ImmutableArray throws when it is enumerated.
            writer.Builder.Null();
        }
        else if (writer.MayDescend(this) && (!_hasIdentity || writer.Enter(value!, this)))
        {
            WriteItems(writer, value as IEnumerable<TItem> ?? Untyped((IEnumerable)value!));
            if (_hasIdentity)
            {
                writer.Leave();
            }
        }
    }

    public sealed override object? Read(GraphReader reader, Value value, Original original)
    {
        reader.Require(value, Kind, this);
        var model = original.Instance is T ? original.Instance : null;
        var type = Type.IsInterface && model is not null && CollectionMaker<TItem>.CanMake(model.GetType()) ? model.GetType() : _defaultClass;
        var references = reader.ReferenceCount;
        var collection = CollectionMaker<TItem>.IsFillable(type) ? CollectionMaker<TItem>.Empty(type, value.Count, model)
            : _hasIdentity ? CollectionMaker<TItem>.Empty(_defaultClass, value.Count, model) : null;
        if (_hasIdentity)
        {
            reader.Enter(value, collection!);
        }

        var items = ReadItems(reader, value, original);
        if (_hasIdentity)
        {
            reader.Leave();
        }

        var isInCycle = reader.ReferenceCount != references;
        if (collection is null || (!isInCycle && collection.GetType() != type))
        {
            return CollectionMaker<TItem>.From(type, items, model);
        }

        if (isInCycle && collection is not IList)
        {
            reader.Postpone(value, () => CollectionMaker<TItem>.Fill(collection, items));
        }
        else
        {
            CollectionMaker<TItem>.Fill(collection, items);
        }

        return collection;
    }

    // Only collections that hold their items are read twice; a sequence may be endless, or give its items once.
    protected sealed override bool AreSame(Abridgement abridgement, T old, T @new)
    {
        if (old is not IReadOnlyCollection<TItem> left || @new is not IReadOnlyCollection<TItem> right || left.Count != right.Count || !abridgement.Enter())
        {
            return false;
        }

        var same = left is List<TItem> leftList && right is List<TItem> rightList
            ? HaveSameItems(abridgement, CollectionsMarshal.AsSpan(leftList), CollectionsMarshal.AsSpan(rightList))
            : HaveSameItems(abridgement, left as TItem[] ?? [.. left], right as TItem[] ?? [.. right]);
        abridgement.Leave();
        return same;
    }

    protected abstract void WriteItems(GraphWriter writer, IEnumerable<TItem> items);

    protected abstract List<TItem> ReadItems(GraphReader reader, Value value, Original original);

    private bool HaveSameItems(Abridgement abridgement, ReadOnlySpan<TItem> old, ReadOnlySpan<TItem> @new)
    {
        var (plan, same) = (Item, 0);
        while (same < old.Length && plan.AreSameSlots(abridgement, old[same], @new[same]))
        {
            same++;
        }

        return same == old.Length;
    }

    private static IEnumerable<TItem> Untyped(IEnumerable items) => items is IDictionary entries && typeof(TItem) != typeof(object)
        ? entries.Keys.Cast<object>().Select(key => KeyValuePair.Create(key, entries[key])).Cast<TItem>()
        : items.Cast<TItem>();
}
