namespace Plumbline;

/// <summary>
/// One entry of a document's flat tree. A container is followed by its contents; each member of an object is a string
/// node for the name, then the value.
/// </summary>
internal struct Node
{
    /// <summary>The text is in <see cref="Document.Decoded"/>, not in the source.</summary>
    public const uint DecodedFlag = 1 << 3;

    /// <summary>On a boolean: it is true.</summary>
    public const uint TrueFlag = 1 << 4;

    /// <summary>On a number: it is written with no fraction and no exponent.</summary>
    public const uint PlainIntegerFlag = 1 << 4;

    public const int HashShift = 8;

    /// <summary>The kind in three bits, then flags, then the <see cref="NameHash"/> of a member's name.</summary>
    public uint Tag;

    /// <summary>Where the node starts in the source.</summary>
    public int Offset;

    /// <summary>For a scalar, where its text starts. For a container, the index of the first node after its contents.</summary>
    public int Start;

    /// <summary>For a scalar, the bytes in its text. For a container, its items or members.</summary>
    public int Length;

    public readonly ValueKind Kind => (ValueKind)(Tag & 7);

    public readonly bool IsContainer => (Tag & 7) >= (uint)ValueKind.Array;

    public readonly uint Hash => Tag >> HashShift;
}
