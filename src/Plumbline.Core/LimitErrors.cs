namespace Plumbline;

/// <summary>The errors for input past <see cref="Limits"/>, worded once for every reader.</summary>
internal static class LimitErrors
{
    public static PlumblineException TooDeep(SourceLocation location) =>
        new($"values are nested deeper than the limit of {Limits.Depth} levels", location);

    public static PlumblineException NumberTooLong(SourceLocation location) =>
        new($"a number is past the limit of {Limits.NumberLength} characters, or of {Limits.ExponentDigits} digits in its exponent", location);

    public static PlumblineException TooLarge(string name, int line = 1) =>
        new($"the document is larger than the limit of {Limits.DocumentBytes >> 20} MiB", new SourceLocation(name, line, 1));

    public static PlumblineException AliasesTooLarge(SourceLocation location) =>
        new($"aliases expand past the limit of {Limits.AliasNodes:N0} values or {Limits.AliasBytes >> 20} MiB of text", location);
}
