namespace Plumbline.Consumers;

/// <summary>The ids of the rules that consumers are held to.</summary>
internal static class ConsumerRules
{
    public const string NoSuchPath = "no-such-path";
    public const string NoSuchMethod = "no-such-method";
    public const string RequiredNotSent = "required-not-sent";
    public const string NoSuchField = "no-such-field";
    public const string TypeConflict = "type-conflict";
    public const string NoSuchOptionalField = "no-such-optional-field";
    public const string NoSuchParameter = "no-such-parameter";
    public const string UnguardedField = "unguarded-field";
    public const string DeprecatedCall = "deprecated-call";
    public const string UnhandledError = "unhandled-error";
    public const string ConsumersDisagree = "consumers-disagree";
    public const string NoConsumers = "no-consumers";
    public const string UnusedOperation = "unused-operation";
    public const string SkippedCall = "skipped-call";
    public const string SkippedFile = "skipped-file";

    public static IReadOnlyList<string> All { get; } =
    [
        NoSuchPath, NoSuchMethod, RequiredNotSent, NoSuchField, TypeConflict, NoSuchOptionalField, NoSuchParameter, UnguardedField, DeprecatedCall,
        UnhandledError, ConsumersDisagree, NoConsumers, UnusedOperation, SkippedCall, SkippedFile,
    ];
}
