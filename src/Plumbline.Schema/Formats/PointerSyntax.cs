namespace Plumbline.Schema;

/// <summary>JSON Pointers by RFC 6901, and relative ones.</summary>
internal static class PointerSyntax
{
    public static bool IsPointer(ReadOnlySpan<byte> text)
    {
        if (text is [not (byte)'/', ..])
        {
            return false;
        }

        while (text.IndexOf((byte)'~') is var tilde and >= 0)
        {
            text = text[(tilde + 1)..];
            if (text is not [(byte)'0' or (byte)'1', ..])
            {
                return false;
            }
        }

        return true;
    }

    public static bool IsRelativePointer(ReadOnlySpan<byte> text)
    {
        var rest = text.TrimStart("0123456789"u8);
        var digits = text.Length - rest.Length;
        return (digits == 1 || (digits > 1 && text[0] != '0')) && (rest is [(byte)'#'] || IsPointer(rest));
    }
}
