using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>The checks on whether a request was let in: invalid ones, unknown methods and missing credentials must not be, and valid ones should.</summary>
internal static class Acceptance
{
    public static void Check(Trail exchange, List<Failure> failures)
    {
        var failure = exchange.Sent.Draft.Probe?.Kind switch
        {
            ProbeKind.Method => OfMethod(exchange),
            ProbeKind.NoCredentials => LetIn(exchange, "none", "with no credentials"),
            ProbeKind.InvalidCredentials => LetIn(exchange, "invalid", "with made-up credentials"),
            ProbeKind.LesserCredentials => exchange.Response.LackedScope ? LetIn(exchange, "scope", "with a token that lacks the required scope") : null,
            _ => exchange.Sent.Flaw is { } flaw ? OfInvalid(exchange, flaw) : OfValid(exchange),
        };
        if (failure is not null)
        {
            failures.Add(failure);
        }
    }

    /// <summary>A pointer that is the same for every item of a list.</summary>
    public static string WithoutPositions(string? pointer) =>
        JsonPointer.From(JsonPointer.Steps(pointer ?? "").Select(step => step.Length > 0 && step.All(char.IsAsciiDigit) ? "*" : step));

    private static Failure? LetIn(Trail exchange, string identity, string how) => !exchange.Response.IsSuccess ? null
        : new Failure(CheckNames.IgnoredAuth, identity, $"answered {exchange.Response.Status} {how}") { Source = exchange.Operation.SecuritySource };

    // Most frameworks answer 404 for a method that they have no route for, which refuses it all the same.
    private static Failure? OfMethod(Trail exchange) => exchange.Response switch
    {
        { IsSuccess: true } => new Failure(CheckNames.UnsupportedMethod, "accepted",
            $"answered {exchange.Response.Status} to {exchange.Method}, which the path does not have; expected 405"),
        { Status: 405 } when exchange.Response.Header("Allow") is null =>
            new Failure(CheckNames.UnsupportedMethod, "allow", "answered 405 without the Allow header") { Severity = Severity.Warning },
        { Status: 404 } when !exchange.Operation.Path.Contains('{') =>
            new Failure(CheckNames.UnsupportedMethod, "404", "answered 404 to a method that the path does not have; expected 405") { Severity = Severity.Warning },
        _ => null,
    };

    private static Failure? OfInvalid(Trail exchange, Flaw flaw)
    {
        // Many date parsers roll 30 February over into March.
        var isImpossibleDay = flaw is { Keyword: "format", Value.Kind: ValueKind.String } && flaw.Value.GetString() is [_, _, _, _, '-', '0', '2', '-', '3', ..];
        if (!exchange.Response.IsSuccess || flaw.Spot is not { } spot || !(flaw.IsPlain || isImpossibleDay))
        {
            return null;
        }

        var parameter = exchange.Operation.Parameters.ElementAtOrDefault(spot.Part);
        var rule = flaw.Keyword == RequestJudge.Missing && parameter?.In == ParameterLocation.Header ? CheckNames.MissingHeader : CheckNames.NegativeData;
        var part = parameter?.Label ?? "request body";
        return new Failure(rule, $"{part} {WithoutPositions(spot.Pointer)} {flaw.Keyword} {flaw.Detail}",
            $"answered {exchange.Response.Status} to an invalid request: {flaw.Description}")
        {
            Severity = flaw.IsPlain ? Severity.Error : Severity.Warning,
            Part = part,
            Pointer = spot.Pointer.Length == 0 ? null : spot.Pointer,
            Source = flaw.Source.Exists ? flaw.Source : parameter?.Key ?? default,
        };
    }

    // The other refusals are about who asks, or about the API's state.
    private static Failure? OfValid(Trail exchange) => exchange.Response.Status is not (400 or 405 or 406 or 415 or 422) || exchange.Sent.Draft.IsEdgy
        || exchange.Step.Bindings.Any(binding => binding.IsRepeat) || Uniqueness.IsConflict(exchange.Response) ? null
        : new Failure(CheckNames.PositiveData, "", $"answered {exchange.Response.Status} to a valid request")
        {
            Severity = Severity.Warning,
            IsOpaque = true,
            Hint = exchange.Sent.Plan.Sites.Where(site => IsTooLongOnlyInUnits(exchange.Sent.Draft[site.Spot], site.Shape))
                .Select(site => $"{exchange.Sent.Plan.NameOf(site.Spot)} is within its maxLength in code points, as the contract counts; the API seems to count UTF-16 units or bytes")
                .FirstOrDefault(),
        };

    private static bool IsTooLongOnlyInUnits(Value value, Shape shape) =>
        value.Kind == ValueKind.String && shape.Variants.SelectMany(variant => variant.Parts).Any(part => value.Utf8.Length > part.String?.MaxLength);
}
