namespace Plumbline.Schema;

/// <summary>One name in the objects at a place, and the values under it.</summary>
internal sealed class Field
{
    public Field(string name)
    {
        Name = name;
        Utf8 = Utf8Text.Encode(name);
        Hash = NameHash.Of(Utf8);
        Discretion = FieldNames.DiscretionFor(Utf8);
        HasDigit = MapKeys.HasDigit(Utf8);
    }

    public string Name { get; }

    public byte[] Utf8 { get; }

    public uint Hash { get; }

    public Discretion Discretion { get; }

    public bool HasDigit { get; }

    public Profile Profile { get; } = new();

    /// <summary>Whether some object lacked it, as of the last time that its objects were settled.</summary>
    public bool IsOptional { get; set; }

    /// <summary>The number of the last object that had this field.</summary>
    public long LastObject { get; set; }
}
