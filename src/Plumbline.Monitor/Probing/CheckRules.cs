using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>The rules under which checks report. What drift, a schema, a contract or a flow finds has that one's own id.</summary>
public static class CheckRules
{
    internal const string NoResponse = FlowRules.NoResponse;
    internal const string LoginFailed = "login-failed";
    internal const string WrongStatus = "wrong-status";
    internal const string UnreadableBody = "unreadable-body";
    internal const string MissingField = "missing-field";
    internal const string WrongType = "wrong-type";
    internal const string SlowResponse = "slow-response";
    internal const string UnreadableBaseline = "unreadable-baseline";
    internal const string CheckFailed = "check-failed";

    /// <summary>Their ids, by which plumb.yaml and check files re-grade them.</summary>
    public static IReadOnlyCollection<string> All { get; } =
        [NoResponse, LoginFailed, WrongStatus, UnreadableBody, MissingField, WrongType, SlowResponse, UnreadableBaseline, CheckFailed];
}
