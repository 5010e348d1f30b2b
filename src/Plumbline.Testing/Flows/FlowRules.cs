namespace Plumbline.Testing;

/// <summary>The rule ids of what flows find. What a contract, a schema or a business rule refuses has that one's own id.</summary>
internal static class FlowRules
{
    public const string Criterion = "criterion-failed";
    public const string Step = "step-failed";
    public const string NoResponse = "no-response";
    public const string Body = "body-differs";
    public const string Repeat = "value-repeated";
    public const string TimeLimit = "time-limit";
    public const string StepLimit = "step-limit";
    public const string Flaw = "flow-flaw";

    public static IReadOnlyList<string> All { get; } = [Criterion, Step, NoResponse, Body, Repeat, TimeLimit, StepLimit, Flaw];
}
