using System.Text.RegularExpressions;

namespace Plumbline.Testing;

/// <summary>Numbers as spreadsheets show them, with a decimal point or comma and with their digits in groups.</summary>
internal static partial class NumberCells
{
    /// <summary>What the text may mean: nothing, one number, or two where the decimal mark is not known.</summary>
    public static List<Value> Readings(string text, char? decimalMark) => (Read(text, '.'), Read(text, ',')) switch
    {
        ({ Exists: true } point, { Exists: true } comma) when point != comma => decimalMark switch { '.' => [point], ',' => [comma], _ => [point, comma] },
        ({ Exists: true } point, _) => [point],
        (_, { Exists: true } comma) => [comma],
        _ => [],
    };

    public static char? MarkShownBy(string text) => (Read(text, '.').Exists, Read(text, ',').Exists) switch
    {
        (true, false) => '.',
        (false, true) => ',',
        _ => null,
    };

    /// <summary>Whether this is what a spreadsheet leaves of twelve digits or more, such as 1.23E+15.</summary>
    public static bool IsRounded(string text) => Shortened().Match(text) is { Success: true } match
        && int.Parse(match.Groups["exponent"].ValueSpan, provider: null) is var exponent and >= 11 && match.Groups["fraction"].Length < exponent;

    private static Value Read(string text, char decimalMark)
    {
        var plain = string.Concat(text.Trim().Select(letter => letter switch
        {
            '\u2212' => '-',
            '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019' => ' ',
            >= '\uFF0B' and <= '\uFF19' => (char)(letter - 0xFEE0),
            '.' or ',' => letter == decimalMark ? '.' : ',',
            _ => letter,
        }));
        if (Spelling().Match(plain) is not { Success: true, Groups: var parts })
        {
            return default;
        }

        var whole = string.Concat(parts["whole"].Value.Where(char.IsAsciiDigit));
        return Contracts.Readings.Number($"{(plain[0] == '-' ? "-" : "")}0{whole}{parts["rest"].Value}");
    }

    // Groups are of three digits, or of two before the last three as in India.
    [GeneratedRegex(@"^[-+]?(?<whole>[0-9]+|(?=\.)|[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+|(?: [0-9]{3})+)(?!.*[eE])|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})(?<rest>(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)\z")]
    private static partial Regex Spelling();

    [GeneratedRegex(@"^-?[1-9](?:[.,](?<fraction>[0-9]+))?E\+(?<exponent>[0-9]{2,3})\z")]
    private static partial Regex Shortened();
}
