namespace Plumbline.AspNetCore;

/// <summary>Why a message, or its body, passes unchecked. These are the values of the <c>reason</c> tag.</summary>
internal static class SkipReasons
{
    public const string UnknownRoute = "unknown-route";
    public const string Stream = "stream";
    public const string TooLarge = "too-large";
    public const string TooSlow = "too-slow";
    public const string TooComplex = "too-complex";
    public const string UnknownEncoding = "unknown-encoding";
    public const string Exception = "exception";
}
