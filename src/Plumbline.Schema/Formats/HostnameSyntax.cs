using System.Buffers;
using System.Text;

namespace Plumbline.Schema;

/// <summary>Host names by RFC 1123, whose "xn--" labels and international forms must follow IDNA2008 (RFC 5890 to 5893).</summary>
internal static class HostnameSyntax
{
    public const int MaxLength = 253;
    private const int MaxLabelLength = 63;
    private const string EncodedPrefix = "xn--";

    private static readonly SearchValues<byte> LabelCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-"u8);

    public static bool IsHostname(ReadOnlySpan<byte> text) => Ascii.IsValid(text) && IsInternationalHostname(text);

    public static bool IsInternationalHostname(ReadOnlySpan<byte> text) =>
        Ascii.IsValid(text) && text.IndexOf("--"u8) < 0
            ? text.Length <= MaxLength && HasValidAsciiLabels(text)
            : text.Length <= MaxLength * 4 && FollowsIdna(text);

    public static bool HasValidAsciiLabels(ReadOnlySpan<byte> text)
    {
        foreach (var place in text.Split((byte)'.'))
        {
            if (!IsAsciiLabel(text[place]))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsAsciiLabel(ReadOnlySpan<byte> label) =>
        label.Length is >= 1 and <= MaxLabelLength && label[0] != '-' && label[^1] != '-' && !label.ContainsAnyExcept(LabelCharacters);

    private static bool FollowsIdna(ReadOnlySpan<byte> text)
    {
        Span<int> name = stackalloc int[text.Length];
        Span<int> decoded = stackalloc int[MaxLabelLength];
        name = name[..CodePointReader.ReadAll(text, name)];
        var (length, hasRightToLeft, followsBidiRule) = (-1, false, true);
        ReadOnlySpan<int> labels = name;
        foreach (var place in labels.SplitAny('.', '\u3002', '\uFF0E', '\uFF61'))
        {
            var encodedLength = ReadLabel(name[place], decoded, out var label);
            if (encodedLength is < 1 or > MaxLabelLength)
            {
                return false;
            }

            length += encodedLength + 1;
            hasRightToLeft |= BidiRule.IsRightToLeft(label);
            followsBidiRule &= BidiRule.Holds(label);
        }

        return length <= MaxLength && (followsBidiRule || !hasRightToLeft);
    }

    /// <summary>Gives the label's Unicode form and returns the length of its ASCII form, or 0 when it is not valid.</summary>
    private static int ReadLabel(Span<int> written, Span<int> buffer, out ReadOnlySpan<int> label)
    {
        label = written;
        if (written.Length > MaxLabelLength)
        {
            return 0;
        }

        Span<byte> ascii = stackalloc byte[written.Length];
        for (var index = 0; index < written.Length; index++)
        {
            written[index] += written[index] is >= 'A' and <= 'Z' ? 'a' - 'A' : 0;
            ascii[index] = (byte)Math.Min(written[index], 0x80);
        }

        if (!Ascii.IsValid(ascii))
        {
            return IdnaLabel.IsValid(label) ? EncodedPrefix.Length + Punycode.EncodedLength(label) : 0;
        }

        if (!IsAsciiLabel(ascii) || !ascii.StartsWith("xn--"u8))
        {
            return IsAsciiLabel(ascii) ? ascii.Length : 0;
        }

        label = buffer[..Punycode.Decode(ascii[EncodedPrefix.Length..], buffer)];
        return label.ContainsAnyExceptInRange(0, 0x7F) && IdnaLabel.IsValid(label) ? ascii.Length : 0;
    }
}
