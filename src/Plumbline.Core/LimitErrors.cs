namespace Plumbline;

/// <summary>The errors for input past <see cref="Limits"/>, worded once for every reader.</summary>
internal static class LimitErrors
{
    public static PlumblineException TooDeep(SourceLocation location) =>
        new($"values are nested deeper than the limit of {Limits.Depth} levels", location);

    public static PlumblineException NumberTooLong(SourceLocation location) =>
        new($"a number is past the limit of {Limits.NumberLength} characters, or of {Limits.ExponentDigits} digits in its exponent", location);
}
