using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>JavaScript's regular expressions, with their flags, on the engine that schemas use.</summary>
internal static class RulesetPatterns
{
    /// <exception cref="PlumblineException">The expression or a flag is malformed.</exception>
    public static Func<string, bool> Compile(string source, string flags)
    {
        if (flags.Any(flag => !"dgimsuvy".Contains(flag)))
        {
            throw new PlumblineException($"{JsonText.Quote(flags)} are not the flags of a regular expression");
        }

        var modifiers = string.Concat("ims".Where(flags.Contains));
        return Pattern.TryParse(source, out var pattern, out var error) && Pattern.TryParse($"{(flags.Contains('y') ? "^" : "")}(?{modifiers}:{source})", out pattern, out error)
            ? text => pattern.IsMatch(Utf8Text.Encode(text))
            : throw new PlumblineException($"the regular expression {JsonText.Quote(source)} is malformed: {error}");
    }

    /// <summary>An expression that is written bare, or as <c>/source/flags</c>.</summary>
    public static Func<string, bool> Compile(string written) =>
        written.StartsWith('/') && written.LastIndexOf('/') is var end and > 1 && written[(end + 1)..].All("dgimsuvy".Contains)
            ? Compile(written[1..end], written[(end + 1)..])
            : Compile(written, "");

    public static string Literal(char character) => char.IsAscii(character) && !char.IsAsciiLetterOrDigit(character) ? $"\\x{(int)character:x2}" : character.ToString();
}
