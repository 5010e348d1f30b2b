using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.WebUtilities;

namespace Plumbline.Testing.Tests.Sample;

/// <summary>A request of a reproduction, with its query and body read into one set of fields, and not by Plumbline.</summary>
internal sealed partial class ParsedRequest
{
    private readonly string _description;

    public ParsedRequest(string method, string url, string? body, int status)
    {
        (Method, Body, Status, _description) = (method, body ?? "", status, $"{method} {url} {body} -> {status}");
        var address = url.Split('?', 2);
        AddEncoded(address.ElementAtOrDefault(1));
        if (address[0].EndsWith("/subscriptions", StringComparison.Ordinal))
        {
            AddEncoded(Body);
        }
        else if (address[0].EndsWith("/cover", StringComparison.Ordinal))
        {
            Add(Part().Matches(Body).Select(part => (part.Groups["name"].Value, part.Groups["content"].Value)));
        }
        else if (address[0].EndsWith("/imports", StringComparison.Ordinal))
        {
            AddRow();
        }
        else if (Body.StartsWith('{'))
        {
            foreach (var (name, value) in JsonNode.Parse(Body, documentOptions: new() { MaxDepth = 1024 })!.AsObject())
            {
                Fields[name] = value;
            }
        }
    }

    public string Method { get; }

    public string Body { get; }

    public int Status { get; }

    public Dictionary<string, JsonNode?> Fields { get; } = [];

    public string Text(string name) => Fields[name]?.ToString() ?? "";

    public int Length(string name) => Text(name).EnumerateRunes().Count();

    public double Number(string name) => double.TryParse(Text(name), CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    public string[]? Items(string name) => (Fields[name] as JsonArray)?.Select(item => item?.ToString() ?? "").ToArray();

    public override string ToString() => _description;

    [GeneratedRegex(@"; name=""?(?<name>\w+).*?\r\n\r\n(?<content>.*?)\r\n--", RegexOptions.Singleline)]
    private static partial Regex Part();

    [GeneratedRegex("""(?<=^|,)(?:"(?<cell>(?:[^"]|"")*)"|(?<cell>[^,]*))""")]
    private static partial Regex Cell();

    private void AddEncoded(string? text) => Add(QueryHelpers.ParseQuery(text).Select(pair => (pair.Key, pair.Value.ToString())));

    // A minimal import has one row. More rows leave no fields, and so match no minimum.
    private void AddRow()
    {
        if (Body.Split(["\r\n", "\n"], StringSplitOptions.RemoveEmptyEntries) is [var header, var row])
        {
            Add(Cell().Matches(header).Zip(Cell().Matches(row), (name, cell) => (name.Groups["cell"].Value, cell.Groups["cell"].Value))
                .Where(pair => pair.Item2 != ""));
        }
    }

    private void Add(IEnumerable<(string Name, string Value)> pairs)
    {
        foreach (var (name, value) in pairs)
        {
            Fields[name] = value;
        }
    }
}
