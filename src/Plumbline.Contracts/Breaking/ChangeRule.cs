namespace Plumbline.Contracts;

/// <summary>A kind of change and how much it matters unless plumb.yaml says otherwise. docs/breaking.md explains each.</summary>
internal sealed class ChangeRule
{
    private static readonly List<string> Registered = [];

    private ChangeRule(string id, Severity severity)
    {
        (Id, Severity) = (id, severity);
        Registered.Add(id);
    }

    public static ChangeRule RequestNarrowed { get; } = new("request-narrowed", Severity.Error);

    public static ChangeRule ResponseWidened { get; } = new("response-widened", Severity.Error);

    public static ChangeRule ResponsePropertyRemoved { get; } = new("response-property-removed", Severity.Error);

    public static ChangeRule OperationRemoved { get; } = new("operation-removed", Severity.Error);

    public static ChangeRule SuccessStatusRemoved { get; } = new("success-status-removed", Severity.Error);

    public static ChangeRule MediaTypeRemoved { get; } = new("media-type-removed", Severity.Error);

    public static ChangeRule RequiredHeaderRemoved { get; } = new("required-header-removed", Severity.Error);

    public static ChangeRule RequestPartRequired { get; } = new("request-part-required", Severity.Error);

    public static ChangeRule ResponsePartOptional { get; } = new("response-part-optional", Severity.Error);

    public static ChangeRule SerializationChanged { get; } = new("serialization-changed", Severity.Error);

    public static ChangeRule CredentialsInsufficient { get; } = new("credentials-insufficient", Severity.Error);

    public static ChangeRule CallbackUrlChanged { get; } = new("callback-url-changed", Severity.Error);

    public static ChangeRule AddressChanged { get; } = new("address-changed", Severity.Error);

    public static ChangeRule ProtocolChanged { get; } = new("protocol-changed", Severity.Error);

    public static ChangeRule MessageRemoved { get; } = new("message-removed", Severity.Warning);

    public static ChangeRule ServerRemoved { get; } = new("server-removed", Severity.Warning);

    public static ChangeRule MessageAdded { get; } = new("message-added", Severity.Info);

    public static ChangeRule ResponseEnumGrown { get; } = new("response-enum-grown", Severity.Warning);

    public static ChangeRule RequestParameterRemoved { get; } = new("request-parameter-removed", Severity.Warning);

    public static ChangeRule RequestPropertyRemoved { get; } = new("request-property-removed", Severity.Warning);

    public static ChangeRule SuccessStatusAdded { get; } = new("success-status-added", Severity.Warning);

    public static ChangeRule BasePathChanged { get; } = new("base-path-changed", Severity.Warning);

    public static ChangeRule AuthUrlChanged { get; } = new("auth-url-changed", Severity.Warning);

    public static ChangeRule Undecided { get; } = new("undecided", Severity.Warning);

    public static ChangeRule VersionTooLow { get; } = new("version-too-low", Severity.Warning);

    public static ChangeRule OperationSunset { get; } = new("operation-sunset", Severity.Info);

    public static ChangeRule OperationAdded { get; } = new("operation-added", Severity.Info);

    public static ChangeRule ContractAdded { get; } = new("contract-added", Severity.Info);

    public static ChangeRule RequestPropertyAdded { get; } = new("request-property-added", Severity.Info);

    public static ChangeRule ResponsePropertyAdded { get; } = new("response-property-added", Severity.Info);

    public static ChangeRule RequestWidened { get; } = new("request-widened", Severity.Info);

    public static ChangeRule ResponseNarrowed { get; } = new("response-narrowed", Severity.Info);

    public static ChangeRule ParameterAdded { get; } = new("parameter-added", Severity.Info);

    public static ChangeRule OptionalHeaderRemoved { get; } = new("optional-header-removed", Severity.Info);

    public static ChangeRule StatusAdded { get; } = new("status-added", Severity.Info);

    public static ChangeRule StatusRemoved { get; } = new("status-removed", Severity.Info);

    public static ChangeRule MediaTypeAdded { get; } = new("media-type-added", Severity.Info);

    public static ChangeRule CredentialsRelaxed { get; } = new("credentials-relaxed", Severity.Info);

    public static ChangeRule Deprecation { get; } = new("deprecation", Severity.Info);

    public static ChangeRule AnnotationChanged { get; } = new("annotation-changed", Severity.Info);

    // Only GraphQL has these; docs/graphql.md explains them.
    public static ChangeRule TypeRemoved { get; } = new("type-removed", Severity.Error);

    public static ChangeRule TypeKindChanged { get; } = new("type-kind-changed", Severity.Error);

    public static ChangeRule RootTypeChanged { get; } = new("root-type-changed", Severity.Error);

    public static ChangeRule FieldRemoved { get; } = new("field-removed", Severity.Error);

    public static ChangeRule InputRemoved { get; } = new("input-removed", Severity.Error);

    public static ChangeRule EnumValueRemoved { get; } = new("enum-value-removed", Severity.Error);

    public static ChangeRule PossibleTypeRemoved { get; } = new("possible-type-removed", Severity.Error);

    public static ChangeRule DirectiveRemoved { get; } = new("directive-removed", Severity.Error);

    public static ChangeRule DirectiveNarrowed { get; } = new("directive-narrowed", Severity.Error);

    public static ChangeRule PossibleTypeAdded { get; } = new("possible-type-added", Severity.Warning);

    public static ChangeRule OptionalInputAdded { get; } = new("optional-input-added", Severity.Warning);

    public static ChangeRule DefaultChanged { get; } = new("default-changed", Severity.Warning);

    public static ChangeRule DirectiveUseChanged { get; } = new("directive-use-changed", Severity.Warning);

    public static ChangeRule TypeAdded { get; } = new("type-added", Severity.Info);

    public static IReadOnlyList<string> All => Registered;

    public string Id { get; }

    public Severity Severity { get; }

    public Finding At(Value place, string message, string? hint = null) => new(Id, Severity, message) { Location = place.Exists ? place.Location : null, Hint = hint };
}
