using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plumbline.Schema;

/// <summary>A growing set of fields, found by the hash that the reader already computed.</summary>
internal sealed class FieldTable
{
    private Field?[] _slots = new Field?[4];

    public List<Field> All { get; } = [];

    public Field? Find(string name) => Utf8Text.Encode(name) is var utf8 ? Find(utf8, NameHash.Of(utf8)) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Field? Find(ReadOnlySpan<byte> name, uint hash)
    {
        var slots = _slots;
        for (var slot = (int)hash; ; slot++)
        {
            var field = slots[slot & (slots.Length - 1)];
            if (field is null || (field.Hash == hash && name.SequenceEqual(field.Utf8)))
            {
                return field;
            }
        }
    }

    public Field Add(string name)
    {
        var field = new Field(name);
        All.Add(field);
        if (All.Count * 2 > _slots.Length)
        {
            Rebuild();
        }
        else
        {
            Place(field);
        }

        return field;
    }

    public void RemoveAll(Predicate<Field> isGone)
    {
        if (All.RemoveAll(isGone) > 0)
        {
            Rebuild();
        }
    }

    private void Rebuild()
    {
        _slots = new Field?[BitOperations.RoundUpToPowerOf2((uint)(All.Count * 3) + 1)];
        All.ForEach(Place);
    }

    private void Place(Field field)
    {
        var slot = (int)field.Hash & (_slots.Length - 1);
        while (_slots[slot] is not null)
        {
            slot = (slot + 1) & (_slots.Length - 1);
        }

        _slots[slot] = field;
    }
}
