using System.Text;

namespace Plumbline.Contracts;

/// <summary>A pattern in an override's <c>files</c>. One without a slash is held against the file's name alone.</summary>
internal sealed class FileGlob
{
    private readonly Func<string, bool> _matches;
    private readonly bool _isNegated;

    /// <exception cref="PlumblineException">A bracket is not closed.</exception>
    public FileGlob(string glob)
    {
        _isNegated = glob is ['!', not '(', ..];
        glob = _isNegated ? glob[1..] : glob;
        var body = Translate(glob.StartsWith("./", StringComparison.Ordinal) ? glob[2..] : glob);
        _matches = RulesetPatterns.Compile($"{(glob.Contains('/') ? "^" : "(?:^|/)")}{body}$", "");
    }

    /// <param name="path">From the ruleset's folder, with forward slashes.</param>
    public bool Matches(string path) => _matches(path) != _isNegated;

    private static string Translate(string glob)
    {
        var pattern = new StringBuilder();
        var open = new Stack<(char Closer, string Ending)>();
        for (var position = 0; position < glob.Length;)
        {
            var rest = glob.AsSpan(position);
            var closer = open.TryPeek(out var group) ? group.Closer : '\0';
            var (length, text) = rest switch
            {
                ['*', '*', '/', ..] => (3, "(?:.*/)?"),
                ['*', '*'] => (2, ".*"),
                ['!', '(', ..] => (2, Open(')', ")(?:[/.]|$))[^/]*", "(?!(?:")),
                ['@' or '?' or '+' or '*', '(', ..] => (2, Open(')', rest[0] == '@' ? ")" : $"){rest[0]}", "(?:")),
                ['{', ..] when rest.IndexOf('}') is var end and > 0 && rest[..end].Contains(',') => (1, Open('}', ")", "(?:")),
                [var next, ..] when next == closer => (1, open.Pop().Ending),
                [',', ..] when closer == '}' => (1, "|"),
                ['|', ..] when closer == ')' => (1, "|"),
                ['*', ..] => (1, "[^/]*"),
                ['?', ..] => (1, "[^/]"),
                ['[', var first, ..] when rest.IndexOf(']') is var end and > 1 => (end + 1, $"[{(first == '!' ? '^' : first)}{rest[2..end]}]"),
                ['\\', var escaped, ..] => (2, RulesetPatterns.Literal(escaped)),
                _ => (1, RulesetPatterns.Literal(rest[0])),
            };
            pattern.Append(text);
            position += length;
        }

        return open.Count == 0 ? pattern.ToString() : throw new PlumblineException($"the pattern {JsonText.Quote(glob)} lacks a '{open.Peek().Closer}'");

        string Open(char closer, string ending, string beginning)
        {
            open.Push((closer, ending));
            return beginning;
        }
    }
}
