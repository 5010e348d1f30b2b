using System.IO.Hashing;

namespace Plumbline.Schema;

/// <summary>
/// One value of what may become an enumeration. Until it does, a baseline keeps only a digest, which is long enough to
/// tell a few values apart and too short to single out the text.
/// </summary>
internal sealed class ValueCount(int digest)
{
    public const int DigestBits = 20;

    private byte[]? _utf8;
    private ulong _lastSignature;

    public ValueCount(string text)
        : this(DigestOf(text)) => Reveal(text);

    public int Digest => digest;

    /// <summary>Null when the value is known only from a baseline that holds its digest.</summary>
    public string? Text { get; private set; }

    public TextFormat Format { get; private set; }

    public long Seen { get; set; }

    /// <summary>The sibling fields that came with this value every time. Null until it is counted as a field's value.</summary>
    public List<Field>? Companions { get; set; }

    public static int DigestOf(string text) => DigestOf(Utf8Text.Encode(text));

    public static int DigestOf(ReadOnlySpan<byte> text) => (int)(XxHash32.HashToUInt32(text) >> (32 - DigestBits));

    public bool Is(ReadOnlySpan<byte> text) => _utf8 is not null && text.SequenceEqual(_utf8);

    public void Reveal(string text)
    {
        (Text, _utf8) = (text, Utf8Text.Encode(text));
        Format = TextFormats.Of(_utf8);
    }

    /// <summary>Keeps the companions that the latest object had. The signature stands for its set of names.</summary>
    public void NoteCompanions(List<Field> fields, long latestObject, ulong signature)
    {
        if (Companions is not null && signature == _lastSignature)
        {
            return;
        }

        _lastSignature = signature;
        Companions ??= [.. fields];
        for (var i = Companions.Count - 1; i >= 0; i--)
        {
            if (Companions[i].LastObject != latestObject)
            {
                Companions[i] = Companions[^1];
                Companions.RemoveAt(Companions.Count - 1);
            }
        }
    }

    /// <summary>False when the other is a different text with the same digest.</summary>
    public bool TryMerge(ValueCount other)
    {
        if (Text is null && other.Text is not null)
        {
            Reveal(other.Text);
        }

        Seen += other.Seen;
        Companions = Companions is null || other.Companions is null
            ? Companions ?? other.Companions?.ToList()
            : [.. Companions.IntersectBy(other.Companions.Select(field => field.Name), field => field.Name)];
        return other.Text is null || other.Text == Text;
    }

    public ValueCount Copy()
    {
        var copy = new ValueCount(digest);
        copy.TryMerge(this);
        return copy;
    }
}
