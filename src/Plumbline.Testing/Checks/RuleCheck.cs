using Plumbline.Contracts;
using Plumbline.Rules;

namespace Plumbline.Testing;

/// <summary>Holds a response against the business rules.</summary>
internal static class RuleCheck
{
    public static void Check(Trail exchange, RuleSet rules, List<Failure> failures)
    {
        var (sent, response, operation) = (exchange.Sent, exchange.Response, exchange.Operation);
        var target = new RuleTarget(operation.Name, operation.OperationId, response.Status);

        // Accepting an invalid request is the fault, and its echo is not another. A probe of a method reaches some other operation.
        if (!rules.AppliesTo(target) || response.IsTruncated || (response.IsSuccess && !sent.IsValid) || sent.Draft.Probe?.Kind == ProbeKind.Method)
        {
            return;
        }

        foreach (var finding in rules.Check(BodyOf(exchange), target, CancellationToken.None))
        {
            var failure = new Failure(finding.Rule, $"{finding.Identity} {Acceptance.WithoutPositions(finding.Pointer)}", finding.Message)
            {
                Severity = finding.Severity,
                Part = finding.Part,
                Pointer = finding.Pointer,
            };
            if (!failures.Exists(failure.Is))
            {
                failures.Add(failure);
            }
        }
    }

    private static Value BodyOf(Trail exchange)
    {
        try
        {
            return BodyValue.Of(exchange.Operation, exchange.Response.Status, new MessageBody(exchange.Response.Header("Content-Type"), exchange.Response.Bytes));
        }
        catch (PlumblineException)
        {
            // The schema's check reports a body that is past a limit.
            return default;
        }
    }
}
