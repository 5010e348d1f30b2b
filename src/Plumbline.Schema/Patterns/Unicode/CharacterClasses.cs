namespace Plumbline.Schema;

/// <summary>The classes that ECMA-262 builds in.</summary>
internal static class CharacterClasses
{
    public static CodePointSet Digit { get; } = CodePointSet.OfPairs("09");

    public static CodePointSet Word { get; } = CodePointSet.OfPairs("09AZ__az");

    public static CodePointSet Space { get; } = CodePointSet.OfPairs(
        "\t\r  \u00A0\u00A0\u1680\u1680\u2000\u200A\u2028\u2029\u202F\u202F\u205F\u205F\u3000\u3000\uFEFF\uFEFF");

    /// <summary>Everything but the line terminators.</summary>
    public static CodePointSet Dot { get; } = CodePointSet.OfPairs("\n\n\r\r\u2028\u2029").Complement();
}
