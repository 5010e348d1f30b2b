namespace Plumbline;

/// <summary>The proof of a failed expectation: what was wanted beside what came, each on one line.</summary>
/// <param name="Expected">The value, or the rule for it in words.</param>
/// <param name="Actual">The value that came.</param>
public sealed record Mismatch(string Expected, string Actual);
