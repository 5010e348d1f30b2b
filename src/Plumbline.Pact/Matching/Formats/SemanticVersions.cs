namespace Plumbline.Pact;

/// <summary>The grammar of Semantic Versioning 2.0.</summary>
internal static class SemanticVersions
{
    public static bool IsValid(string text)
    {
        var build = text.Split('+', 2);
        var release = build[0].Split('-', 2);
        return release[0].Split('.') is { Length: 3 } numbers && numbers.All(IsNumber)
            && (release.Length == 1 || release[1].Split('.').All(part => IsIdentifier(part) && (IsNumber(part) || !part.All(char.IsAsciiDigit))))
            && (build.Length == 1 || build[1].Split('.').All(IsIdentifier));
    }

    private static bool IsNumber(string part) => part is "0" or [not '0', ..] && part.All(char.IsAsciiDigit);

    private static bool IsIdentifier(string part) => part.Length > 0 && part.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-');
}
