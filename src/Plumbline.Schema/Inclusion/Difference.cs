namespace Plumbline.Schema;

internal enum DifferenceKind
{
    /// <summary>The source accepts a value that a keyword of the target refuses.</summary>
    Refusal,

    /// <summary>Only the source declares a property.</summary>
    OnlyInSource,

    /// <summary>Only the target declares a property.</summary>
    OnlyInTarget,

    /// <summary>An annotation differs: <c>deprecated</c>, <c>default</c> or <c>format</c>.</summary>
    Annotation,

    /// <summary>A refusal could be neither shown nor ruled out.</summary>
    Undecided,
}

/// <summary>One independent way in which a source schema is not within a target schema.</summary>
/// <param name="Kind">What sort of difference it is.</param>
/// <param name="Keyword">The keyword concerned.</param>
/// <param name="Source">What the source says at that place.</param>
/// <param name="Target">What the target says at that place.</param>
internal sealed record Difference(DifferenceKind Kind, string Keyword, Shape Source, Shape Target)
{
    /// <summary>The target's clause that refuses.</summary>
    public Clause? Clause { get; init; }

    /// <summary>The property concerned, where the difference is at its parent.</summary>
    public string? Name { get; init; }

    /// <summary>What a value at that place meets if it shows the difference.</summary>
    public Term? Evidence { get; init; }

    /// <summary>The place in the whole value, down to <see cref="Name"/>.</summary>
    public string Pointer { get; init; } = "";

    /// <summary>A whole value that the validator accepts against the source and refuses against the target.</summary>
    public Value Witness { get; init; }

    /// <summary>Why it is undecided.</summary>
    public string? Doubt { get; init; }
}
