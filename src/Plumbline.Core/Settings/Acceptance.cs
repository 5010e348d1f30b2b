namespace Plumbline;

/// <summary>A team's decision to live with a finding.</summary>
/// <param name="Fingerprint">The finding's fingerprint, in lower case.</param>
/// <param name="Expires">The last day on which it holds; null for no end.</param>
internal sealed record Acceptance(string Fingerprint, DateOnly? Expires)
{
    public bool HoldsOn(DateOnly day) => Expires is not { } last || day <= last;
}
