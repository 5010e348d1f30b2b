using System.Text;
using System.Text.RegularExpressions;

namespace Plumbline.Testing;

/// <summary>Writes a sequence as a shell script of curl commands, in which later ones use the ids that earlier ones get.</summary>
internal sealed partial class Scripts(ApiClient client, Func<Step, Draft> draftOf)
{
    // Digits, so that it can stand for a number as well as for text.
    private const long FirstMarker = 730_194_628_550;

    public Reproduction Of(Trail last)
    {
        var exchanges = last.Backwards.Reverse().ToList();
        List<Source> sources = [.. exchanges.SelectMany(exchange => exchange.Step.Bindings.Where(binding => binding.TargetsIn(exchange.Step.Case.Draft).Any()))
            .Select(binding => binding.Source with { IsNew = false })
            .Where(source => source.Kind != SourceKind.Request && source.ValueIn(last).Kind < ValueKind.Array).Distinct()];
        var variables = sources.Select((source, position) => (Literal: $"{FirstMarker + position}", Variable: sources.Count == 1 ? "id" : $"id{position + 1}")).ToList();
        var (written, lines) = (new List<TestCase>(), new List<string>());
        foreach (var exchange in exchanges)
        {
            Value ValueOf(Source source) => sources.IndexOf(source with { IsNew = false }) is >= 0 and var position ? Value.Of(variables[position].Literal)
                : source.Kind == SourceKind.Request ? written[source.Step].Draft[new Spot(source.Part, source.Name)] : source.ValueIn(last);
            written.Add(Session.Bind(exchange.Step, draftOf(exchange.Step), ValueOf) ?? exchange.Sent);
            var command = Curl.Command(Overlay(exchange, written[^1].Request), client, variables);
            List<(string Variable, string Filter)> taken = [.. sources.Index().Where(entry => entry.Item.Step == exchange.Index)
                .Select(entry => (variables[entry.Index].Variable, FilterFor(entry.Item, exchange)))];
            var quiet = CurlWord().Replace(command, taken.Exists(entry => entry.Filter.StartsWith("grep -i", StringComparison.Ordinal)) ? "curl -s -i " : "curl -s ", 1);
            lines.AddRange(taken switch
            {
                [] => [exchange == last ? command : $"{quiet} >/dev/null"],
                [var (variable, filter)] => [$"{variable}=$({quiet} | {filter})"],
                _ => [$"reply=$({quiet})", .. taken.Select(entry => $"{entry.Variable}=$(printf %s \"$reply\" | {entry.Filter})")],
            });
        }

        return new Reproduction(string.Join('\n', lines), [.. exchanges.Select(Describe)]);
    }

    /// <summary>The request that was sent, with its credentials and what hooks added, but with the values of another.</summary>
    private static ApiRequest Overlay(Trail exchange, ApiRequest other)
    {
        var (request, planned) = (exchange.Response.Request.Copy(), exchange.Sent.Request);
        request.Path = request.Path.Replace(planned.Path, other.Path, StringComparison.Ordinal);
        request.Query = planned.Query.Length == 0 ? request.Query : request.Query.Replace(planned.Query, other.Query, StringComparison.Ordinal);
        request.Body = request.Body.GetValueOrDefault().Span.SequenceEqual(planned.Body.GetValueOrDefault().Span) ? other.Body : request.Body;
        foreach (var (name, text) in other.Headers.Where(header => planned.Headers.TryGetValue(header.Key, out var old)
            && old != header.Value && request.Headers.ContainsKey(header.Key)))
        {
            request.Headers[name] = text;
        }

        return request;
    }

    private static string Quoted(string text) => $"'{VisibleText.Of(text).Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>Uses only tools that every system has, unless they would pick the wrong value.</summary>
    private static string FilterFor(Source source, Trail exchange)
    {
        if (source.Kind != SourceKind.Body)
        {
            var header = $"grep -i {Quoted($"^{(source.Kind == SourceKind.Location ? "location" : source.Name)}:")} | tr -d '\\r'";
            return source.Kind == SourceKind.Location ? $"{header} | sed 's|[?#].*||; s|/$||; s|.*/||'" : $"{header} | sed 's/^[^:]*: *//'";
        }

        var (name, value) = (JsonPointer.Steps(source.Name).LastOrDefault() ?? "", source.ValueIn(exchange).AsText());
        var isFirstOfItsName = name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-')
            && Regex.Match(exchange.Response.Text, $"\"{name}\" *:([^,}}\\n]*)").Groups[1].Value.Replace("\"", "", StringComparison.Ordinal)
                .Replace(" ", "", StringComparison.Ordinal) == value;
        var path = string.Concat(JsonPointer.Steps(source.Name)
            .Select(step => step.Length > 0 && step.All(char.IsAsciiDigit) ? $"[{step}]" : $"[{JsonText.Quote(step)}]"));
        return isFirstOfItsName ? $"grep -o '\"{name}\" *:[^,}}]*' | head -n 1 | cut -d: -f2- | tr -d '\" '"
            : exchange.Body.Document.IsXml ? $"grep -o {Quoted($"<{name}>[^<]*")} | head -n 1 | cut -d'>' -f2"
            : $"jq -r {Quoted("." + path)}";
    }

    [GeneratedRegex(@"(?<=^|' \| )curl ")]
    private static partial Regex CurlWord();

    private SentRequest Describe(Trail exchange)
    {
        var request = exchange.Response.Request;
        var url = $"{client.BaseUrl.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/')}{request.Target}";
        return new SentRequest(request.Method, client.Mask(url),
            request.Body is { } body ? client.Mask(Encoding.UTF8.GetString(body.Span)) : null, exchange.Response.Status);
    }
}
