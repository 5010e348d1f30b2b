using System.Buffers;
using System.Text;

namespace Plumbline;

/// <summary>
/// Reads plumb.yaml's values by type. An absent or empty value counts as not given. Errors quote a value as it is
/// written, never as expanded.
/// </summary>
internal sealed class SettingValues(Variables variables)
{
    private static readonly SearchValues<byte> ScalarEnds = SearchValues.Create(" \t\r\n,]}"u8);

    public static Vocabulary<bool> Booleans { get; } = new([("true", true), ("false", false)]);

    public static bool IsGiven(Value value) => value.Kind is not (ValueKind.Undefined or ValueKind.Null);

    public static PlumblineException Expected(string what, Value value) => new($"expected {what}, found {JsonText.Brief(value)}", value.Location);

    public static PlumblineException UnknownKey(Member member, string[] keys) =>
        new($"unknown key {JsonText.Brief(member.Key)}{Suggestion.For(member.Name, keys)}; the keys here are {string.Join(", ", keys)}", member.Key.Location);

    /// <summary>Checks that a value is a mapping with no keys but these.</summary>
    public static Value Section(Value value, params string[] keys)
    {
        foreach (var member in Mapping(value))
        {
            if (!keys.Contains(member.Name))
            {
                throw UnknownKey(member, keys);
            }
        }

        return value;
    }

    public static MemberSequence Mapping(Value value) =>
        !IsGiven(value) || value.Kind == ValueKind.Object ? value.Members : throw Expected("keys with values", value);

    public static ItemSequence List(Value value) => !IsGiven(value) || value.Kind == ValueKind.Array ? value.Items : throw Expected("a list", value);

    /// <summary>Free text, or null when there is none.</summary>
    public string? Text(Value value) =>
        IsGiven(value) && variables.ExpandText(Spelling(value), value) is var text && !string.IsNullOrWhiteSpace(text) ? text : null;

    /// <summary>A git ref or a path, or null when there is none.</summary>
    public string? Name(Value value) =>
        IsGiven(value) && variables.ExpandName(Spelling(value), value) is var name && !string.IsNullOrWhiteSpace(name) ? name : null;

    public string RequiredText(Value section, string key) =>
        Text(section[key]) ?? throw new PlumblineException($"this entry needs a {key}", section.Location);

    /// <summary>Text that the caller holds to a fixed form, or null when there is none.</summary>
    public string? Word(Value value) => IsGiven(value) ? variables.ExpandWord(Spelling(value), value) : null;

    public T Choice<T>(Value value, Vocabulary<T> vocabulary, T otherwise) => Word(value) is not { } word
        ? otherwise
        : vocabulary.TryParse(word, out var meaning) ? meaning : throw Expected($"one of {string.Join(", ", vocabulary.Words)}", value);

    /// <summary>A scalar as its author wrote it. YAML reads 00123456 and 1e10 as numbers, but as fingerprints or refs they are text.</summary>
    private static string Spelling(Value value)
    {
        if (value.Kind != ValueKind.Number)
        {
            return value.AsText() ?? throw Expected("text", value);
        }

        var source = value.Document.Source;
        var rest = source.Bytes.AsSpan(value.Node.Offset, source.End - value.Node.Offset);
        while (rest is [(byte)'&' or (byte)'!', ..] && rest.IndexOfAny(" \t\r\n"u8) is var anchorOrTag and >= 0)
        {
            rest = rest[anchorOrTag..].TrimStart(" \t\r\n"u8);
        }

        var written = rest.IndexOfAny(ScalarEnds) is var length and >= 0 ? rest[..length] : rest;
        return written is [(byte)'*' or (byte)'"' or (byte)'\'', ..] ? value.AsText()! : Encoding.UTF8.GetString(written);
    }
}
