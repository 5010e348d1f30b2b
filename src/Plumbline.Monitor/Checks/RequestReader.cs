using System.Text;
using Plumbline.Contracts;
using Plumbline.Testing;
using static Plumbline.SettingValues;

namespace Plumbline.Monitor;

/// <summary>Reads an endpoint's URL, method, query and body.</summary>
internal static class RequestReader
{
    private const string AUrl = "a URL that starts with http:// or https://";

    public static Uri? BaseUrl(Value value, FileScope scope) => scope.Once("url", value, () =>
        scope.Values.Name(value)?.Trim() is { } text && UrlOrigin.IsUrl(text) && Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Query.Length <= 1
            ? url
            : throw Quiet($"{AUrl} and has no query", value));

    /// <summary>The request without its headers, and the URL that its path follows.</summary>
    public static (Uri BaseUrl, ApiRequest Request) Read(CheckKeys entry, Value target, FileScope scope, CheckSecrets secrets)
    {
        var (baseUrl, rest) = Split(target, BaseUrl(entry["base_url"], scope), scope);
        var method = scope.Values.Word(entry["method"])?.Trim().ToUpperInvariant() ?? "GET";
        var parts = rest.Split('#')[0].Split('?', 2);
        var request = new ApiRequest(Outgoing.IsToken(method) ? method : throw Expected("an HTTP method", entry["method"]), parts[0] is "" or ['/', ..] ? parts[0] : "/" + parts[0]);
        request.Query = parts.ElementAtOrDefault(1) ?? "";
        var written = Pairs.InQuery(request);
        var added = entry.Both("query").SelectMany(section => Mapping(section)).Reverse().DistinctBy(member => member.Name).Reverse()
            .Where(member => !written.Any(pair => Pairs.Name(pair) == member.Name));
        request.Query = string.Join('&', written.Concat(Encode(added, scope)));
        secrets.LearnPairs(Pairs.InQuery(request));
        secrets.LearnUser(baseUrl);
        ReadBody(entry, request, scope, secrets);
        return (baseUrl, request);
    }

    // The line may hold a password.
    private static PlumblineException Quiet(string expected, Value value) => new($"expected {expected}", value.Location with { Excerpt = null });

    private static IEnumerable<string> Encode(IEnumerable<Member> fields, FileScope scope) =>
        fields.SelectMany(field => FlowKeys.OneOrMany(field.Value).Select(value => Pairs.Encode(field.Name, scope.Text(value))));

    private static (Uri BaseUrl, string Target) Split(Value target, Uri? baseUrl, FileScope scope)
    {
        var text = scope.Text(target).Trim();
        if (!UrlOrigin.IsUrl(text))
        {
            return text.Split('?')[0].Contains("://", StringComparison.Ordinal) ? throw Quiet($"a path, or {AUrl}", target)
                : (baseUrl ?? scope.Options.HttpClient?.BaseAddress ?? throw Quiet($"{AUrl}, since there is no base_url", target), text);
        }

        var end = text.IndexOfAny(['/', '?', '#'], text.IndexOf("//", StringComparison.Ordinal) + 2) is var start and >= 0 ? start : text.Length;
        return (Uri.TryCreate(text[..end], UriKind.Absolute, out var origin) ? origin : throw Quiet("a valid URL", target), text[end..]);
    }

    private static void ReadBody(CheckKeys entry, ApiRequest request, FileScope scope, CheckSecrets secrets)
    {
        if (entry.OneOf("body", "form") is not { } key)
        {
            return;
        }

        var declared = entry.Both("headers").SelectMany(section => Mapping(section)).Where(header => header.Name.Equals("Content-Type", StringComparison.OrdinalIgnoreCase));
        var isForm = key == "form" || MediaType.Parse(declared.Select(header => scope.Text(header.Value)).LastOrDefault())?.Syntax == BodySyntax.Form;
        var body = entry[key];
        var text = body.Kind == ValueKind.String ? scope.Text(body) : isForm ? string.Join('&', Encode(Mapping(body), scope)) : scope.Expand(body).ToString();
        var json = isForm ? default : Readings.Json(text);
        secrets.LearnPairs(json.Exists ? [] : text.Split('&'));
        secrets.LearnFields(json);
        request.Body = Encoding.UTF8.GetBytes(text);
        request.Headers["Content-Type"] = isForm ? MediaType.Form.Essence : json.Exists ? MediaType.Json.Essence : text.TrimStart() is ['<', ..] ? "application/xml" : "text/plain; charset=utf-8";
    }
}
