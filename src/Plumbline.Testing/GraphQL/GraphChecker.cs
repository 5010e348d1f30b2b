using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Runs the chosen checks on one GraphQL exchange. Thread-safe.</summary>
internal sealed class GraphChecker(TestOptions options)
{
    private readonly HashSet<string> _chosen = CheckNames.Chosen(options);

    public List<Failure> Check(GraphExchange exchange)
    {
        var response = exchange.Response;
        List<Failure> failures = response switch
        {
            { Status: 0 } => [new(CheckNames.ServerError, response.TimedOut ? "timeout" : "dropped", response.Failure!) { IsOpaque = true }],
            { Status: >= 500 } => [new(CheckNames.ServerError, $"{response.Status}", $"answered {response.Status}") { IsOpaque = true }],
            _ => [.. Format(exchange), .. exchange.Case.Fault is { } fault ? Refusal(exchange, fault) : Errors(exchange)],
        };
        if (response.Elapsed > options.MaxResponseTime)
        {
            failures.Add(new Failure(CheckNames.ResponseTime, "",
                $"took {response.Elapsed.TotalMilliseconds:0} ms, over the limit of {options.MaxResponseTime.Value.TotalMilliseconds:0} ms"));
        }

        return [.. failures.Where(failure => _chosen.Contains(failure.Rule)).DistinctBy(failure => (failure.Rule, failure.Identity))];
    }

    private static IEnumerable<Failure> Format(GraphExchange exchange)
    {
        var (response, data) = (exchange.Response, exchange.Reply["data"u8]);
        var type = MediaType.Parse(response.Header("Content-Type"))?.Essence;
        if (data.Kind == ValueKind.Object ? !response.IsSuccess : response.IsSuccess && type == GraphEndpoint.ResponseType && !data.Exists && exchange.Errors.Any())
        {
            yield return new(CheckNames.Status, $"{response.Status}", $"answered {response.Status} {(data.Exists ? "with data; expected 2xx" : "without data; expected 4xx")}")
            {
                Severity = Severity.Warning,
            };
        }

        // Any other refusal may come from a gateway, which need not speak GraphQL.
        if ((!response.IsSuccess && type != GraphEndpoint.ResponseType) || response.IsTruncated)
        {
            yield break;
        }

        if (type is not (GraphEndpoint.ResponseType or "application/json"))
        {
            yield return new(CheckNames.ContentType, type ?? "", $"answered {(type is null ? "without a media type" : "in " + type)}; expected application/json or {GraphEndpoint.ResponseType}");
        }

        if (!exchange.Reply.Exists)
        {
            yield return new(CheckNames.Schema, "syntax", "the reply is not JSON") { Part = "reply" };
            yield break;
        }

        foreach (var finding in GraphReplyCheck.Run(exchange.Reply, exchange.Call))
        {
            var steps = JsonPointer.Steps(finding.Pointer!).ToList();
            var field = steps is ["data", _, ..] ? exchange.FieldAt(steps.Skip(1)) : null;
            yield return new(CheckNames.Schema, $"{field?.Coordinate ?? Acceptance.WithoutPositions(finding.Pointer)} {finding.Rule}", finding.Message)
            {
                Severity = finding.Severity,
                Part = "reply",
                Pointer = finding.Pointer,
                Source = field?.Key ?? default,
            };
        }
    }

    private static IEnumerable<Failure> Refusal(GraphExchange exchange, string fault) => exchange.Response.IsSuccess && exchange.Reply["data"u8].Exists && !exchange.Errors.Any()
        ? [new(CheckNames.NegativeData, fault, $"answered {exchange.Response.Status} without errors to an invalid request: {fault}")]
        : [];

    private static IEnumerable<Failure> Errors(GraphExchange exchange)
    {
        foreach (var error in exchange.Errors)
        {
            var (field, message) = (exchange.FieldAt(error["path"u8].Items.Select(step => step.AsText() ?? "")), GraphErrors.MessageOf(error));
            Failure? failure = GraphErrors.KindOf(error) switch
            {
                GraphErrorKind.Internal => new(CheckNames.ServerError, $"{field} {GraphErrors.SignOf(error)}", $"an internal error in {field}: {message}"),
                GraphErrorKind.PerhapsInternal => new(CheckNames.ServerError, $"{field} coded", $"an error with an internal code in {field}: {message}") { Severity = Severity.Warning },
                GraphErrorKind.BrokenSchema => new(CheckNames.Schema, $"{field} resolver", $"the resolver of {field} broke the schema: {message}"),
                GraphErrorKind.UnknownName => new(CheckNames.PositiveData, message, $"the server's schema is not this one: {message}"),
                _ => null,
            };
            if (failure is not null)
            {
                yield return failure with { Source = field.Key };
            }
        }

        if (IsRefusedWithoutReason(exchange))
        {
            var said = exchange.Errors.Select(GraphErrors.MessageOf).FirstOrDefault() is { } message ? ": " + message : "";
            yield return new(CheckNames.PositiveData, "", $"answered {exchange.Response.Status} without data to a valid request{said}") { Severity = Severity.Warning };
        }
    }

    // The values of custom scalars are guesses, and an error that states a rule is the API's right.
    private static bool IsRefusedWithoutReason(GraphExchange exchange) => exchange is { Case.IsOrdinary: true, Response.Status: 200 or 400 or 406 or 415 or 422 }
        && !exchange.Reply["data"u8].Exists && (exchange.Errors.Any() || !exchange.Response.IsSuccess) && !HasGuess(exchange.Case.Root)
        && exchange.Errors.All(error => GraphErrors.KindOf(error) is GraphErrorKind.Unclear or GraphErrorKind.Invalid);

    private static bool HasGuess(GraphPick pick) => pick.Arguments.Exists(argument => HasGuess(argument.Type.Named, argument.Value)) || pick.Children.Exists(HasGuess);

    private static bool HasGuess(GraphType type, Value value) => type.IsCustomScalar || value.Items.Any(item => HasGuess(type, item))
        || value.Members.Any(member => HasGuess(type.Members[member.Name].Type.Named, member.Value));
}
