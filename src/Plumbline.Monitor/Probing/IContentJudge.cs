namespace Plumbline.Monitor;

/// <summary>Holds what a probe fetched against the check's expectations and its baseline.</summary>
internal interface IContentJudge
{
    /// <returns>Graded findings, and what becomes of the baseline.</returns>
    ValueTask<Attempt> JudgeAsync(Fetched fetched, StoredBaseline? baseline, CancellationToken cancellation);
}

/// <summary>What a probe got.</summary>
/// <param name="Content">The body.</param>
/// <param name="Address">Where it came from.</param>
/// <param name="Fetch">Gets another document from the same origin, or throws a <see cref="PlumblineException"/>.</param>
internal sealed record Fetched(Content Content, Func<Uri> Address, Func<Uri, Task<Content>> Fetch)
{
    /// <summary>What the probe has found already, not graded.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>False where only drift applies.</summary>
    public bool IsExpectedBody { get; init; } = true;
}
