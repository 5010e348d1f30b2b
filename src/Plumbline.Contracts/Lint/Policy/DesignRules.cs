namespace Plumbline.Contracts;

/// <summary>Conventions that a team may choose to hold its APIs to.</summary>
internal static class DesignRules
{
    private const LintFormats Http = LintFormats.Oas | LintFormats.Ctr;

    public static IReadOnlyList<LintRule> All { get; } =
    [
        new("problem-details", Severity.Warning, Http, ProblemDetails) { IsOnByDefault = false },
        new("no-inline-schema", Severity.Warning, Http, InlineSchemas) { IsOnByDefault = false },
        new("operation-rate-limit", Severity.Warning, LintFormats.Oas, RateLimits) { IsOnByDefault = false },
        new("ctr-rate-limit", Severity.Warning, LintFormats.Ctr, CtrRateLimits),
    ];

    // A reply to HEAD has no body, and a default response with no success beside it is the success.
    private static void ProblemDetails(LintContext context)
    {
        var errors = context.Parts.Operations.Where(operation => operation.Method != "HEAD").SelectMany(operation => operation.Responses.Where(response =>
            response.Status[0] is '4' or '5' || (response.Status == Response.Default && operation.Responses.Any(other => other.IsSuccess))));
        foreach (var response in errors.Where(response => response.Source.Exists && !response.Lost.HasFlag(LostParts.Content)).DistinctBy(response => Place(response.Source)))
        {
            if (!response.Content.Any(entry => entry.MediaType.Essence is "application/problem+json" or "application/problem+xml"))
            {
                var actual = response.Content.Count == 0 ? "has no body" : $"is {string.Join(" or ", response.Content.Select(entry => entry.MediaType.Essence))}";
                context.Report(response.Source, $"this error response {actual}, not application/problem+json", "Describe errors as RFC 9457 problem details.");
            }
        }
    }

    private static void InlineSchemas(LintContext context)
    {
        var bodies = context.Format == LintFormats.Oas2
            ? context.Index[ObjectKind.Parameter].Concat(context.Index[ObjectKind.Response])
            : context.Index[ObjectKind.MediaType].Where(media => media.OwnerKind is ObjectKind.RequestBody or ObjectKind.Response);
        var section = context.Format == LintFormats.Oas2 ? "definitions" : "components/schemas";
        foreach (var schema in bodies.SelectMany(body => InlineObjects(body.Value["schema"u8])))
        {
            context.Report(schema, "this body's object is defined inline, so it has no name to share or to generate code from", $"Move it under {section}, and refer to it.");
        }
    }

    private static IEnumerable<Value> InlineObjects(Value schema) =>
        schema["properties"u8].Count > 0 ? [schema]
        : schema.Kind != ValueKind.Object ? []
        : ((string[])["allOf", "anyOf", "oneOf"]).SelectMany(keyword => schema[keyword].Items).Prepend(schema["items"u8]).SelectMany(InlineObjects);

    private static void RateLimits(LintContext context)
    {
        foreach (var operation in HasLimitKey(context.Root) || HasLimitKey(context.Root["info"u8]) ? [] : context.Parts.Operations)
        {
            if (!HasLimitKey(operation.Source) && !operation.Responses.Any(response => response.Status == "429" || response.Headers.Any(header => NamesLimit(header.Name))))
            {
                context.Report(operation.Key, $"{operation.Name} says nothing of a rate limit",
                    $"Document a 429 response or a RateLimit header, or add {CtrEndpoints.RateLimitKey}.", operation: operation.Name);
            }
        }
    }

    private static void CtrRateLimits(LintContext context)
    {
        foreach (var operation in context.Parts.Operations.Where(operation => !operation.Source[CtrEndpoints.RateLimitKey].Exists))
        {
            context.Report(operation.Key, $"{operation.Name} has no rate_limit", "Add one, such as rate_limit: {requests: 100, window: 60s}.", operation: operation.Name);
        }
    }

    private static bool HasLimitKey(Value owner) => owner.Members.Any(member => ContractSource.IsExtension(member) && NamesLimit(member.Name));

    private static bool NamesLimit(string name) => Names.Plain(name).Contains("ratelimit", StringComparison.Ordinal);

    private static (Document, int) Place(Value value) => (value.Document, value.Index);
}
