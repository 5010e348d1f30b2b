namespace Plumbline.Contracts;

/// <summary>Every built-in rule.</summary>
internal static class LintRules
{
    public static IReadOnlyList<LintRule> All { get; } =
    [
        .. ReadingRules.All,
        .. SpectralRules.All,
    ];
}
