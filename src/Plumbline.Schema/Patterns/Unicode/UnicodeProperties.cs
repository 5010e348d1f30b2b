using System.Collections.Concurrent;

namespace Plumbline.Schema;

/// <summary>The sets that <c>\p{…}</c> and <c>[:…:]</c> name.</summary>
internal static class UnicodeProperties
{
    private static readonly ConcurrentDictionary<string, CodePointSet> Known = new();

    /// <summary>A property as ECMA-262 spells it.</summary>
    public static CodePointSet? Find(string name) =>
        Known.TryGetValue(name, out var set) ? set : Build(name) is { } built ? Known.GetOrAdd(name, built) : null;

    /// <summary>A property as only Java, .NET or PCRE spell it.</summary>
    public static CodePointSet? FindForeign(string name) => name switch
    {
        "all" or "All" => CodePointSet.Any,
        "L&" => Find("LC"),
        "LD" => Find("L")!.Union(Find("Nd")!),
        "InBasicLatin" or "IsBasicLatin" or "InBasic_Latin" => Find("ASCII"),
        "InLatin-1Supplement" or "IsLatin-1Supplement" or "InLatin1Supplement" => CodePointSet.Between(0x80, 0xFF),
        "IsDigit" => Find("Nd"),
        "IsWhitespace" or "IsWhiteSpace" => Find("White_Space"),
        ['I', 's', .. var rest] => Find(rest) ?? Find("sc=" + rest) ?? FindPosix(rest),
        _ => Find("sc=" + name) ?? FindPosix(name),
    };

    /// <summary>A POSIX class, which is ASCII as in Java and PCRE.</summary>
    public static CodePointSet? FindPosix(string name) => name.ToUpperInvariant() switch
    {
        "ALNUM" => CodePointSet.OfPairs("09AZaz"),
        "ALPHA" => CodePointSet.OfPairs("AZaz"),
        "ASCII" => CodePointSet.Between(0, 0x7F),
        "BLANK" => CodePointSet.OfPairs("\t\t  "),
        "CNTRL" => CodePointSet.OfPairs("\0\u001F\u007F\u007F"),
        "DIGIT" => CharacterClasses.Digit,
        "GRAPH" => CodePointSet.OfPairs("!~"),
        "LOWER" => CodePointSet.OfPairs("az"),
        "PRINT" => CodePointSet.OfPairs(" ~"),
        "PUNCT" => CodePointSet.OfPairs("!/:@[`{~"),
        "SPACE" => CodePointSet.OfPairs("\t\r  "),
        "UPPER" => CodePointSet.OfPairs("AZ"),
        "WORD" => CharacterClasses.Word,
        "XDIGIT" => CodePointSet.OfPairs("09AFaf"),
        _ => null,
    };

    private static CodePointSet? Build(string name) => name.Split('=') switch
    {
        ["General_Category" or "gc", var category] => GeneralCategories.Find(category),
        ["Script" or "sc", var script] => RangeTable.Find(ScriptTable.Scripts, script),
        ["Script_Extensions" or "scx", var script] => WithExtensions(script),
        ["Assigned"] => GeneralCategories.Find("Cn")!.Complement(),
        [var single] => GeneralCategories.Find(single) ?? RangeTable.Find(BinaryPropertyTable.Properties, single),
        _ => null,
    };

    private static CodePointSet? WithExtensions(string name)
    {
        var script = RangeTable.Find(ScriptTable.Scripts, name);
        var differences = RangeTable.Find(ScriptExtensionTable.Differences, name) ?? CodePointSet.None;
        return script?.Union(differences).Except(script.Intersect(differences));
    }
}
