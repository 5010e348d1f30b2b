using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Diff;

/// <summary>A dictionary with scalar keys, as an object whose names are the keys, in ordinal order.</summary>
[RequiresUnreferencedCode(ObjectDiff.UsesReflection)]
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal sealed class DictionaryPlan<T, TKey, TValue>(TypePlans plans) : CollectionPlan<T, KeyValuePair<TKey, TValue>>(plans)
{
    public override IEnumerable<Type> DeclaredTypes => [typeof(TKey), typeof(TValue)];

    protected override ValueKind Kind => ValueKind.Object;

    private TypePlan<TKey> Key => field ??= Plans.For<TKey>();

    private TypePlan<TValue> Entry => field ??= Plans.For<TValue>();

    protected override void WriteItems(GraphWriter writer, IEnumerable<KeyValuePair<TKey, TValue>> items)
    {
        var entries = items.Select(item => (Name: Markers.Escape(item.Key as string ?? writer.TextOf(Key, item.Key)), item.Value)).ToArray();
        Array.Sort(entries, static (left, right) => string.CompareOrdinal(left.Name, right.Name));
        writer.Note(writer.Dictionaries);
        writer.Builder.StartObject();
        for (var position = 0; position < entries.Length; position++)
        {
            var (name, value) = entries[position];
            if (position > 0 && name == entries[position - 1].Name)
            {
                throw new PlumblineException($"Two keys of a {Name} are both written as '{name}', so their entries cannot be told apart.");
            }

            writer.Builder.Name(name);
            Entry.WriteSlot(writer, value);
        }

        writer.Builder.EndDistinct();
    }

    protected override List<KeyValuePair<TKey, TValue>> ReadItems(GraphReader reader, Value value, Original original)
    {
        var members = new List<Member>(value.Count);
        foreach (var member in value.Members)
        {
            members.Add(member);
        }

        // In the order of writing, so that an object is read before the references to it.
        return [.. members.OrderBy(member => member.Name, StringComparer.Ordinal).Select(member => KeyValuePair.Create(
            typeof(TKey) == typeof(string) ? (TKey)(object)Markers.Unescape(member.Name) : (TKey)Key.Read(reader, Value.Of(Markers.Unescape(member.Name)), default)!,
            (TValue)reader.Read(Entry, member.Value, original.Member(member.Name))!))];
    }
}
