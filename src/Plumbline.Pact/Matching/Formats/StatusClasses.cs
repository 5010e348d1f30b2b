namespace Plumbline.Pact;

/// <summary>The classes of HTTP status that the statusCode matcher names.</summary>
internal static class StatusClasses
{
    /// <summary>Null for what is not the name of a class.</summary>
    public static (int First, int Last)? RangeOf(string name) => name switch
    {
        "info" or "information" => (100, 199),
        "success" => (200, 299),
        "redirect" => (300, 399),
        "clientError" => (400, 499),
        "serverError" => (500, 599),
        "nonError" => (100, 399),
        "error" => (400, 999),
        _ => null,
    };

    public static bool Accepts(StatusCodeMatcher matcher, int status) =>
        matcher.Class is null ? matcher.Codes.Contains(status) : RangeOf(matcher.Class) is var (first, last) && status >= first && status <= last;
}
