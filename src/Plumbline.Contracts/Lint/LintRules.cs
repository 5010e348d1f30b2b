namespace Plumbline.Contracts;

/// <summary>Every built-in rule.</summary>
internal static class LintRules
{
    public static IReadOnlyList<LintRule> All { get; } =
    [
        .. ReadingRules.All,
        .. SpectralRules.All,
        .. ExampleRules.All, .. SchemaRules.All, AmbiguousPaths.Rule, .. LifecycleRules.All, .. DesignRules.All,
        .. GraphLintRules.All,
        .. AsyncApiRules.All,
    ];
}
