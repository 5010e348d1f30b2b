using System.Net;
using System.Text.RegularExpressions;
using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>Puts an answer that is of no use into words.</summary>
internal static partial class BrokerRefusal
{
    private const int LongestQuote = 600;

    public static string Explain(ApiResponse response, Value json, bool hasCredentials, string? whenMissing, Func<string, string> mask)
    {
        if (response.Failure is { } failure)
        {
            return failure;
        }

        var isPage = !json.Exists && response.Text.AsSpan().TrimStart().StartsWith('<');
        var advice = response.Status switch
        {
            401 when hasCredentials => "the credentials were refused",
            401 => "the broker needs credentials; set PACT_BROKER_TOKEN, or PACT_BROKER_USERNAME and PACT_BROKER_PASSWORD",
            403 => "these credentials may not do this; they may be for reading only",
            404 when whenMissing is not null => whenMissing,
            >= 300 and < 400 => $"it redirects to {UrlMask.Apply(response.Header("Location") ?? "nowhere")}; check the broker's URL",
            _ when isPage => "a web page came in place of JSON, perhaps from a proxy or a login screen",
            _ when response.IsTruncated => "the answer is too large",
            _ when response.IsSuccess => "it is not the JSON of a Pact Broker",
            _ => null,
        };
        var said = json.Exists ? string.Join("; ", Complaints(json).Distinct()) : isPage ? WebUtility.HtmlDecode(Title().Match(response.Text).Groups[1].Value) : response.Text;
        said = Spaces().Replace(mask(said), " ").Trim();
        said = said.Length > LongestQuote ? said[..LongestQuote] + "…" : said;
        return $"the answer is {response.Status}{(advice is null ? "" : $": {advice}")}{(said == "" ? "" : advice is null ? $": {said}" : $" ({said})")}";
    }

    private static IEnumerable<string> Complaints(Value json)
    {
        var errors = json["errors"];
        IEnumerable<string?> complaints =
        [
            .. json["notices"].Items.Where(notice => notice["type"].AsString() == "error").Select(notice => notice["text"].AsString()),
            .. errors.Items.Select(Sentence),
            .. errors.Members.SelectMany(field => (field.Value.Kind == ValueKind.Array ? field.Value.Items.ToList() : [field.Value])
                .Select(error => $"{field.Name} {Sentence(error)}")),
            json["error"].Exists ? Sentence(json["error"]) : null,
        ];
        return complaints.OfType<string>().DefaultIfEmpty(json["detail"].AsString() ?? json["title"].AsString() ?? json["message"].AsString() ?? "");
    }

    // An error is plain text, an entry of application/problem+json, or an internal error with a reference.
    private static string Sentence(Value error) => error.AsString()
        ?? (error["detail"].AsString() is { } detail ? $"{error["pointer"].AsString() ?? error["parameter"].AsString()} {detail}".Trim() : null)
        ?? error["message"].AsString() ?? error.ToString();

    [GeneratedRegex("<title>([^<]*)", RegexOptions.IgnoreCase)]
    private static partial Regex Title();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
