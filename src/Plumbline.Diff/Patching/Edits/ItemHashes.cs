using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace Plumbline.Diff;

/// <summary>
/// The short hashes by which a delta recognises the list items of one document. Stored deltas hold them, so the
/// definition, which docs/deltas.md gives, can change only with the format's version.
/// </summary>
internal sealed class ItemHashes
{
    // Without it, a list would be hashed again for each list around it.
    private readonly Dictionary<int, ulong> _lists = [];

    public uint Of(Value item) => (uint)Hash(item);

    private static ulong OfBytes(char seed, ReadOnlySpan<byte> bytes) => XxHash64.HashToUInt64(bytes, seed);

    private static ulong OfPair(char seed, ulong first, ulong second)
    {
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt64LittleEndian(bytes, first);
        BinaryPrimitives.WriteUInt64LittleEndian(bytes[8..], second);
        return OfBytes(seed, bytes);
    }

    private static ulong OfNumber(ExactNumber number) =>
        OfBytes('d', Encoding.ASCII.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{number.Mantissa}e{number.Exponent}")));

    private ulong Hash(Value value) => value.Kind switch
    {
        ValueKind.Null => OfBytes('n', []),
        ValueKind.Boolean => OfBytes(value.IsTrue ? 't' : 'f', []),
        ValueKind.Number => OfNumber(value.GetNumber()),
        ValueKind.String => OfBytes('s', value.Utf8),
        ValueKind.Array => OfList(value),
        _ => OfObject(value),
    };

    private ulong OfList(Value list)
    {
        if (_lists.TryGetValue(list.Index, out var hash))
        {
            return hash;
        }

        hash = OfBytes('a', []);
        foreach (var item in list.Items)
        {
            hash = OfPair('a', hash, Hash(item));
        }

        return _lists[list.Index] = hash;
    }

    private ulong OfObject(Value value)
    {
        var sum = 0UL;
        foreach (var member in value.Members)
        {
            sum += OfPair('m', Hash(member.Key), Hash(member.Value));
        }

        return OfPair('o', sum, (ulong)value.Count);
    }
}
