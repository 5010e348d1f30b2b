using System.Text.RegularExpressions;

namespace Plumbline.Schema;

/// <summary>Tells a path segment that stands for one thing among many from a word of the API's own.</summary>
internal static partial class Identifiers
{
    private const int ShortestCode = 8;
    private const int ShortestToken = 20;
    private const int LongerThanWords = 24;
    private const RegexOptions Options = RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant;

    public static bool IsId(string text) => !NumberedWord().IsMatch(text)
        && (KnownForm().IsMatch(text) || (text.Length >= ShortestToken && IsScrambled(text)) || text.Split('-', '_', '.', ':', '|').Any(IsScrambled));

    /// <summary>Random text falls into many short runs of digits or of one letter case, and a name into a few words.</summary>
    private static bool IsScrambled(string text)
    {
        if (text.Length < ShortestCode)
        {
            return false;
        }

        var (scraps, inWords) = (0, 0);
        foreach (var match in Run().EnumerateMatches(text))
        {
            var run = text.AsSpan(match.Index, match.Length);
            var isWord = run is "By" or "Id" or "To" or "Of" or "In" or "On" || (run.Length >= 3 && !Unspeakable().IsMatch(run));
            scraps += isWord ? 0 : 1;
            inWords += isWord ? run.Length : 0;
        }

        var letters = text.Count(char.IsAsciiLetterOrDigit);
        var mostInWords = letters < text.Length * 0.9 ? 0.3 : text.Length < ShortestToken ? 0.6 : 0.8;
        return (scraps >= 3 || letters - inWords >= LongerThanWords) && inWords < letters * mostInWords;
    }

    [GeneratedRegex("""
        ^( -?[0-9]+ ([.,:_-][0-9]+)*                                  # numbers and dates
         | [0-9]{4}-[0-9]{2}-[0-9]{2} [T\ ] [0-9:.+Z-]+
         | \{? [0-9a-fA-F]{8} (-[0-9a-fA-F]{4}){3} -[0-9a-fA-F]{12} \}?
         | (0x|sha[0-9]+:)? ((?=.*[0-9]) [0-9a-fA-F]{7,} | [0-9a-fA-F]{16,})
         | [0-7][0-9A-HJKMNP-TV-Z]{25}                                # ULIDs
         | ([A-Za-z][A-Za-z0-9]*[_:-])+ [0-9]+ ([_-][0-9]+)*          # ORD-12345, user_17
         | [a-z]{2,8}_ ((live|test)_)? (?=.*[A-Z].*[A-Z]) (?=.*[0-9]) [A-Za-z0-9]{12,}
         | (?=.*[0-9].*[0-9]) [0-9A-Z]{9,}
         | (?=.*[0-9]) ([0-9a-z]{24,} | [0-9A-Z]{24,})                # tokens in one letter case
         | [^@\s]+ @ [^@\s]+ \. [A-Za-z]{2,}
         | .* [0-9]{5} .*
         )$
        """, Options | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex KnownForm();

    /// <summary>Versions, standards and names such as html2pdf, which look like ids.</summary>
    [GeneratedRegex("""
        ^( v[0-9]{1,8} ([._p-][0-9]+)* ((alpha|beta)[0-9]*)?
         | (api|base|http|ipv|iso|oauth|rfc|sha|tls|top|utf|v|version) [_-]? [0-9]{1,5}
         | (?-i: [a-z]{1,8} [24] [a-z]{1,8})
         | ed25519
         )$
        """, Options | RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NumberedWord();

    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]+")]
    private static partial Regex Run();

    [GeneratedRegex("^[^aeiouy]+$|[^aeiouy]{6}|q[^ul]|[jvz][^aeiouy]", Options | RegexOptions.IgnoreCase)]
    private static partial Regex Unspeakable();
}
