namespace Plumbline.Contracts;

/// <summary>What one ruleset file, or one of its overrides, says about rules.</summary>
/// <param name="Source">Its mapping.</param>
/// <param name="Origin">Its file.</param>
internal sealed record RulesetLayer(Value Source, Input Origin)
{
    /// <summary>The rules of each set that it extends, in order, as its modes leave them.</summary>
    public IReadOnlyList<RuleTable> Bases { get; init; } = [];

    /// <summary>For those of its rules that name none.</summary>
    public RulesetFormats? Formats { get; init; }

    public PathAliases Aliases { get; init; } = PathAliases.BuiltIn;

    public string? DocumentationUrl { get; init; }

    /// <summary>Whether it extends something that was not read, whose rules it may then name.</summary>
    public bool HasUnreadBase { get; init; }
}
