namespace Plumbline;

/// <summary>One name and value of an object.</summary>
public readonly struct Member
{
    internal Member(Value key) => Key = key;

    /// <summary>The name.</summary>
    public string Name => Key.GetString();

    /// <summary>The value.</summary>
    public Value Value => new(Key.Document, Key.Index + 1);

    /// <summary>The name as a string value, for its bytes and location.</summary>
    internal Value Key { get; }

    /// <summary>Splits the member into its name and value.</summary>
    public void Deconstruct(out string name, out Value value) => (name, value) = (Name, Value);
}
