using System.Text.RegularExpressions;
using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>A request as a Python script that uses the package <c>requests</c>.</summary>
internal static partial class PythonSample
{
    [GeneratedRegex("""
        "(?:[^"\\]|\\.)*"|true|false|null
        """)]
    private static partial Regex StringOrWord { get; }

    public static string Of(CodeRequest request)
    {
        var headers = request.Headers.Select(header => (Name: header.Key, Code: CodeRequest.Sum(header.Value, Secret)))
            .Concat(request.ContentType is { } type ? [("Content-Type", CodeRequest.Quote(type))] : []).ToList();
        var isNamed = request.Method is "GET" or "POST" or "PUT" or "PATCH" or "DELETE" or "HEAD" or "OPTIONS";
        string?[] lines =
        [
            request.Secrets.Any(piece => piece.Credential!.IsBasic) ? "import base64" : null,
            request.Secrets.Any() ? "import os" : null,
            request.Url.Count > 1 ? "import urllib.parse" : null,
            "import requests\n",
            isNamed ? $"response = requests.{request.Method.ToLowerInvariant()}(" : $"response = requests.request(\n    {CodeRequest.Quote(request.Method)},",
            $"    {CodeRequest.Sum(request.Url, Secret)},",
            headers.Count == 0 ? null : $"    headers={{\n{string.Concat(headers.Select(header => $"        {CodeRequest.Quote(header.Name)}: {header.Code},\n"))}    }},",
            Body(request),
            ")",
            "print(response.status_code, response.text)",
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private static string? Body(CodeRequest request) => request switch
    {
        { Parts: { } parts } => $"    files=[\n{string.Concat(parts.Select(Part))}    ],",
        { IsFile: true } => $"    data=open(\"{CodeRequest.File}\", \"rb\"),",
        { IsLiteral: true } => $"    json={CodeRequest.Indent(StringOrWord.Replace(request.Text!, match => Word(match.Value)), "    ")},",
        { Text: { } text } => $"    data={CodeRequest.Quote(text)}.encode(),",
        _ => null,
    };

    private static string Word(string json) => json switch
    {
        "true" => "True",
        "false" => "False",
        "null" => "None",
        _ => json,
    };

    private static string Secret(CodePiece piece) => piece.Credential switch
    {
        { IsBasic: true } => $"base64.b64encode(os.environ[\"{piece.Variable}\"].encode()).decode()",
        { In: ParameterLocation.Query } => $"urllib.parse.quote_plus(os.environ[\"{piece.Variable}\"])",
        _ => $"os.environ[\"{piece.Variable}\"]",
    };

    private static string Part(Field part)
    {
        var content = part.FileName is null ? $"None, {CodeRequest.Quote(part.Text)}" : $"\"{CodeRequest.File}\", open(\"{CodeRequest.File}\", \"rb\")";
        return $"        ({CodeRequest.Quote(part.Name)}, ({content}{(part.ContentType is null ? "" : $", {CodeRequest.Quote(part.ContentType.ToString())}")})),\n";
    }
}
