namespace Plumbline.Consumers;

/// <summary>One kind of assertion that the contract does not back. Its severity tells its class.</summary>
internal sealed record AuditRule(string Id, Severity Severity)
{
    public static readonly AuditRule EchoedValue = new("echoed-value", Severity.Info);
    public static readonly AuditRule StoredData = new("stored-data", Severity.Info);
    public static readonly AuditRule LikelyProperty = new("likely-property", Severity.Info);

    public static readonly AuditRule ErrorText = new("exact-error-text", Severity.Warning);
    public static readonly AuditRule ListOrder = new("list-order", Severity.Warning);
    public static readonly AuditRule KeyOrder = new("key-order", Severity.Warning);
    public static readonly AuditRule LetterCase = new("letter-case", Severity.Warning);
    public static readonly AuditRule Status = new("assumed-status", Severity.Warning);
    public static readonly AuditRule Default = new("assumed-default", Severity.Warning);
    public static readonly AuditRule OptionalField = new("assumed-optional-field", Severity.Warning);
    public static readonly AuditRule WholeObject = new("whole-object", Severity.Warning);
    public static readonly AuditRule ExactFloat = new("exact-float", Severity.Warning);
    public static readonly AuditRule Field = new("assumed-field", Severity.Warning);
    public static readonly AuditRule Header = new("assumed-header", Severity.Warning);
    public static readonly AuditRule ChosenValue = new("assumed-value", Severity.Warning);
    public static readonly AuditRule Operation = new("assumed-operation", Severity.Warning);

    public static readonly AuditRule ForbiddenValue = new("forbidden-value", Severity.Error);
    public static readonly AuditRule ForbiddenField = new("forbidden-field", Severity.Error);
    public static readonly AuditRule ForbiddenAbsence = new("forbidden-absence", Severity.Error);

    public static IReadOnlyList<AuditRule> All { get; } =
    [
        EchoedValue, StoredData, LikelyProperty, ErrorText, ListOrder, KeyOrder, LetterCase, Status, Default, OptionalField, WholeObject, ExactFloat,
        Field, Header, ChosenValue, Operation, ForbiddenValue, ForbiddenField, ForbiddenAbsence,
    ];
}
