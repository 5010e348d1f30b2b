using System.Buffers;

namespace Plumbline.Schema;

/// <summary>Tells the keys of a map, which are data, from the names of fields.</summary>
internal static class MapKeys
{
    private const int LongNumber = 5;
    private const int ShortNumber = 3;
    private const int ShortestHex = 12;
    private const int SwitchesOfRandomText = 4;

    private static readonly SearchValues<byte> Hex = SearchValues.Create("0123456789abcdefABCDEF-"u8);
    private static readonly SearchValues<byte> Numeric = SearchValues.Create("0123456789-+.:/_, TWQZ"u8);

    // A number after one of these is part of a field's name, as in sha256 or image_512.
    private static readonly HashSet<string> TechnicalStems = new(
        "sha iso rfc x h p ed curve secp aes rsa rs hs es int uint float base crc blake image img icon size thumb top last customfield cf http status error utf alpha percentile".Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static bool HasDigit(ReadOnlySpan<byte> name) => name.ContainsAnyInRange((byte)'0', (byte)'9');

    public static bool IsHex(ReadOnlySpan<byte> name) => !name.ContainsAnyExcept(Hex);

    /// <summary>Whether the name can only be data: a number, a date, an address or a generated id. The answer never depends on other samples.</summary>
    public static bool IsId(ReadOnlySpan<byte> name) =>
        HasDigit(name) ? IsNumeric(name) || IsGenerated(name) || EndsInSerial(name) || TextFormats.IsEmail(name) : TextFormats.IsEmail(name);

    /// <summary>Whether the text holds a hash, a long number or random letters and digits.</summary>
    public static bool IsGenerated(ReadOnlySpan<byte> text)
    {
        if (!HasDigit(text) || (text.Length >= ShortestHex && IsHex(text)))
        {
            return HasDigit(text);
        }

        var (digits, switches) = Measure(text);
        return switches >= SwitchesOfRandomText || (digits >= LongNumber && !IsTechnical(text));
    }

    /// <summary>Whether the name, such as <c>user_101</c>, is data when all its siblings are like it.</summary>
    public static bool IsNumbered(string name) =>
        Utf8Text.Encode(name) is var text && Measure(text) is var (digits, switches) && (digits >= ShortNumber || switches >= ShortNumber) && !IsTechnical(text);

    /// <summary>What comes before the first digit.</summary>
    public static string StemOf(string name) => name.AsSpan().IndexOfAnyInRange('0', '9') is var digit and >= 0 ? name[..digit] : name;

    // The sign rules out the names of reactions, +1 and -1.
    private static bool IsNumeric(ReadOnlySpan<byte> name) =>
        (char.IsAsciiDigit((char)name[0]) || (name.Length > 2 && name[0] is (byte)'+' or (byte)'-')) && !name.ContainsAnyExcept(Numeric);

    // As in SKU-100, but not revenue_2024.
    private static bool EndsInSerial(ReadOnlySpan<byte> name) =>
        name.LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') is > 0 and var mark
            && name[mark] is (byte)'-' or (byte)'_' or (byte)':' && name[(mark + 1)..] is { Length: >= ShortNumber } number
        && !(number.Length == 4 && (number.StartsWith("19"u8) || number.StartsWith("20"u8))) && !IsTechnical(name);

    private static bool IsTechnical(ReadOnlySpan<byte> name)
    {
        var stem = name[..name.IndexOfAnyInRange((byte)'0', (byte)'9')].TrimEnd("_-"u8);
        stem = stem[(stem.LastIndexOfAny("_-"u8) + 1)..];
        Span<char> letters = stackalloc char[16];
        return System.Text.Ascii.ToUtf16(stem, letters, out var length) == OperationStatus.Done
            && TechnicalStems.GetAlternateLookup<ReadOnlySpan<char>>().Contains(letters[..length]);
    }

    /// <summary>The longest run of digits, and the most switches between letters and digits within one word.</summary>
    private static (int Digits, int Switches) Measure(ReadOnlySpan<byte> text)
    {
        // Random text defeats branch prediction, so this is arithmetic on 0 and 1.
        var (mostDigits, mostSwitches, digits, switches, wasDigit, wasLetter) = (0, 0, 0, 0, 0, 0);
        foreach (char next in text)
        {
            var (isDigit, isLetter) = (char.IsAsciiDigit(next) ? 1 : 0, char.IsAsciiLetter(next) ? 1 : 0);
            digits = (digits + 1) * isDigit;
            switches = (switches + (isDigit & wasLetter) + (isLetter & wasDigit)) * (isDigit | isLetter);
            (mostDigits, mostSwitches, wasDigit, wasLetter) = (Math.Max(mostDigits, digits), Math.Max(mostSwitches, switches), isDigit, isLetter);
        }

        return (mostDigits, mostSwitches);
    }
}
