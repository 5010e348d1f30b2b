namespace Plumbline.Schema;

/// <summary>The answer to "is there a value like this?": one was found, none can exist, or the search could not tell.</summary>
internal readonly struct Outcome
{
    private Outcome(Value value, string? doubt) => (Value, Doubt) = (value, doubt);

    /// <summary>It is proved that no such value exists.</summary>
    public static Outcome Empty => default;

    public Value Value { get; }

    /// <summary>Why the search could not tell, as a phrase for users; null when it could.</summary>
    public string? Doubt { get; }

    public bool IsFound => Value.Exists;

    public bool IsEmpty => !Value.Exists && Doubt is null;

    public static Outcome Found(Value value) => new(value, null);

    public static Outcome Unknown(string doubt) => new(default, doubt);

    /// <summary>The outcome of trying this and another way to the same end.</summary>
    public Outcome Or(Outcome other) => IsFound || other.IsEmpty ? this : other.IsFound || IsEmpty ? other : this;
}
