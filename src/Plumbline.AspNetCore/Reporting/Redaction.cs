using Plumbline.Contracts;

namespace Plumbline.AspNetCore;

/// <summary>Takes all that came from a payload out of a finding. Only words that are known to come from the contract are kept.</summary>
internal static class Redaction
{
    public static Finding Hide(Finding finding) => new(finding.Rule, finding.Severity, MessageOf(finding))
    {
        Operation = finding.Operation,
        Part = finding.Rule == ContractRules.UndeclaredParameter ? "query" : finding.Part,
    };

    private static string MessageOf(Finding finding) => finding.Rule switch
    {
        ContractRules.MissingParameter or ContractRules.MissingCredentials or ContractRules.MissingHeader or ContractRules.MissingBody
            or ContractRules.UnexpectedBody or ContractRules.UnknownStatus => finding.Message,
        ContractRules.UnknownPath => "the contract has no such path",
        ContractRules.UnknownMethod => "the contract has no such method for this path",
        ContractRules.UnknownMediaType => "the contract has no such media type here",
        ContractRules.UndeclaredParameter => "expected only declared query parameters",
        ContractRules.Syntax => "the value is not written as the contract says",
        _ => $"the value breaks the rule {finding.Rule}",
    };
}
