namespace Plumbline.Contracts;

/// <summary>A part of a ruleset that is not run. It becomes a finding, and the rest still runs.</summary>
/// <param name="At">Its place in the ruleset.</param>
/// <param name="Message">What is left out, and why.</param>
internal sealed record RulesetGap(Value At, string Message)
{
    public const string RuleId = "ruleset-unsupported";
}
