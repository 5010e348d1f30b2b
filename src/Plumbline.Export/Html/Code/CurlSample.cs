using System.Text;
using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Export;

/// <summary>A request as a curl command for a POSIX shell, over several lines and with its secrets in variables.</summary>
internal static class CurlSample
{
    private static readonly ShellWords Shell = new([]);

    public static string Of(CodeRequest request)
    {
        var method = (request.Method, request.HasBody) switch
        {
            ("GET", false) => "",
            ("HEAD", false) => "-I ",
            _ => $"-X {Shell.Quote(request.Method)} ",
        };
        var globs = request.Url[0].Text.AsSpan().ContainsAny("[]{}") ? "-g " : "";
        List<string> lines = [$"curl {method}{globs}{Word(request.Url)}", .. request.Headers.Select(header => Header(header.Key, header.Value))];
        lines.AddRange(request.ContentType is { } type ? [$"-H {Shell.Quote($"Content-Type: {type}")}"] : []);
        lines.AddRange(request.Parts?.Select(Part) ?? []);
        var isPiped = request.Text is { } text && !text.Split('\n').All(line => ShellWords.IsPrintable(Encoding.UTF8.GetBytes(line)));
        lines.AddRange(request.IsFile ? [$"--data-binary @{CodeRequest.File}"]
            : isPiped ? ["--data-binary @-"]
            : request.Text is not null ? [$"--data-raw '{request.Text.Replace("'", @"'\''", StringComparison.Ordinal)}'"]
            : []);
        return (isPiped ? $"{Shell.Printf(Encoding.UTF8.GetBytes(request.Text!))} |\n" : "") + string.Join(" \\\n  ", lines);
    }

    private static string Header(string name, List<CodePiece> pieces) => pieces switch
    {
        [{ Credential.Scheme.HttpScheme: "basic" } login] => $"-u \"${login.Variable}\"",
        [{ Credential.Scheme.HttpScheme: "digest" } login] => $"--digest -u \"${login.Variable}\"",
        [{ Text: "", Variable: null }] => $"-H {Shell.Quote($"{name};")}",
        _ => $"-H {Word([pieces[0] with { Text = $"{name}: {pieces[0].Text}" }, .. pieces.Skip(1)])}",
    };

    private static string Word(IEnumerable<CodePiece> pieces) => string.Concat(pieces.Select(piece => piece.Variable is null ? Shell.Quote(piece.Text)
        : piece.Text.All(letter => char.IsAsciiLetterOrDigit(letter) || " :;=&?_-.%".Contains(letter)) ? $"\"{piece.Text}${piece.Variable}\""
        : $"{Shell.Quote(piece.Text)}\"${piece.Variable}\""));

    // Outside quotes, -F reads a file for text that starts with @ or <.
    private static string Part(Field part) =>
        part.FileName is not null ? $"-F {Shell.Quote($"{part.Name}=@{CodeRequest.File}{(part.ContentType is null ? "" : $";type={part.ContentType}")}")}"
        : part.ContentType is null ? $"--form-string {Shell.Quote($"{part.Name}={part.Text}")}"
        : $"-F {Shell.Quote($"{part.Name}=\"{part.Text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\";type={part.ContentType}")}";
}
