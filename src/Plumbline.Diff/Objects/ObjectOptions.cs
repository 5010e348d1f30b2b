namespace Plumbline.Diff;

/// <summary>How <see cref="ObjectDiff"/> sees objects. Keep and reuse an instance: what is learned about types is cached with it.</summary>
public sealed record ObjectOptions
{
    /// <summary>What counts as a difference. Paths are made of member names, as in <c>/Orders/0/Total</c>.</summary>
    public DiffOptions Diff { get; init; } = new();

    /// <summary>The types that a delta may name, besides the built-in ones and those that the root type's members declare.</summary>
    public IReadOnlyList<Type> AllowedTypes { get; init; } = [];

    /// <summary>Stand-ins for types that their members do not describe. They go before the built-in treatment.</summary>
    public IReadOnlyList<ObjectConverter> Converters { get; init; } = [];

    /// <summary>Types to leave out, with their subtypes.</summary>
    public IReadOnlyList<Type> ExcludeTypes { get; init; } = [];

    /// <summary>Rules of equality by type, asked in order before any other rule. They affect comparisons only.</summary>
    public IReadOnlyList<ObjectComparer> Comparers { get; init; } = [];

    /// <summary>Whether fields that are not public count too.</summary>
    public bool IncludePrivateFields { get; init; }
}
