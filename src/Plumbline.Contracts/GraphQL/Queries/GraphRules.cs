namespace Plumbline.Contracts;

/// <summary>The rule ids of checking GraphQL queries and replies. What a value's schema refuses is reported under the schema's own rules.</summary>
internal static class GraphRules
{
    public const string NotExecutable = "graphql-not-executable";
    public const string Operation = "graphql-operation";
    public const string SubscriptionRoot = "graphql-subscription-root";
    public const string DuplicateName = "graphql-duplicate-name";
    public const string UnknownType = "graphql-unknown-type";
    public const string UnknownField = "graphql-unknown-field";
    public const string LeafSelection = "graphql-leaf-selection";
    public const string FieldConflict = "graphql-field-conflict";
    public const string UnknownArgument = "graphql-unknown-argument";
    public const string MissingArgument = "graphql-missing-argument";
    public const string WrongValue = "graphql-wrong-value";
    public const string UnknownFragment = "graphql-unknown-fragment";
    public const string UnusedFragment = "graphql-unused-fragment";
    public const string FragmentCycle = "graphql-fragment-cycle";
    public const string FragmentType = "graphql-fragment-type";
    public const string UnknownDirective = "graphql-unknown-directive";
    public const string MisplacedDirective = "graphql-misplaced-directive";
    public const string UndefinedVariable = "graphql-undefined-variable";
    public const string UnusedVariable = "graphql-unused-variable";
    public const string VariableType = "graphql-variable-type";
    public const string Deprecated = "graphql-deprecated";
    public const string Request = "graphql-request";
    public const string Reply = "graphql-reply";
    public const string UnrequestedField = "graphql-unrequested-field";
    public const string ErrorPath = "graphql-error-path";

    public static IReadOnlyList<string> All { get; } =
    [
        NotExecutable, Operation, SubscriptionRoot, DuplicateName, UnknownType, UnknownField, LeafSelection, FieldConflict, UnknownArgument, MissingArgument,
        WrongValue, UnknownFragment, UnusedFragment, FragmentCycle, FragmentType, UnknownDirective, MisplacedDirective, UndefinedVariable, UnusedVariable,
        VariableType, Deprecated, Request, Reply, UnrequestedField, ErrorPath,
    ];
}
