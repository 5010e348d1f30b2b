using System.Net;
using System.Text.RegularExpressions;

namespace Plumbline.Schema;

/// <summary>Finds what a GraphQL, SOAP or JSON-RPC request calls, since each sends all its operations to one URL.</summary>
internal static partial class CallNames
{
    /// <summary>One word, or null for any other request. A batch has its names joined by <c>+</c>.</summary>
    public static string? Of(HarRequest request, RequestTarget target)
    {
        var type = MediaType.Parse(request.Body.MimeType);
        var body = Parse(request);
        var name = type?.Essence == "application/graphql" ? GraphQl(null, request.Body.Source.AsString(), isPersisted: false)
            : body.Exists && body.Document.IsXml ? Soap(request, type, body)
            : body.Kind == ValueKind.Array ? string.Join('+', body.Items.Select(OfJson).OfType<string>().Distinct().Order(StringComparer.Ordinal))
            : OfJson(body) ?? GraphQl(Parameter(target, "operationName"), Parameter(target, "query"), Parameter(target, "extensions") is not null);
        return string.IsNullOrWhiteSpace(name) ? null : Gap().Replace(name, "_");
    }

    /// <summary>A request that does not parse is known by its URL alone.</summary>
    private static Value Parse(HarRequest request)
    {
        using var documents = RecordedPayload.Of(request.Body, request.Headers)?.Open("request", CancellationToken.None);
        return documents is not null && documents.MoveNext() && documents.Error is null ? documents.Current.Root : default;
    }

    private static string? OfJson(Value call) => call["jsonrpc"u8].Exists || (call["params"u8].Exists && call["id"u8].Exists)
        ? call["method"u8].AsString()
        : GraphQl(call["operationName"u8].AsString(), call["query"u8].AsString(), call["extensions"u8].Exists || call["variables"u8].Exists);

    /// <summary>A search has a <c>query</c> too, so its text must read as GraphQL.</summary>
    private static string? GraphQl(string? operationName, string? query, bool isPersisted)
    {
        var operation = Operation().Match(Ignored().Replace(query ?? "", " "));
        if (!string.IsNullOrEmpty(operationName) && (operation.Success || isPersisted))
        {
            return operationName;
        }

        return operation.Success ? operation.Groups[operation.Groups["name"].Success ? "name" : "field"].Value : null;
    }

    private static string? Soap(HarRequest request, MediaType? type, Value message)
    {
        var body = message["Envelope"u8]["Body"u8];
        var action = request.Headers.FirstOrDefault(header => header.Name.Equals("SOAPAction", StringComparison.OrdinalIgnoreCase))?.Text ?? type?["action"];
        return body.Exists && action?.Trim('"', ' ', '/').Split('/', '#', ':')[^1] is { Length: > 0 } name
            ? name
            : body.Members.Select(member => member.Name).FirstOrDefault(element => element is not ['@' or '#', ..]);
    }

    private static string? Parameter(RequestTarget target, string name) =>
        target.Query.Split('&').Select(pair => pair.Split('=', 2)).Where(pair => pair[0] == name).Select(pair => WebUtility.UrlDecode(pair[^1])).FirstOrDefault();

    /// <summary>Strings and comments, which may hold braces.</summary>
    [GeneratedRegex("""
        "(\\.|[^"\\])*"|#.*
        """)]
    private static partial Regex Ignored();

    /// <summary>The first operation, which may follow fragments, with its name or its first field.</summary>
    [GeneratedRegex("""
        ( (^ | ^\s*fragment\s[\s\S]*?\}) \s* (query|mutation|subscription)\b \s* (?<name>[A-Za-z_]\w*)? \s* (\([^)]*\))? \s* (@[^{]*)? | ^\s* )
        \{ \s* (\.\.\.\s*)? (\w+\s*:\s*)? (?<field>[A-Za-z_]\w*) \s* [\s,{}(@]
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Operation();

    [GeneratedRegex(@"[\s\p{C}]+")]
    private static partial Regex Gap();
}
