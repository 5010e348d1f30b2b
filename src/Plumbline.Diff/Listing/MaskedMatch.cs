namespace Plumbline.Diff;

/// <summary>Keeps credentials out of printed matches, unless the pattern itself found them.</summary>
internal static class MaskedMatch
{
    private static readonly Value Mask = Value.Of(Secrets.Mask);

    public static Value ValueOf(SearchMatch match) =>
        !match.IsKey ? match.Value
        : match.Place.Steps().Any(step => step.Name is { } name && Secrets.LooksSecret(name)) ? Mask
        : match.Value.Count == 0 ? match.Value
        : new ValueRewriter((name, member) => (name, Secrets.LooksSecret(name) ? Mask : member), scalar => scalar).Rewrite(match.Value);
}
