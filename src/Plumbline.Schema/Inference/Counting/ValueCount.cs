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

    public ValueCount(string text)
        : this(DigestOf(text)) => Reveal(text);

    public int Digest => digest;

    /// <summary>Null when the value is known only from a baseline that holds its digest.</summary>
    public string? Text { get; private set; }

    public TextFormat Format { get; private set; }

    public long Seen { get; set; }

    /// <summary>The optional siblings that came with this value every time. Kept only while its own field is always present.</summary>
    public Field[] Companions { get; set; } = [];

    public static int DigestOf(string text) => DigestOf(Utf8Text.Encode(text));

    public static int DigestOf(ReadOnlySpan<byte> text) => (int)(XxHash32.HashToUInt32(text) >> (32 - DigestBits));

    public bool Is(ReadOnlySpan<byte> text) => _utf8 is not null && text.SequenceEqual(_utf8);

    public void Reveal(string text)
    {
        (Text, _utf8) = (text, Utf8Text.Encode(text));
        Format = TextFormats.Of(_utf8);
    }

    /// <summary>False when the other is a different text with the same digest.</summary>
    public bool TryMerge(ValueCount other)
    {
        if (Text is null && other.Text is not null)
        {
            Reveal(other.Text);
        }

        Seen += other.Seen;
        return other.Text is null || other.Text == Text;
    }

    public ValueCount Copy()
    {
        var copy = new ValueCount(digest);
        copy.TryMerge(this);
        return copy;
    }
}
