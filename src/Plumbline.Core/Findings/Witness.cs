namespace Plumbline;

/// <summary>A value that proves a finding, such as one that one version accepts and the other refuses.</summary>
/// <param name="Value">The whole body or parameter value.</param>
/// <param name="AcceptedBy">The version that accepts it.</param>
public sealed record Witness(Value Value, VersionSide AcceptedBy);

/// <summary>One of two versions under comparison.</summary>
public enum VersionSide
{
    /// <summary>The earlier version.</summary>
    Old,

    /// <summary>The later version.</summary>
    New,

    /// <summary>Both of two things that should exclude each other, such as the branches of a <c>oneOf</c>.</summary>
    Both,
}
