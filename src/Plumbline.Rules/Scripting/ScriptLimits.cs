namespace Plumbline.Rules;

/// <summary>What one call into a script may use.</summary>
internal sealed record ScriptLimits
{
    public int Statements { get; init; } = 10_000_000;

    public TimeSpan Time { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>All that the call allocates, whether it keeps it or not.</summary>
    public int MemoryBytes { get; init; } = 256 * 1024 * 1024;

    /// <summary>The time of one match. A match cannot be stopped from outside, so it has a limit of its own.</summary>
    public TimeSpan RegexTime { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How often one function may be on the stack. Tail calls use no stack, so its size alone is no limit.</summary>
    public int Recursion { get; init; } = 2000;
}
