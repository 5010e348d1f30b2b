using System.Runtime.CompilerServices;
using System.Text;

namespace Plumbline;

/// <summary>
/// One value in a <see cref="Plumbline.Document"/>. Looking up what does not exist gives an undefined value, so look-ups
/// can be chained. Equality is JSON's: member order does not matter, and 1 equals 1.0.
/// </summary>
public readonly partial struct Value : IEquatable<Value>
{
    internal Value(Document document, int index)
    {
        Document = document;
        Index = index;
    }

    /// <summary>The JSON type.</summary>
    public ValueKind Kind => Document is null ? ValueKind.Undefined : Node.Kind;

    /// <summary>False for the result of looking up what does not exist.</summary>
    public bool Exists => Document is not null;

    /// <summary>The number of items or members; 0 for anything else.</summary>
    public int Count => Kind >= ValueKind.Array ? Node.Length : 0;

    /// <summary>The items of an array; none for anything else.</summary>
    public ItemSequence Items => new(this);

    /// <summary>The members of an object, in the order written; none for anything else.</summary>
    public MemberSequence Members => new(this);

    /// <summary>Where the value starts in its file.</summary>
    public SourceLocation Location => Exists ? Document.Source.Locate(Node.Offset) : throw WrongKind("a value");

    internal Document Document { get; }

    internal int Index { get; }

    internal ref readonly Node Node
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Document.Nodes[Index];
    }

    /// <summary>A string's content or a number's digits. An unpaired surrogate takes its three-byte form.</summary>
    internal ReadOnlySpan<byte> Utf8 => Document.TextOf(Node);

    internal bool IsTrue => Kind == ValueKind.Boolean && (Node.Tag & Node.TrueFlag) != 0;

    internal bool IsFalse => Kind == ValueKind.Boolean && (Node.Tag & Node.TrueFlag) == 0;

    /// <summary>Whether this is a number without a fractional part, however it is written.</summary>
    internal bool IsInteger => Kind == ValueKind.Number && ((Node.Tag & Node.PlainIntegerFlag) != 0 || GetNumber().IsInteger);

    /// <summary>The member with this name.</summary>
    public Value this[string name]
    {
        get
        {
            if (Kind != ValueKind.Object)
            {
                return default;
            }

            Span<byte> buffer = stackalloc byte[192];
            return this[name.Length <= 64 ? buffer[..Utf8Text.Encode(name, buffer)] : Utf8Text.Encode(name)];
        }
    }

    /// <summary>The item at this position.</summary>
    public Value this[int position]
    {
        get
        {
            if (Kind != ValueKind.Array || (uint)position >= (uint)Node.Length)
            {
                return default;
            }

            var item = Index + 1;
            if (Node.Start - item == Node.Length)
            {
                return new Value(Document, item + position);
            }

            for (; position > 0; position--)
            {
                item = Document.After(item);
            }

            return new Value(Document, item);
        }
    }

    internal Value this[ReadOnlySpan<byte> name] =>
        Kind == ValueKind.Object && Document.FindMember(Index, name, NameHash.Of(name)) is var found and >= 0 ? new Value(Document, found) : default;

    /// <summary>Compares as JSON values.</summary>
    public static bool operator ==(Value left, Value right) => left.Equals(right);

    /// <summary>Compares as JSON values.</summary>
    public static bool operator !=(Value left, Value right) => !left.Equals(right);

    /// <summary>The content of a string.</summary>
    /// <exception cref="InvalidOperationException">The value is not a string.</exception>
    public string GetString() => Kind == ValueKind.String ? Utf8Text.Decode(Utf8) : throw WrongKind("a string");

    /// <summary>The content of a boolean.</summary>
    /// <exception cref="InvalidOperationException">The value is not a boolean.</exception>
    public bool GetBoolean() => Kind == ValueKind.Boolean ? IsTrue : throw WrongKind("a boolean");

    /// <summary>The value as compact JSON, with numbers as they were written. Empty for an undefined value.</summary>
    public override string ToString() => JsonText.Write(this);

    /// <inheritdoc/>
    public bool Equals(Value other) => ValueEquality.AreEqual(this, other);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Value other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => ValueEquality.HashOf(this);

    internal ExactNumber GetNumber() => Kind == ValueKind.Number ? ExactNumber.Parse(Utf8) : throw WrongKind("a number");

    /// <summary>A string's content, or null for anything else.</summary>
    internal string? AsString() => Kind == ValueKind.String ? GetString() : null;

    /// <summary>A string, number or boolean as written, or null. YAML authors leave versions and names unquoted.</summary>
    internal string? AsText() => Kind switch
    {
        ValueKind.String => GetString(),
        ValueKind.Number => Encoding.ASCII.GetString(Utf8),
        ValueKind.Boolean => IsTrue ? "true" : "false",
        _ => null,
    };

    /// <summary>The name of a member as a value, for its location. Undefined where there is no such member.</summary>
    internal Value KeyOf(string name) => this[name] is { Exists: true } member ? new Value(Document, member.Index - 1) : default;

    private InvalidOperationException WrongKind(string wanted) => new($"Expected {wanted}, but the value's kind is {Kind}.");
}
