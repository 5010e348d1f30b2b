using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>A request as a module for Node.js that calls <c>fetch</c>.</summary>
internal static class TypeScriptSample
{
    public static string Of(CodeRequest request)
    {
        var canHaveBody = request.Method is not ("GET" or "HEAD");
        var headers = request.Headers.Select(header => (Name: header.Key, Code: CodeRequest.Sum(header.Value, Secret)))
            .Concat(request.ContentType is { } type && canHaveBody ? [("Content-Type", CodeRequest.Quote(type))] : []).ToList();
        var body = request switch
        {
            { Parts: not null } => "form",
            { IsFile: true } => $"await openAsBlob(\"{CodeRequest.File}\")",
            { IsLiteral: true } => $"JSON.stringify({CodeRequest.Indent(request.Text!, "  ")})",
            { Text: { } text } => CodeRequest.Quote(text),
            _ => null,
        };
        string?[] lines =
        [
            request.IsFile || request.Parts?.Any(part => part.FileName is not null) == true ? "import { openAsBlob } from \"node:fs\";\n" : null,
            request.Parts is { } parts ? $"const form = new FormData();\n{string.Concat(parts.Select(Part))}" : null,
            $"const response = await fetch({CodeRequest.Sum(request.Url, Secret)}, {{",
            $"  method: {CodeRequest.Quote(request.Method)},",
            headers.Count == 0 ? null : $"  headers: {{\n{string.Concat(headers.Select(header => $"    {CodeRequest.Quote(header.Name)}: {header.Code},\n"))}  }},",
            body is null ? null : canHaveBody ? $"  body: {body}," : "  // This operation takes a body, which fetch cannot send with this method.",
            "});",
            "console.log(response.status, await response.text());",
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private static string Secret(CodePiece piece) => piece switch
    {
        { Credential.IsBasic: true } => $"Buffer.from(process.env.{piece.Variable} ?? \"\").toString(\"base64\")",
        { Credential.In: ParameterLocation.Query } => $"encodeURIComponent(process.env.{piece.Variable} ?? \"\")",
        { Text: "" } => $"process.env.{piece.Variable} ?? \"\"",
        _ => $"process.env.{piece.Variable}",
    };

    private static string Part(Field part)
    {
        var type = part.ContentType is null ? "" : $", {{ type: {CodeRequest.Quote(part.ContentType.ToString())} }}";
        var content = part.FileName is not null ? $"await openAsBlob(\"{CodeRequest.File}\"{type}), \"{CodeRequest.File}\""
            : part.ContentType is not null ? $"new Blob([{CodeRequest.Quote(part.Text)}]{type})"
            : CodeRequest.Quote(part.Text);
        return $"form.append({CodeRequest.Quote(part.Name)}, {content});\n";
    }
}
