using System.Text;

namespace Plumbline.Schema;

/// <summary>
/// A field such as <c>"type": "card"</c>, by which an object may say what variant it is. It is chosen from the object
/// alone, by name; whether the variants differ is concluded later, from their counts.
/// </summary>
/// <param name="Name">The field.</param>
/// <param name="Text">Its text, a small whole number or a boolean.</param>
/// <param name="IsLiteral">Whether it is one of the last two.</param>
internal sealed record Tag(string Name, string Text, bool IsLiteral = false) : IComparable<Tag>
{
    private const int LongestText = 80;
    private const int LongestNumber = 3;
    private const int NoTag = int.MaxValue;
    private const int Compound = 3;
    private const int Outcome = 4;

    private readonly byte[] _name = Utf8Text.Encode(Name);
    private readonly byte[] _text = Utf8Text.Encode(Text);

    public Value Value => IsLiteral ? Value.Parse(Text) : Value.Of(Text);

    /// <summary>Whether the name has no other use, as <c>__typename</c> has none.</summary>
    public bool IsCertain => RankOf(_name) == 0;

    /// <summary>Whether the name alone suggests a tag. A compound such as <c>content_type</c> does so only with evidence.</summary>
    public static bool IsUsualName(string name) => RankOf(Utf8Text.Encode(name)) < Compound;

    /// <summary>The name of the object's likeliest tag; undefined when it has none.</summary>
    public static Value NameIn(Value value)
    {
        var document = value.Document;
        var nodes = document.Nodes;
        var (best, bestRank) = (default(Value), NoTag);
        for (int key = value.Index + 1, end = nodes[value.Index].Start; key < end; key = document.After(key + 1))
        {
            if (nodes[key + 1].Kind is not (ValueKind.String or ValueKind.Number or ValueKind.Boolean))
            {
                continue;
            }

            var name = document.TextOf(nodes[key]);
            var rank = RankOf(name);
            if (rank != NoTag && (rank < bestRank || (rank == bestRank && name.SequenceCompareTo(best.Utf8) < 0)) && CanBeTag(name, rank, new Value(document, key + 1)))
            {
                (best, bestRank) = (new Value(document, key), rank);
            }
        }

        return best;
    }

    public static Tag? At(Value name) =>
        name.Exists && new Member(name).Value is var value ? new Tag(name.GetString(), value.AsText()!, value.Kind != ValueKind.String) : null;

    public bool IsAt(Value name) =>
        new Member(name).Value is var value && TextOf(value).SequenceEqual(_text) && name.Utf8.SequenceEqual(_name) && (value.Kind != ValueKind.String) == IsLiteral;

    public bool Equals(Tag? other) => other is not null && (Name, Text, IsLiteral) == (other.Name, other.Text, other.IsLiteral);

    public override int GetHashCode() => HashCode.Combine(Name, Text);

    public int CompareTo(Tag? other) => string.CompareOrdinal(ToString(), other?.ToString());

    public override string ToString() => $"{Name} is {Value}";

    private static ReadOnlySpan<byte> TextOf(Value value) => value.Kind != ValueKind.Boolean ? value.Utf8 : value.IsTrue ? "true"u8 : "false"u8;

    private static bool CanBeTag(ReadOnlySpan<byte> name, int rank, Value value) => value.Kind switch
    {
        ValueKind.Boolean => rank == Outcome,
        ValueKind.Number => value.Utf8.Length <= LongestNumber && (value.Node.Tag & Node.PlainIntegerFlag) != 0,
        _ => value.Utf8 is { Length: > 0 and <= LongestText } text && text.Count((byte)' ') <= TextCounts.MostSpaces && !MapKeys.IsGenerated(text),
    } && (rank != Compound || FieldNames.DiscretionFor(name) != Discretion.Secret);

    private static int RankOf(ReadOnlySpan<byte> name)
    {
        // Nearly every name is ruled out by its last two letters.
        if (name.Length < 2)
        {
            return NoTag;
        }

        return ((char)name[^2], (char)name[^1]) switch
        {
            ('p', 'e') => RankOfEnding(name, "type"u8),
            ('n', 'd') => RankOfEnding(name, "kind"u8),
            ('m', 'e') when name.SequenceEqual("__typename"u8) => 0,
            ('o', 'r') when Ascii.EqualsIgnoreCase(name, "discriminator"u8) => 0,
            ('o', 'n') when Ascii.EqualsIgnoreCase(name, "action"u8) => 2,
            ('n', 't') when Ascii.EqualsIgnoreCase(name, "event"u8) || Ascii.EqualsIgnoreCase(name, "variant"u8) => 2,
            ('o', 'p') when name.Length == 2 => 2,
            ('c', 't') when name.SequenceEqual("object"u8) => 2,
            ('o', 'k') when name.Length == 2 => Outcome,
            ('s', 's') when Ascii.EqualsIgnoreCase(name, "success"u8) => Outcome,
            _ => NoTag,
        };
    }

    private static int RankOfEnding(ReadOnlySpan<byte> name, ReadOnlySpan<byte> word)
    {
        if (name.Length < word.Length || !Ascii.EqualsIgnoreCase(name[^word.Length..], word))
        {
            return NoTag;
        }

        var prefix = name[..^word.Length];
        return prefix switch
        {
            [] => 1,
            [(byte)'@' or (byte)'$' or (byte)'_', ..] when prefix.Length <= 2 || prefix.SequenceEqual("@odata."u8) => 0,
            _ when Ascii.EqualsIgnoreCase(prefix.TrimEnd("_-"u8), "event"u8) || Ascii.EqualsIgnoreCase(prefix.TrimEnd("_-"u8), "resource"u8) => 2,
            _ => Compound,
        };
    }
}
