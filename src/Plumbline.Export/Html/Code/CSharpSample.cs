using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>A request as a C# program of top-level statements.</summary>
internal static class CSharpSample
{
    public static string Of(CodeRequest request)
    {
        var method = request.Method is "GET" or "POST" or "PUT" or "PATCH" or "DELETE" or "HEAD" or "OPTIONS"
            ? $"HttpMethod.{request.Method[0]}{request.Method[1..].ToLowerInvariant()}"
            : $"new HttpMethod({CodeRequest.Quote(request.Method)})";
        string[] lines =
        [
            "using var client = new HttpClient();",
            $"using var request = new HttpRequestMessage({method},\n    {CodeRequest.Sum(request.Url, Secret)});",
            .. request.Headers.Where(header => !IsOfContent(header.Key)).Select(header => Header("request", header.Key, header.Value)),
            .. Content(request),
            .. request.ContentType is { } type ? [$"request.Content.Headers.ContentType = {TypeOf(type)};"] : Array.Empty<string>(),
            .. request.Headers.Where(header => IsOfContent(header.Key)).Select(header =>
                (request.HasBody ? "" : "request.Content ??= new ByteArrayContent([]);\n") + Header("request.Content", header.Key, header.Value)),
            "",
            "using var response = await client.SendAsync(request);",
            "Console.WriteLine((int)response.StatusCode);",
            "Console.WriteLine(await response.Content.ReadAsStringAsync());",
        ];
        return string.Join('\n', lines);
    }

    private static bool IsOfContent(string name) => name.ToLowerInvariant()
        is "allow" or "expires" or "last-modified" or "content-disposition" or "content-language" or "content-location" or "content-md5" or "content-range";

    // HttpClient parses the headers that it knows, all of which lack the prefix, and refuses what it cannot read.
    private static string Header(string owner, string name, List<CodePiece> pieces) =>
        $"{owner}.Headers.{(name == "Accept" || name.StartsWith("X-", StringComparison.OrdinalIgnoreCase) ? "Add" : "TryAddWithoutValidation")}"
        + $"({CodeRequest.Quote(name)},{(pieces[^1].Variable is null ? " " : "\n    ")}{CodeRequest.Sum(pieces, Secret)});";

    private static string TypeOf(string type) =>
        type.Contains(';') ? $"System.Net.Http.Headers.MediaTypeHeaderValue.Parse({CodeRequest.Quote(type)})" : $"new({CodeRequest.Quote(type)})";

    private static string Secret(CodePiece piece) => piece.Credential switch
    {
        { IsBasic: true } => $"Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(Environment.GetEnvironmentVariable(\"{piece.Variable}\")!))",
        { In: ParameterLocation.Query } => $"Uri.EscapeDataString(Environment.GetEnvironmentVariable(\"{piece.Variable}\")!)",
        _ => $"Environment.GetEnvironmentVariable(\"{piece.Variable}\")",
    };

    private static string[] Content(CodeRequest request) => request switch
    {
        { Parts: { } parts } => ["request.Content = new MultipartFormDataContent", "{", .. parts.Select(Part), "};"],
        { IsFile: true } => [$"request.Content = new StreamContent(File.OpenRead(\"{CodeRequest.File}\"));"],
        { IsJson: true, Text: { } json } when !json.Contains("\"\"\"", StringComparison.Ordinal) =>
            [$"request.Content = new StringContent(\"\"\"\n    {CodeRequest.Indent(json, "    ")}\n    \"\"\");"],
        { Text: { } text } => [$"request.Content = new StringContent({CodeRequest.Quote(text)});"],
        _ => [],
    };

    private static string Part(Field part)
    {
        var content = part.FileName is null ? $"new StringContent({CodeRequest.Quote(part.Text)})" : $"new StreamContent(File.OpenRead(\"{CodeRequest.File}\"))";
        var type = part.ContentType is null ? "" : $" {{ Headers = {{ ContentType = {TypeOf(part.ContentType.ToString())} }} }}";
        return $"    {{ {content}{type}, {CodeRequest.Quote(part.Name)}{(part.FileName is null ? "" : $", \"{CodeRequest.File}\"")} }},";
    }
}
