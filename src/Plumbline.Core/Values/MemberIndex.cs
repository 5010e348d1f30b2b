using System.Numerics;

namespace Plumbline;

/// <summary>A hash table over the names of one object. Where a name repeats, the last one wins.</summary>
internal sealed class MemberIndex
{
    private readonly Document _document;
    private readonly int[] _keys;

    public MemberIndex(Document document, int objectIndex)
    {
        _document = document;
        var nodes = document.Nodes;
        _keys = new int[BitOperations.RoundUpToPowerOf2((uint)(nodes[objectIndex].Length * 2) + 1)];
        for (int key = objectIndex + 1, end = nodes[objectIndex].Start; key < end; key = document.After(key + 1))
        {
            ref var slot = ref SlotFor(document.TextOf(nodes[key]), nodes[key].Hash);
            HasRepeats |= slot != 0;
            slot = key;
        }
    }

    public bool HasRepeats { get; }

    /// <summary>The index of the member's value, or -1.</summary>
    public int Find(ReadOnlySpan<byte> name, uint hash) => SlotFor(name, hash) is var key and not 0 ? key + 1 : -1;

    private ref int SlotFor(ReadOnlySpan<byte> name, uint hash)
    {
        var mask = _keys.Length - 1;

        // Spreading keeps tables with more than 2^24 slots from clustering at their start.
        for (var slot = (int)(hash * 0x9E3779B1) & mask; ; slot = (slot + 1) & mask)
        {
            var key = _keys[slot];
            if (key == 0 || (_document.Nodes[key].Hash == hash && _document.TextOf(_document.Nodes[key]).SequenceEqual(name)))
            {
                return ref _keys[slot];
            }
        }
    }
}
