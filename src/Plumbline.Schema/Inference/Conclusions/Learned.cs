namespace Plumbline.Schema;

/// <summary>
/// What the counts say of one place. It reads several profiles as one, such as a field in each variant, and works out
/// each conclusion when first asked. The profiles must not change while it is in use.
/// </summary>
internal sealed class Learned
{
    public const int MostEnumerated = 12;

    private const int LeastForEnumeration = 10;
    private const int SightingsPerValue = 3;

    private static readonly ValueKind[] Typed = [ValueKind.Boolean, ValueKind.Number, ValueKind.String, ValueKind.Array, ValueKind.Object];

    private readonly long[] _kinds = new long[(int)ValueKind.Object + 1];

    /// <param name="parts">The profiles.</param>
    /// <param name="isXml">
    /// Whether to read them as XML, where an element may repeat without being a list, empty is like null, and text has the type that it looks like.
    /// </param>
    public Learned(IReadOnlyList<Profile> parts, bool isXml)
    {
        IsXml = isXml;
        Seen = parts.Sum(part => part.Seen);
        Repeats = isXml && parts.Any(part => part.Lists > 0);
        Parts = Repeats ? [.. parts, .. parts.Select(part => part.Items).OfType<Profile>()] : parts;
        foreach (var part in Parts)
        {
            _kinds[(int)ValueKind.Null] += part.Nulls;
            _kinds[(int)ValueKind.Boolean] += part.Booleans;
            _kinds[(int)ValueKind.Number] += part.Integers + part.Decimals;
            _kinds[(int)ValueKind.Array] += isXml ? 0 : part.Lists;
            _kinds[(int)ValueKind.Object] += part.Objects.Count == 0 ? 0 : part.Objects.Sum(objects => objects.Count);
            Integers += part.Integers;
            Decimals += part.Decimals;
            for (var format = 0; format < part.Texts?.Formats.Length; format++)
            {
                _kinds[(int)KindOfText((TextFormat)format)] += part.Texts.Formats[format];
            }
        }
    }

    public IReadOnlyList<Profile> Parts { get; }

    public bool IsXml { get; }

    /// <summary>How often there was anything here.</summary>
    public long Seen { get; }

    /// <summary>The values, which are more than <see cref="Seen"/> where an XML element repeats.</summary>
    public long Total => _kinds.Sum();

    public bool Repeats { get; }

    public long Integers { get; }

    public long Decimals { get; }

    /// <summary>The types that were seen, null apart.</summary>
    public IReadOnlyList<ValueKind> Kinds => field ??= Array.FindAll(Typed, kind => Count(kind) > 0);

    /// <summary>The formats of the strings that were not empty.</summary>
    public IReadOnlyList<TextFormat> Formats => field ??= [.. TextFormats.All.Where(format => format != TextFormat.Empty && Count(format) > 0)];

    public Learned Items => field ??= new Learned(IsXml ? [] : [.. Parts.Select(part => part.Items).OfType<Profile>()], IsXml);

    public LearnedObject Object => field ??= new LearnedObject([.. Parts.SelectMany(part => part.Objects)], IsXml);

    /// <summary>The strings by digest. Empty when they were too many to tell apart.</summary>
    public IReadOnlyDictionary<int, ValueCount> Values => field ??= PoolValues();

    /// <summary>Whether a few values came so often that another would be news. One value alone is a constant, which says nothing.</summary>
    public bool IsEnumeration => Values.Count is >= 2 and <= MostEnumerated && Values.Values.Sum(value => value.Seen) is var strings
        && strings >= Math.Max(LeastForEnumeration, Values.Count * SightingsPerValue)
        && Values.Values.Count(value => value.Seen == 1) * LeastForEnumeration <= strings;

    public long Count(ValueKind kind) => _kinds[(int)kind];

    public long Count(TextFormat format)
    {
        long count = 0;
        for (var i = 0; i < Parts.Count; i++)
        {
            count += Parts[i].Texts?.Formats[(int)format] ?? 0;
        }

        return count;
    }

    public ValueKind KindOfText(TextFormat format) => !IsXml ? ValueKind.String : format switch
    {
        TextFormat.Empty => ValueKind.Null,
        TextFormat.Numeric => ValueKind.Number,
        TextFormat.Boolean => ValueKind.Boolean,
        _ => ValueKind.String,
    };

    /// <summary>Whether the values all had one type, which the other's have too; objects must also have mostly the same names.</summary>
    public bool IsLike(Learned other) =>
        Kinds is [var kind] && other.Kinds.SequenceEqual(Kinds) && (kind != ValueKind.Object || Object.IsLike(other.Object));

    private Dictionary<int, ValueCount> PoolValues()
    {
        var pooled = new Dictionary<int, ValueCount>();
        foreach (var texts in Parts.Select(part => part.Texts).OfType<TextCounts>())
        {
            if (texts.Values?.All(value => pooled.TryGetValue(value.Digest, out var known) ? known.TryMerge(value) : pooled.TryAdd(value.Digest, value.Copy())) != true)
            {
                return [];
            }
        }

        return pooled;
    }
}
