using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plumbline.Schema;

/// <summary>Looks up UTF-8 names by the hash that the reader already computed, with no string made.</summary>
internal readonly struct NameTable<T>
    where T : class
{
    private readonly (uint Hash, byte[]? Name, T Value)[] _slots;

    public NameTable(IReadOnlyCollection<KeyValuePair<string, T>> entries)
    {
        // A sparse table makes a miss, the common case under allOf, cost one probe.
        _slots = new (uint, byte[]?, T)[BitOperations.RoundUpToPowerOf2((uint)(entries.Count * 3) + 1)];
        foreach (var (name, value) in entries)
        {
            var bytes = Utf8Text.Encode(name);
            var hash = NameHash.Of(bytes);
            var slot = (int)hash & (_slots.Length - 1);
            while (_slots[slot].Name is not null)
            {
                slot = (slot + 1) & (_slots.Length - 1);
            }

            _slots[slot] = (hash, bytes, value);
        }
    }

    public bool IsBuilt => _slots is not null;

    public T? Find(Value text) => Find(text.Document, text.Node, NameHash.Of(text.Utf8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T? Find(Document document, in Node text, uint hash)
    {
        var slots = _slots;
        for (var slot = (int)hash; ; slot++)
        {
            ref var entry = ref slots[slot & (slots.Length - 1)];
            if (entry.Name is null)
            {
                return null;
            }

            if (entry.Hash == hash && document.TextOf(text).SequenceEqual(entry.Name))
            {
                return entry.Value;
            }
        }
    }
}
