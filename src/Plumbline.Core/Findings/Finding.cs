using System.IO.Hashing;

namespace Plumbline;

/// <summary>One thing that a check found. Every check gives these, and every report format prints them.</summary>
/// <param name="Rule">A stable id, such as <c>request-narrowed</c>.</param>
/// <param name="Severity">How much it matters.</param>
/// <param name="Message">What was found, on one line.</param>
public sealed record Finding(string Rule, Severity Severity, string Message)
{
    /// <summary>The method and the contract's own path template, such as <c>POST /users</c>.</summary>
    public string? Operation { get; init; }

    /// <summary>The part of the request or response, such as <c>query parameter limit</c> or <c>200 response body (application/json)</c>.</summary>
    public string? Part { get; init; }

    /// <summary>An RFC 6901 pointer into the payload.</summary>
    public string? Pointer { get; init; }

    /// <summary>The place to look at.</summary>
    public SourceLocation? Location { get; init; }

    /// <summary>The value that proves a change.</summary>
    public Witness? Witness { get; init; }

    /// <summary>The requests that prove a failed test.</summary>
    public Reproduction? Reproduction { get; init; }

    /// <summary>What was expected, beside what came.</summary>
    public Mismatch? Mismatch { get; init; }

    /// <summary>The run of a workflow, or the interaction, that it belongs to.</summary>
    public CaseName? Case { get; init; }

    /// <summary>What to do about it, on one line.</summary>
    public string? Hint { get; init; }

    /// <summary>The stage that found it, in a validation by stages.</summary>
    public ValidationStage? Stage { get; init; }

    /// <summary>The consumers' lines that a change hits. Empty where it hits no known consumer, and null where that was not asked.</summary>
    public IReadOnlyList<ConsumerHit>? Consumers { get; internal init; }

    /// <summary>Why <see cref="Consumers"/> may lack some, such as "2 calls could not be resolved".</summary>
    public string? ConsumersDoubt { get; internal init; }

    /// <summary>Eight hex digits that stay the same when files are reformatted or lines move.</summary>
    public string Fingerprint => FixedFingerprint ??
        Convert.ToHexStringLower(XxHash128.Hash(Utf8Text.Encode(string.Join('\0', Rule, Operation, Part, Pointer, Identity ?? Message) + CaseSuffix)).AsSpan(0, 4));

    /// <summary>Stands for the message in the fingerprint, where the message holds what may vary, such as a line number.</summary>
    internal string? Identity { get; init; }

    /// <summary>Findings of one rule that share this are shown as one, wherever they are. By default, they must share message and location.</summary>
    internal string? Cause { get; init; }

    /// <summary>The fingerprint from before secrets were masked, so that masking never changes it.</summary>
    internal string? FixedFingerprint { get; init; }

    /// <summary>What one step of a check hands to the next. No format writes it.</summary>
    internal object? Detail { get; init; }

    private string CaseSuffix => Case is null ? "" : $"\0{Case.Group}\0{Case.Name}";
}
