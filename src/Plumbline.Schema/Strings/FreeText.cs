using System.Text;

namespace Plumbline.Schema;

/// <summary>Draws text that only a length constrains: mostly letters, and at times what trips up escaping and counting.</summary>
internal static class FreeText
{
    // Longer text repeats itself, which keeps the list of choices short.
    private const int VariedCharacters = 64;

    private const string Letters = "abcdefghijklmnopqrstuvwxyz";
    private const string Alphanumerics = Letters + "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

    private static readonly Rune[][] Alphabets =
    [
        .. new[]
        {
            Letters, Letters, Letters, Letters, Alphanumerics, Alphanumerics, Alphanumerics,
            Letters + "     -_.",
            "abc123   \"\"''\\/<>&%+=?#:;,{}[]",
            "abc éüñßçøЖяλ中文日本한א😀🚀𝒳",
        }.Select(alphabet => alphabet.EnumerateRunes().ToArray()),
    ];

    public static string Draw(int length, Choices choices)
    {
        var alphabet = length == 0 ? [] : choices.Pick(Alphabets);
        var drawn = new Rune[Math.Min(length, VariedCharacters)];
        for (var index = 0; index < drawn.Length; index++)
        {
            drawn[index] = choices.Pick(alphabet);
        }

        var text = new StringBuilder(length);
        Span<char> units = stackalloc char[2];
        for (var index = 0; index < length; index++)
        {
            text.Append(units[..drawn[index % drawn.Length].EncodeToUtf16(units)]);
        }

        return text.ToString();
    }
}
