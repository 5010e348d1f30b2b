using Plumbline.Contracts;
using Plumbline.Rules;

namespace Plumbline.AspNetCore;

/// <summary>Holds one message against its contract and the business rules, reports the outcome, and gives the errors as they may be shown.</summary>
internal sealed class Inspector(PlumblineOptions options, Reporter reporter, TimeProvider time)
{
    /// <param name="exchange">Whose request it is.</param>
    /// <param name="request">With its body as on the wire.</param>
    /// <param name="skipped">Why it comes without its body, if it does.</param>
    public ValueTask<IReadOnlyList<Finding>> CheckAsync(Exchange exchange, RequestMessage request, string? skipped)
    {
        var start = reporter.StartTiming();
        try
        {
            var body = Unpack(exchange, request.Body, request.Headers, "request body", ref skipped);
            exchange.Check.CheckRequest(ReferenceEquals(body, request.Body) ? request : request with { Body = body });
        }
        catch (PlumblineException)
        {
            skipped = SkipReasons.TooComplex;
        }

        return FinishAsync(new Inspection(exchange, null, exchange.Check.RequestPayload, skipped, start));
    }

    /// <param name="exchange">Whose response it is.</param>
    /// <param name="response">With its body as on the wire, unless that is lent.</param>
    /// <param name="skipped">Why it comes without its body, if it does.</param>
    /// <param name="lent">The body, where the caller keeps it. A valid one is never copied.</param>
    public ValueTask<IReadOnlyList<Finding>> CheckAsync(Exchange exchange, ResponseMessage response, string? skipped, ArraySegment<byte>? lent = null)
    {
        var start = reporter.StartTiming();
        BodyCheck? body = null;
        try
        {
            // After a switch of protocols there is no response to speak of.
            body = response.Status == 101 ? null : exchange.Check.CheckResponseHead(response);
            if (body is not null && !(lent is { } bytes && response.Headers["Content-Encoding"] is null && body.Passes(response.Body.ContentType, bytes)))
            {
                var whole = lent is null ? response.Body : response.Body with { Bytes = lent.Value.ToArray() };
                body.Run(Unpack(exchange, whole, response.Headers, "response body", ref skipped));
            }
        }
        catch (PlumblineException)
        {
            skipped = SkipReasons.TooComplex;
        }

        return FinishAsync(new Inspection(exchange, response.Status, body?.Payload ?? default, skipped, start));
    }

    private MessageBody Unpack(Exchange exchange, MessageBody body, HeaderList headers, string part, ref string? skipped)
    {
        if (body.Bytes is not [_, ..] || headers["Content-Encoding"] is not { } codings)
        {
            return body;
        }

        var (content, fault, _) = PackedBody.Unpack(body.Bytes, codings, options.MaxBodyBytes);
        skipped = fault switch { PackingFault.TooLarge => SkipReasons.TooLarge, PackingFault.UnknownCoding => SkipReasons.UnknownEncoding, _ => null };
        if (fault == PackingFault.Damaged)
        {
            exchange.Add(new Finding(ContractRules.Syntax, Severity.Error, "the body does not fit its Content-Encoding")
            {
                Operation = exchange.Operation?.Name,
                Part = part,
            });
        }

        return body with { Bytes = content };
    }

    // Rules may take the schema for granted, so they never see a body that breaks it.
    private ValueTask<IReadOnlyList<Finding>> FinishAsync(Inspection inspection) =>
        options.Rules is { } rules && inspection is { Payload.Exists: true, Skipped: null, Exchange: { IsSampled: true, HasError: false, Operation: { } operation } }
        && new RuleTarget(operation.Name, operation.OperationId, inspection.Status) is var target && rules.AppliesTo(target)
            ? RunRulesAsync(rules, target, inspection)
            : new(reporter.Report(inspection, []));

    private async ValueTask<IReadOnlyList<Finding>> RunRulesAsync(RuleSet rules, RuleTarget target, Inspection inspection)
    {
        using var deadline = new CancellationTokenSource(options.MaxWait, time);
        try
        {
            var broken = await rules.CheckAsync(inspection.Payload, target, deadline.Token).AsTask().WaitAsync(deadline.Token).ConfigureAwait(false);
            var part = target.Status is { } status ? $"{status} response body" : "request body";
            return reporter.Report(inspection, [.. broken.Select(finding => finding with { Operation = target.Operation, Part = part })]);
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            return reporter.Report(inspection with { Skipped = SkipReasons.TooSlow }, []);
        }
    }
}

/// <param name="Exchange">Has the findings.</param>
/// <param name="Status">Null for a request.</param>
/// <param name="Payload">The body; undefined where none was read.</param>
/// <param name="Skipped">Why the body was not checked in full, if it was not.</param>
/// <param name="Start">When the check began; null where nobody is timing it.</param>
internal readonly record struct Inspection(Exchange Exchange, int? Status, Value Payload, string? Skipped, long? Start)
{
    public Side Side => Status is null ? Side.Request : Side.Response;
}
