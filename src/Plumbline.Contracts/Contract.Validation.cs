using Plumbline.Schema;

namespace Plumbline.Contracts;

public sealed partial class Contract
{
    /// <summary>The rule ids of reading a contract and of checking traffic against it, beside <see cref="SchemaWords.Rules"/>.</summary>
    public static IReadOnlyList<string> Rules => ContractRules.All;

    /// <summary>Made on first use, as comparing contracts has no need of it.</summary>
    internal Router Router => field ??= new Router(Operations);

    /// <summary>Checks every call to the API that some HAR files record: route, parameters, credentials, status, headers and bodies.</summary>
    /// <param name="recordings">The HAR files. One that cannot be read is among the report's failures, and the others are still checked.</param>
    /// <param name="options">Strictness, and how findings are graded.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <returns>A report whose summary counts the checked entries as <c>documents</c>.</returns>
    /// <exception cref="PlumblineException">An input is some other kind of file.</exception>
    public Report ValidateHar(IEnumerable<Input> recordings, ValidationOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var report = StartReport(options);
        var check = new HarCheck(RequireHttp("held against a HAR file"), options, report, cancellationToken);
        long entries = 0;
        foreach (var input in recordings)
        {
            Document? har;
            try
            {
                har = ReadHar(input, cancellationToken);
            }
            catch (PlumblineException failure)
            {
                report.AddFailure(failure);
                continue;
            }

            entries += check.Run(har ?? throw new PlumblineException(
                $"{input.Name}: this is not a HAR file; to check a body against a contract, name its operation, as in --operation \"GET /users/{{id}}\""));
        }

        report.SetSummary("documents", entries);
        return report.Build();
    }

    /// <summary>Checks files against the request body or a response body of one operation, or against AsyncAPI messages. JSON Lines are streamed.</summary>
    /// <param name="target">Which body they are.</param>
    /// <param name="bodies">The files. One that cannot be read is among the report's failures, and the others are still checked.</param>
    /// <param name="options">Strictness, and how findings are graded.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <exception cref="PlumblineException">The contract has no such operation, status or media type; the message names the nearest.</exception>
    public Report ValidateBodies(BodyTarget target, IEnumerable<Input> bodies, ValidationOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (Kind == ContractKind.GraphQL)
        {
            return ValidateGraphQL(bodies, target, options, cancellationToken);
        }

        options ??= new();
        var report = StartReport(options);
        Func<Input, CancellationToken, long> check = Kind == ContractKind.AsyncApi
            ? new MessageFileCheck(this, target, options, report).Run
            : new BodyFileCheck(this, target, options, report).Run;
        report.SetSummary("documents", bodies.Sum(input => check(input, cancellationToken)));
        return report.Build();
    }

    /// <summary>The schema of a body, or of the messages that a name stands for, of which a value must fit one.</summary>
    /// <exception cref="PlumblineException">The contract has no such body or message, or its schema is in a format that is not read.</exception>
    public JsonSchema SchemaOf(BodyTarget target) => new(Kind == ContractKind.AsyncApi ? MessageLookup.SchemaOf(this, target) : BodyLookup.SchemaOf(this, target), []);

    /// <summary>Null for a file that is something else.</summary>
    private static Document? ReadHar(Input input, CancellationToken cancellation)
    {
        var format = input.FormatUnder(ReadOptions.Payload);
        try
        {
            return format is null or DocumentFormat.Json && input.Read(ReadOptions.Payload with { Format = DocumentFormat.Json }, cancellation) is var document
                && Har.IsHar(document) ? document : null;
        }
        catch (SyntaxException error)
        {
            return format is null ? null : throw new PlumblineException(error.Cause, error.Location! with { Excerpt = null });
        }
    }

    private ReportBuilder StartReport(ValidationOptions options)
    {
        var report = options.StartReport();
        foreach (var flaw in Flaws)
        {
            report.Add(flaw);
        }

        return report;
    }
}
