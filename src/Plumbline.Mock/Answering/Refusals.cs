using System.Globalization;
using Plumbline.AspNetCore;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Answers a bad request with the contract's own error response, and says what was wrong with it.</summary>
internal sealed class Refusals(ReplyMaker maker)
{
    public const string Header = "X-Plumb-Violations";

    private const int LongestHeader = 4000;

    private static readonly string[] MessageNames = ["detail", "message", "error", "title"];

    /// <summary>Null for a request that is in order.</summary>
    public Reply? Of(RequestMessage request, Operation operation, List<Finding>? findings, Preferences wishes)
    {
        if (findings?.FindAll(finding => finding.Rule == ContractRules.MissingCredentials) is [_, ..] lacking || (lacking = Malformed(request, operation)) is not null)
        {
            var reply = Error(operation, Documented(operation, 401, 403) ?? 401, "The request lacks credentials", wishes, lacking);
            return reply.Has("WWW-Authenticate") || Challenge(operation) is not { } challenge ? reply : reply.With("WWW-Authenticate", challenge);
        }

        if (request.Body.Bytes is null)
        {
            return Error(operation, 413, "The body is too large, or cannot be unpacked", wishes);
        }

        if (findings?.FindAll(finding => finding.Severity == Severity.Error) is not [_, ..] violations)
        {
            return null;
        }

        var isMediaType = violations.Exists(violation => violation.Rule == ContractRules.UnknownMediaType);
        var isUnreadable = violations.Exists(violation => violation.Rule is ContractRules.Syntax or ContractRules.MissingBody
            || violation.Part?.StartsWith("request body", StringComparison.Ordinal) != true);
        var status = isMediaType ? Documented(operation, 415, 400, 422) ?? 415
            : (isUnreadable ? Documented(operation, 400, 422) : Documented(operation, 422, 400))
                ?? (violations.Exists(violation => violation.Part?.StartsWith("path", StringComparison.Ordinal) == true) ? Documented(operation, 404) : null) ?? 400;
        return Error(operation, status, "The request breaks the contract", wishes, violations);
    }

    /// <summary>The contract's response for a status, or else a problem. The violations go in a header, and in the body where its schema has room.</summary>
    public Reply Error(Operation operation, int status, string title, Preferences wishes, params IReadOnlyList<Finding> violations)
    {
        var listed = Value.Parse(System.Text.Encoding.UTF8.GetString(Problems.Json(status, title, violations, showsValues: true)))["violations"];
        var reason = violations is [var first, ..] ? Problems.Shorten($"{first.Part}: {first.Message}".TrimStart(':', ' ')) : title;
        var described = operation.ResponseFor(status);
        var own = described is not null
            ? maker.Make(described, status, wishes with { Example = null }, Manner.Static, new Content(IsAlwaysAcceptable: true) { Mend = (value, recipe) => Explain(value, recipe, status, reason, listed) })
            : null;
        var reply = own?.Status == status ? own : Reply.Problem(status, described is null ? title : $"{title}. {ReplyMaker.FlawOf(described)}", violations);
        return violations.Count == 0 ? reply : reply.With(Header, AsHeader(listed)) with { Violations = violations };
    }

    /// <summary>The first of the statuses that the operation lists outright, else the first if a range or the default covers it.</summary>
    private static int? Documented(Operation operation, params int[] statuses) =>
        statuses.Cast<int?>().FirstOrDefault(status => operation.ResponseFor(status!.Value)?.Status == $"{status}")
            ?? (operation.ResponseFor(statuses[0]) is null ? null : statuses[0] == 422 ? 400 : statuses[0]);

    private static IEnumerable<SecurityScheme> SchemesOf(Operation operation) =>
        operation.Security.SelectMany(alternative => alternative.Requirements).Select(requirement => requirement.Scheme);

    private static string? Challenge(Operation operation) => SchemesOf(operation).Select(scheme => scheme switch
    {
        { HttpScheme: "basic" } => "Basic realm=\"mock\"",
        { HttpScheme: "bearer" } or { Type: SecurityType.OAuth2 or SecurityType.OpenIdConnect } => "Bearer",
        _ => null,
    }).FirstOrDefault(challenge => challenge is not null);

    /// <summary>Any credential will do, but a scheme's name alone is none.</summary>
    private static List<Finding>? Malformed(RequestMessage request, Operation operation) =>
        !operation.AllowsAnonymous && request.Headers["Authorization"]?.Trim().ToLowerInvariant() is "bearer" or "basic" or ""
            && SchemesOf(operation).All(scheme => scheme.In is null)
            ? [new Finding(ContractRules.MissingCredentials, Severity.Error, "the Authorization header holds no credential") { Part = "credentials" }]
            : null;

    private static Value Explain(Value body, Recipe recipe, int status, string reason, Value violations)
    {
        Value Try(Value whole, string name, Value value) =>
            Graft.At(whole, JsonPointer.Append("", name), value) is var changed && recipe.Shape.Accepts(changed) ? changed : whole;
        body = ((string[])["status", "statusCode", "code"]).Where(name => body[name].IsInteger).Aggregate(body, (whole, name) => Try(whole, name, Value.Of(status)));
        var told = recipe.IsFromExample(body) ? null : Array.Find(MessageNames, name => body[name].Kind == ValueKind.String);
        body = told is null ? body : Try(body, told, Value.Of(reason));
        return violations.Count == 0 || body["violations"].Exists ? body : Try(body, "violations", violations);
    }

    private static string AsHeader(Value violations)
    {
        var items = violations.Items.Select(item => string.Concat(item.ToString().Select(letter =>
            letter is >= ' ' and <= '~' ? $"{letter}" : string.Create(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}"))));
        var length = 0;
        return $"[{string.Join(',', items.TakeWhile((item, position) => (length += item.Length) <= LongestHeader || position == 0))}]";
    }
}
