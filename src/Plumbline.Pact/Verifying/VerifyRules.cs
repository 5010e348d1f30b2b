namespace Plumbline.Pact;

internal static class VerifyRules
{
    public const string Status = "pact-status";
    public const string Header = "pact-header";
    public const string Body = "pact-body";
    public const string Metadata = "pact-metadata";
    public const string NoResponse = "pact-no-response";
    public const string StateFailed = "pact-state-failed";
    public const string StateUnhandled = "pact-state-unhandled";
    public const string Unverifiable = "pact-unverifiable";
    public const string Incomplete = "pact-incomplete";
    public const string Empty = "pact-empty";
    public const string Unpublished = "pact-unpublished";

    public static IReadOnlyList<string> All { get; } = [Status, Header, Body, Metadata, NoResponse, StateFailed, StateUnhandled, Unverifiable, Incomplete, Empty, Unpublished];
}
