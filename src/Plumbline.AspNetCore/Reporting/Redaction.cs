using System.Runtime.CompilerServices;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.AspNetCore;

/// <summary>Takes all that came from a payload out of a finding. Only words that are known to come from the contract are kept.</summary>
internal static class Redaction
{
    private static readonly ConditionalWeakTable<IReadOnlyList<Operation>, HashSet<string>> Names = [];

    /// <param name="finding">What a check found.</param>
    /// <param name="operations">A pointer keeps the property names that these declare. Any other step may be the key of a map, and becomes <c>*</c>.</param>
    /// <param name="payload">What the pointer leads into, which tells a position in a list from a number that is a key.</param>
    public static Finding Hide(Finding finding, IReadOnlyList<Operation>? operations = null, Value payload = default)
    {
        var pointer = finding.Pointer is null ? null : Mask(finding.Pointer, operations is null ? [] : Names.GetValue(operations, NamesIn), payload);
        return new Finding(finding.Rule, finding.Severity, Phrases.About(pointer ?? "", StatementOf(finding)))
        {
            Operation = finding.Operation,
            Part = finding.Rule == ContractRules.UndeclaredParameter ? "query" : finding.Part,
            Pointer = pointer,
        };
    }

    private static string Mask(string pointer, HashSet<string> names, Value at)
    {
        var steps = new List<string>();
        foreach (var step in JsonPointer.Steps(pointer))
        {
            steps.Add(at.Kind == ValueKind.Array || names.Contains(step) ? step : "*");
            at = JsonPointer.Step(at, step);
        }

        return JsonPointer.From(steps);
    }

    private static string StatementOf(Finding finding) => finding.Rule switch
    {
        ContractRules.MissingParameter or ContractRules.MissingCredentials or ContractRules.MissingHeader or ContractRules.MissingBody
            or ContractRules.UnexpectedBody or ContractRules.UnknownStatus => finding.Message,
        ContractRules.UnknownPath => "the contract has no such path",
        ContractRules.UnknownMethod or ContractRules.UnknownMediaType or ContractRules.UndeclaredParameter => Expectation(finding.Message),
        ContractRules.Syntax => "the value is not written as the contract says",
        "schema-property-names" => "the name is refused",
        _ when Keywords.IsBuiltIn(finding.Rule) && Phrases.About(finding.Pointer ?? "", "") is var subject
            && finding.Message.StartsWith(subject, StringComparison.Ordinal) => Expectation(finding.Message[subject.Length..]),
        _ => $"the value breaks the rule {finding.Rule}",
    };

    // These statements read "expected WHAT THE CONTRACT SAYS, found WHAT CAME".
    private static string Expectation(string statement) => statement.Split(", found ", 2)[0];

    private static HashSet<string> NamesIn(IReadOnlyList<Operation> operations)
    {
        var parameters = operations.SelectMany(operation => operation.Parameters.Concat(operation.Responses.SelectMany(response => response.Headers)));
        var bodies = operations.SelectMany(operation => operation.Responses.SelectMany(response => response.Content).Concat(operation.Body?.Content ?? []));
        List<SchemaNode> nodes =
            [.. parameters.Select(parameter => parameter.Schema), .. bodies.SelectMany(body => new[] { body.Schema, body.ItemSchema ?? body.Schema })];
        var seen = new HashSet<SchemaNode>();
        for (var i = 0; i < nodes.Count; i++)
        {
            if (seen.Add(nodes[i]))
            {
                nodes[i].AddChildrenTo(nodes);
            }
        }

        return [.. seen.SelectMany(node => node.Object is { } rules ? rules.Properties.Keys.Concat(rules.Required) : [])];
    }
}
