using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>What is known of a value from outside it.</summary>
/// <param name="Lookalikes">The rest of the baseline.</param>
/// <param name="Variant">The nearest enclosing variant that was learned, such as <c>type is "card"</c>.</param>
/// <param name="NewVariant">An enclosing variant that no sample had.</param>
internal sealed record Context(Lookalikes Lookalikes, string? Variant = null, string? NewVariant = null)
{
    private const double ChanceWhenClean = 0.17;
    private const double ChanceOtherwise = 0.001;

    /// <summary>Whether it is more than chance that a variant never showed what others did.</summary>
    /// <param name="total">The observations of all variants.</param>
    /// <param name="shown">Those that showed it.</param>
    /// <param name="ofVariant">The observations of this variant.</param>
    /// <param name="isClean">Whether each variant showed it always or never.</param>
    public static bool IsConvincing(long total, long shown, long ofVariant, bool isClean) =>
        ofVariant > 1 && Variants.ChanceToMiss(total, shown, ofVariant) <= (isClean ? ChanceWhenClean : ChanceOtherwise);
}
