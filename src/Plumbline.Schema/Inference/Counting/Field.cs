using System.IO.Hashing;

namespace Plumbline.Schema;

/// <summary>One name in the objects at a place, and the values under it.</summary>
internal sealed class Field
{
    public Field(string name)
    {
        Name = name;
        Utf8 = Utf8Text.Encode(name);
        Hash = NameHash.Of(Utf8);
        Signature = XxHash3.HashToUInt64(Utf8);
        Discretion = FieldNames.DiscretionFor(Utf8);
        HasDigit = MapKeys.HasDigit(Utf8);
    }

    public string Name { get; }

    public byte[] Utf8 { get; }

    public uint Hash { get; }

    /// <summary>Summed over an object's fields, it tells one set of names from another.</summary>
    public ulong Signature { get; }

    public Discretion Discretion { get; }

    public bool HasDigit { get; }

    public Profile Profile { get; } = new();

    /// <summary>The number of the last object that had this field.</summary>
    public long LastObject { get; set; }
}
