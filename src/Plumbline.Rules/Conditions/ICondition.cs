namespace Plumbline.Rules;

/// <summary>What decides a rule. Thread-safe, and throws only when cancelled.</summary>
internal interface ICondition
{
    ValueTask<RuleVerdict> JudgeAsync(Value match, RuleSubject subject, CancellationToken cancellation);
}

/// <param name="Holds">Whether the rule is kept.</param>
/// <param name="Fault">Why there is no answer, in words that hold nothing from the payload.</param>
/// <param name="IsOverrun">Whether that is a limit.</param>
internal readonly record struct RuleVerdict(bool Holds, string? Fault = null, bool IsOverrun = false);

/// <summary>The payload, as one rule sees it for all its matches.</summary>
internal sealed class RuleSubject(Value payload)
{
    public Value Payload => payload;

    /// <summary>A script's copy of the payload and the engine that it belongs to. A copy for each match would take quadratic time.</summary>
    public (ConditionEngine Owner, Jint.Native.JsValue Root)? Copy { get; set; }
}
