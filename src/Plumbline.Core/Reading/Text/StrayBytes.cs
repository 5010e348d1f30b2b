using System.Buffers;
using System.Text;

namespace Plumbline;

/// <summary>Mends UTF-8 into which a few bytes of a legacy code page were pasted, without garbling the rest.</summary>
internal static class StrayBytes
{
    /// <summary>Legacy text forms a UTF-8 sequence only by rare chance, so the majority tells which of the two a text is.</summary>
    public static bool AreOutnumberedIn(ReadOnlySpan<byte> text)
    {
        var lead = 0;
        while (text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is var start and >= 0)
        {
            lead += Rune.DecodeFromUtf8(text[start..], out _, out var length) == OperationStatus.Done ? 1 : -1;
            text = text[(start + length)..];
        }

        return lead > 0;
    }

    /// <summary>Valid UTF-8, with each stray byte read in the code page.</summary>
    public static byte[] Mend(ReadOnlySpan<byte> text, Encoding codePage)
    {
        using var mended = new MemoryStream(text.Length);
        while (text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is var start and >= 0)
        {
            var isValid = Rune.DecodeFromUtf8(text[start..], out _, out var length) == OperationStatus.Done;
            var sequence = text.Slice(start, length);
            mended.Write(text[..start]);
            mended.Write(isValid ? sequence : Encoding.UTF8.GetBytes(codePage.GetString(sequence)));
            text = text[(start + length)..];
        }

        mended.Write(text);
        return mended.ToArray();
    }
}
