using System.Collections.Concurrent;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Holds a response against the contract, and leaves out what our own requests provoked. Thread-safe.</summary>
internal sealed class Conformance
{
    private const int MostRemembered = 10_000;
    private const int LargeRequest = 1000;

    private static readonly string WriteOnlyRule = Violation.RuleOf("writeOnly");
    private static readonly string RequiredRule = Violation.RuleOf("required");

    // An invalid value that the API stored breaks later responses too, and that is one fault, not several.
    private readonly ConcurrentDictionary<string, bool> _stored = [];
    private readonly Unkeepable _unkeepable = new();

    public void Check(Trail exchange, List<Failure> failures)
    {
        var (sent, response) = (exchange.Sent, exchange.Response);
        if (IsAnsweredByTheStack(exchange))
        {
            return;
        }

        var isEcho = response.IsSuccess && !sent.IsValid;
        if (isEcho && sent.Flaw!.Value is { Exists: true } stored && _stored.Count < MostRemembered)
        {
            _stored[KeyOf(stored, sent.Flaw.Spot?.Pointer)] = true;
        }

        var check = new ExchangeCheck(sent.Plan.Contract, exchange.Operation, finding =>
        {
            if (finding.Severity == Severity.Error && FailureOf(finding, exchange) is var failure && !failures.Exists(failure.Is)
                && !(failure.Rule == CheckNames.Schema && finding.Pointer is not null && (isEcho || IsOurOwn(finding, exchange))))
            {
                failure = failure.Rule is CheckNames.Status or CheckNames.Schema && _unkeepable.FlawOf(exchange.Operation) is { } flaw
                    ? flaw with { Rule = failure.Rule }
                    : failure;
                failures.Add(failure);
            }
        });
        var body = new MessageBody(response.Header("Content-Type"), response.IsTruncated ? null : response.Bytes);
        try
        {
            check.CheckResponseHead(new ResponseMessage(response.Status,
                new HeaderList(response.Headers.Select(header => (header.Key, header.Value, default(Value)))), body))?.Run(body);
        }
        catch (PlumblineException pastLimit)
        {
            failures.Add(new Failure(CheckNames.Schema, "unchecked", $"the response could not be checked: {pastLimit.Cause}") { Severity = Severity.Warning });
        }

        if (response.IsTruncated)
        {
            failures.Add(new Failure(CheckNames.Schema, "unchecked", "the response is over the limit on size, so its body was not checked") { Severity = Severity.Warning });
        }
    }

    /// <summary>Whether a server, a router or a gateway answers such a request before the API sees it. Contracts do not describe those answers.</summary>
    private static bool IsAnsweredByTheStack(Trail exchange)
    {
        var (request, status) = (exchange.Sent.Request, exchange.Response.Status);
        return status == 429 || exchange.Sent.Draft.Probe?.Kind switch
        {
            ProbeKind.Method => true,
            null or ProbeKind.Accept => status switch
            {
                401 or 403 => exchange.Operation.ResponseFor(status) is null && !exchange.Operation.AllowsAnonymous,
                413 or 414 or 431 => request.Target.Length + (request.Body?.Length ?? 0) + request.Headers.Values.Sum(text => text.Length) > LargeRequest,
                400 or 411 or 415 when exchange.Sent.Flaw is { Keyword: RequestJudge.Missing } flaw && flaw.Spot?.Part == exchange.Sent.Plan.BodyPart =>
                    exchange.Operation.ResponseFor(status) is null,
                >= 300 and <= 404 => request.Path.Length > LargeRequest / 4 || HasOddSegment(request.Path) || request.Query.Contains("%00", StringComparison.Ordinal),
                _ => false,
            },
            _ => !exchange.Response.IsSuccess && (exchange.Operation.ResponseFor(status) is null || exchange.Sent.Draft.Probe.Kind < ProbeKind.NoCredentials),
        };
    }

    private static bool HasOddSegment(string path) =>
        path.Contains('%') && (Uri.UnescapeDataString(path).Any(letter => char.IsControl(letter) || letter is '\\' or '%' or ';')
            || path.Contains("%2F", StringComparison.Ordinal));

    // Null and other common values count only under the same name.
    private static string KeyOf(Value value, string? pointer) =>
        $"{(value.Kind == ValueKind.String && value.Utf8.Length > 3 ? "" : Acceptance.WithoutPositions(pointer).Split('/')[^1])} {JsonText.Brief(value, 200)}";

    private static Failure FailureOf(Finding finding, Trail exchange)
    {
        var rule = finding.Rule switch
        {
            ContractRules.UnknownStatus => CheckNames.Status,
            _ when finding.Part?.Contains("response header", StringComparison.Ordinal) == true => CheckNames.Headers,
            ContractRules.UnknownMediaType => CheckNames.ContentType,
            _ => finding.Rule == WriteOnlyRule ? CheckNames.WriteOnlyLeak : CheckNames.Schema,
        };

        // Of several missing properties, each is a fault of its own.
        var detail = rule == CheckNames.Status ? $"{exchange.Response.Status}"
            : finding.Rule == RequiredRule ? finding.Message[(finding.Message.IndexOf(": ", StringComparison.Ordinal) + 1)..].Trim()
            : "";
        var described = exchange.Operation.ResponseFor(exchange.Response.Status);
        return new Failure(rule, $"{finding.Part} {finding.Rule} {ShapeOf(finding.Pointer)} {detail}", finding.Message)
        {
            Part = finding.Part,
            Pointer = finding.Pointer,
            Hint = finding.Hint,
            Source = described?.Key ?? exchange.Operation.Source.KeyOf("responses"),
        };
    }

    /// <summary>The last names of a pointer, so that a fault in a recursive schema is one fault at every depth.</summary>
    private static string ShapeOf(string? pointer) => string.Join('/', Acceptance.WithoutPositions(pointer).Split('/').Where(step => step is not ("*" or "")).Distinct());

    private bool IsOurOwn(Finding finding, Trail exchange)
    {
        var value = JsonPointer.Resolve(exchange.Body, finding.Pointer!);

        // JavaScript rounds the largest 64-bit integers that we send to just past their range.
        return value.Exists && (_stored.ContainsKey(KeyOf(value, finding.Pointer))
            || (value.Kind == ValueKind.Number && Math.Abs(Fairness.AsDouble(value)) is 9223372036854775808.0 or 18446744073709551616.0));
    }
}
