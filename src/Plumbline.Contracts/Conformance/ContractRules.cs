using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>The rule ids of contract checks. What a schema refuses is reported under the schema's own rules.</summary>
internal static class ContractRules
{
    public const string ContractFlaw = "contract-flaw";
    public const string UnknownPath = "unknown-path";
    public const string UnknownMethod = "unknown-method";
    public const string MissingParameter = "missing-parameter";
    public const string UndeclaredParameter = "undeclared-parameter";
    public const string MissingCredentials = "missing-credentials";
    public const string UnknownStatus = "unknown-status";
    public const string MissingHeader = "missing-header";
    public const string MissingBody = "missing-body";
    public const string UnexpectedBody = "unexpected-body";
    public const string UnknownMediaType = "unknown-media-type";
    public const string Syntax = PayloadFiles.SyntaxRule;
    public const string XmlRoot = "xml-root";
    public const string BodyNotChecked = "body-not-checked";
    public const string SchemaNotRead = "schema-not-read";
    public const string HarFlaw = "har-flaw";
    public const string TrafficSkipped = "traffic-skipped";
    public const string NoMatchingTraffic = "no-matching-traffic";

    public static IReadOnlyList<string> All { get; } =
    [
        ContractFlaw, UnknownPath, UnknownMethod, MissingParameter, UndeclaredParameter, MissingCredentials, UnknownStatus, MissingHeader,
        MissingBody, UnexpectedBody, UnknownMediaType, Syntax, XmlRoot, BodyNotChecked, HarFlaw, TrafficSkipped, NoMatchingTraffic,
        SchemaNotRead,
    ];
}
