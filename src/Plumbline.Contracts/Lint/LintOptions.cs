using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>How a contract is linted.</summary>
public sealed record LintOptions
{
    /// <summary>A ruleset in Spectral's format. Null runs the built-in rules that are on by default.</summary>
    public Input? Ruleset { get; init; }

    /// <summary>Where references may lead, and how formats are treated.</summary>
    public SchemaOptions Reading { get; init; } = new();

    /// <summary>How findings are graded and how many are kept. Its settings win over the ruleset.</summary>
    public ReportOptions Report { get; init; } = new();
}
