namespace Plumbline;

/// <summary>Bounds on input, far above real files. docs/inputs.md states them for users.</summary>
internal static class Limits
{
    /// <summary>Bytes in one document, or in one line of JSON Lines.</summary>
    public const int DocumentBytes = 512 * 1024 * 1024;

    /// <summary>Arrays, objects or elements inside one another.</summary>
    public const int Depth = 1000;

    /// <summary>Characters in one number.</summary>
    public const int NumberLength = 10_000;

    /// <summary>Digits in a number's exponent.</summary>
    public const int ExponentDigits = 9;

    /// <summary>Values and names that aliases and merge keys add to one YAML document.</summary>
    public const int AliasNodes = 2_000_000;

    /// <summary>Bytes of text that aliases and merge keys add to one YAML document.</summary>
    public const int AliasBytes = 128 * 1024 * 1024;

    /// <summary>Seconds to fetch one URL, with its redirects and body.</summary>
    public const int FetchSeconds = 60;

    /// <summary>Redirects followed for one URL.</summary>
    public const int Redirects = 10;
}
