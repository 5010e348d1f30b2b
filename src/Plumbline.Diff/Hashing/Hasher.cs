using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Plumbline.Diff;

/// <summary>
/// Hashes the parts of one document under the options. Users store these hashes, so the definition must never change: each
/// is an XxHash128, with a seed for the kind of value, of a string's UTF-8, of a number's shortest plain spelling, or of
/// the hashes inside a container. Those are summed where their order does not matter, and chained where it does.
/// </summary>
internal sealed class Hasher(Value root, Side side, DiffOptions options, ScalarRules scalars)
{
    // No longer than this, a number without an exponent is its own shortest spelling, but for trailing zeros.
    private const int LongestPlainNumber = 22;

    private UInt128[]? _known;

    private enum Seed
    {
        Null = 1,
        False = 2,
        True = 3,
        Number = 4,
        NumberWithFraction = 5,
        String = 6,
        Instant = 7,
        List = 8,
        UnorderedList = 9,
        Object = 10,
        Link = 11,
    }

    public static UInt128 Chain(UInt128 first, UInt128 second) => Hash(Seed.Link, first, second);

    public UInt128 Of(Value value)
    {
        if (value.Kind < ValueKind.Array)
        {
            return OfScalar(scalars.Substitute(value));
        }

        ref var known = ref (_known ??= new UInt128[root.Document.After(root.Index) - root.Index])[value.Index - root.Index];
        return known != 0 ? known : known = value.Kind == ValueKind.Array ? OfList(value) : OfObject(value);
    }

    /// <summary>A short hash of a name, for pairing only.</summary>
    public uint NameOf(Member member) => options.IgnoreCase ? NameHash.Of(Utf8Text.Encode(scalars.NormalName(member.Name))) : member.Key.Node.Hash;

    private static UInt128 Hash(Seed seed, ReadOnlySpan<byte> bytes) => XxHash128.HashToUInt128(bytes, (long)seed);

    private static UInt128 Hash(Seed seed, UInt128 first, UInt128 second)
    {
        Span<byte> bytes = stackalloc byte[32];
        BinaryPrimitives.WriteUInt128LittleEndian(bytes, first);
        BinaryPrimitives.WriteUInt128LittleEndian(bytes[16..], second);
        return Hash(seed, bytes);
    }

    private UInt128 OfScalar(Value value) => value.Kind switch
    {
        ValueKind.Null => Hash(Seed.Null, []),
        ValueKind.Boolean => Hash(value.IsTrue ? Seed.True : Seed.False, []),
        ValueKind.Number => Hash(options.StrictNumbers && !ScalarRules.IsPlainInteger(value) ? Seed.NumberWithFraction : Seed.Number, Spelling(value)),
        ValueKind.String when !scalars.NormalisesText => Hash(Seed.String, value.Utf8),
        ValueKind.String => scalars.Instant(value) is { } instant
            ? Hash(Seed.Instant, (ulong)instant.UtcTicks, 0)
            : Hash(Seed.String, Utf8Text.Encode(scalars.NormalText(value))),

        // A user's normaliser has put a container in a number's place.
        _ => new Side(value, new(), new ScalarRules(new())).Hashes.Of(value),
    };

    private ReadOnlySpan<byte> Spelling(Value number)
    {
        var text = number.Utf8;
        if (options.SignificantDigits is not null || text.Length > LongestPlainNumber || text.ContainsAny((byte)'e', (byte)'E'))
        {
            return Encoding.ASCII.GetBytes(scalars.Rounded(number).ToString());
        }

        text = ScalarRules.IsPlainInteger(number) ? text : text.TrimEnd((byte)'0').TrimEnd((byte)'.');
        return text.SequenceEqual("-0"u8) ? "0"u8 : text;
    }

    private UInt128 OfList(Value list)
    {
        var isUnordered = side.IsUnordered(list);
        var seen = isUnordered && options.IgnoreRepeats ? new HashSet<UInt128>() : null;
        var (hash, count) = (UInt128.Zero, 0UL);
        foreach (var item in list.Items)
        {
            if (!side.IsLeftOut(item) && Of(item) is var itemHash && seen?.Add(itemHash) != false)
            {
                (hash, count) = (isUnordered ? hash + itemHash : Chain(hash, itemHash), count + 1);
            }
        }

        return Hash(isUnordered ? Seed.UnorderedList : Seed.List, hash, count);
    }

    private UInt128 OfObject(Value value)
    {
        var (sum, count) = (UInt128.Zero, 0UL);
        foreach (var member in value.Members)
        {
            if (side.Counts(member.Value))
            {
                var name = Hash(Seed.String, options.IgnoreCase ? Utf8Text.Encode(scalars.NormalName(member.Name)) : member.Key.Utf8);
                (sum, count) = (sum + Chain(name, Of(member.Value)), count + 1);
            }
        }

        return Hash(Seed.Object, sum, count);
    }
}
