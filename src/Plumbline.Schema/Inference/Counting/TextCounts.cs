namespace Plumbline.Schema;

/// <summary>The strings at one place: how many had each format, and each value for as long as they could be an enumeration.</summary>
internal sealed class TextCounts
{
    public const int MostValues = 16;
    public const int MostSpaces = 2;

    private const int LongestValue = 48;

    private List<ValueCount>? _values = [];

    /// <summary>Indexed by <see cref="TextFormat"/>.</summary>
    public long[] Formats { get; } = new long[TextFormats.All.Count];

    /// <summary>Null once the values are too many, or one is not a short word, or they must not be kept.</summary>
    public IReadOnlyList<ValueCount>? Values => _values;

    public ValueCount? Add(ReadOnlySpan<byte> text, Discretion discretion)
    {
        if (_values is not null && discretion == Discretion.None)
        {
            foreach (var known in _values)
            {
                if (known.Is(text))
                {
                    Formats[(int)known.Format]++;
                    known.Seen++;
                    return known;
                }
            }
        }

        var format = TextFormats.Of(text);
        Formats[(int)format]++;
        if (_values is not null && (discretion != Discretion.None || !IsWord(text, format)))
        {
            ForgetValues();
        }

        return _values is null ? null : Add(new ValueCount(Utf8Text.Decode(text)) { Seen = 1 });
    }

    /// <summary>Adds the count of one value, and gives its entry unless that was one value too many.</summary>
    public ValueCount? Add(ValueCount value)
    {
        var known = _values?.Find(candidate => candidate.Digest == value.Digest);
        if (known is null ? _values?.Count == MostValues : !known.TryMerge(value))
        {
            ForgetValues();
        }

        if (known is null)
        {
            _values?.Add(known = value.Copy());
        }

        return _values is null ? null : known;
    }

    public void Merge(TextCounts other)
    {
        for (var format = 0; format < Formats.Length; format++)
        {
            Formats[format] += other.Formats[format];
        }

        if (other._values is null)
        {
            ForgetValues();
        }

        foreach (var value in other._values ?? [])
        {
            Add(value);
        }
    }

    public void ForgetValues() => _values = null;

    private static bool IsWord(ReadOnlySpan<byte> text, TextFormat format) =>
        format is TextFormat.Text or TextFormat.Empty or TextFormat.Boolean && text.Length <= LongestValue && text.Count((byte)' ') <= MostSpaces
        && !text.ContainsAnyInRange((byte)0, (byte)0x1F) && text.IndexOf("://"u8) < 0 && !MapKeys.IsGenerated(text) && !Secrets.LooksLikeKey(Utf8Text.Decode(text));
}
