namespace Plumbline.Contracts;

/// <summary>One check of a contract.</summary>
/// <param name="Id">What findings, rulesets and plumb.yaml call it.</param>
/// <param name="Severity">The severity of its findings, unless they are re-graded.</param>
/// <param name="Formats">The contracts that it applies to.</param>
/// <param name="Check">Reports through the context.</param>
internal sealed record LintRule(string Id, Severity Severity, LintFormats Formats, Action<LintContext> Check)
{
    public const string SpectralOas = "spectral:oas";
    public const string SpectralAsyncApi = "spectral:asyncapi";
    public const string Own = "plumbline";

    /// <summary>The name under which a ruleset extends it.</summary>
    public string Set { get; init; } = Own;

    /// <summary>What Spectral calls recommended.</summary>
    public bool IsOnByDefault { get; init; } = true;
}
