using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Export;

/// <summary>A request's URL. Values are as on the wire, since Postman leaves escapes alone.</summary>
internal sealed class PostmanUrl
{
    private readonly string _baseUrl;
    private readonly List<string> _segments = [];
    private readonly List<PostmanField> _query;
    private readonly OrderedDictionary<string, PostmanField> _variables = [];
    private readonly UniqueNames _keys = new(StringComparer.Ordinal);

    public PostmanUrl(SampleRequest sample, string baseUrl, IEnumerable<PostmanField> credentials)
    {
        var (path, fixedQuery) = RequestWriter.TargetOf(sample.Operation);
        var inPath = sample.Parameters.Where(parameter => parameter.Parameter.In == ParameterLocation.Path).ToDictionary(parameter => parameter.Parameter.Name);
        var segments = path[1..].Split('/');

        // A segment that really starts with a colon must not name one of our variables.
        Array.ForEach(segments, segment => _keys.TryTake(segment.StartsWith(':') ? segment[1..].Split('.')[0] : ""));
        _baseUrl = baseUrl;
        _segments.AddRange(segments.Select(segment => Segment(segment, inPath)));
        _query =
        [
            .. Rows(fixedQuery, (key, text) => new PostmanField(key, text)),
            .. sample.Parameters.Where(parameter => parameter.Parameter.In is ParameterLocation.Query or ParameterLocation.QueryString)
                .SelectMany(parameter => Rows(parameter.Text, (key, text) => PostmanField.Of(parameter, key, "") with { Text = text })),
            .. credentials,
        ];
    }

    public void Write(JsonLayout json, bool isDescribed)
    {
        var query = string.Join('&', _query.Where(row => !row.IsDisabled).Select(row => row.Text is null ? row.Key : $"{row.Key}={row.Text}"));
        json.StartObject("url").Add("raw", $"{_baseUrl}/{string.Join('/', _segments)}{(query.Length == 0 ? "" : "?")}{query}")
            .AddIndented("host", Value.ArrayOf([Value.Of(_baseUrl)])).AddIndented("path", Value.ArrayOf(_segments.Select(Value.Of)));
        if (_query.Exists(row => isDescribed || !row.IsDisabled))
        {
            PostmanField.Write(json, "query", _query, isDescribed);
        }

        if (_variables.Count > 0)
        {
            PostmanField.Write(json, "variable", _variables.Values, isDescribed);
        }

        json.End();
    }

    private static IEnumerable<PostmanField> Rows(string query, Func<string, string?, PostmanField> row) =>
        query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)).Select(pair => row(pair[0], pair.ElementAtOrDefault(1)));

    // A path variable must start its segment, and only a full stop can end it early. Any other is filled in.
    private string Segment(string segment, Dictionary<string, SampleParameter> inPath)
    {
        var first = TypeModel.PathVariable().Match(segment);
        var name = first.Groups[1].Value;
        if (first is not { Success: true, Index: 0 } || segment[first.Length..] is not ("" or ['.', ..]))
        {
            return Filled(segment);
        }

        if (!_variables.TryGetValue(name, out var variable))
        {
            var key = _keys.Take(string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_')));
            _variables[name] = variable = PostmanField.Of(inPath[name], key, inPath[name].Text);
        }

        return $":{variable.Key}{Filled(segment[first.Length..])}";

        string Filled(string text) => PostmanText.Escaped(TypeModel.PathVariable().Replace(text, match => inPath[match.Groups[1].Value].Text));
    }
}
