namespace Plumbline.Consumers;

/// <summary>How a file is laid out, so that new code looks like its neighbours.</summary>
internal sealed class Layout(SourceFile file)
{
    private readonly string _text = file.Text;

    /// <summary>One step of indentation: the commonest growth from a line to the next.</summary>
    public string Step => field ??= Lines.Zip(Lines.Skip(1), (line, next) => (Outer: Margin(line), Inner: Margin(next)))
        .Where(pair => pair.Inner.Length > pair.Outer.Length)
        .CountBy(pair => pair.Inner[pair.Outer.Length..]).OrderByDescending(step => step.Value).Select(step => step.Key)
        .FirstOrDefault(file.Language switch { Language.Go => "\t", Language.JavaScript => "  ", _ => "    " });

    /// <summary>What ends a statement.</summary>
    public string Terminator => field ??= file.Language is Language.CSharp or Language.Java
        || (file.Language is Language.JavaScript && Lines.Any(line => line.TrimEnd().EndsWith(';') || line.Contains("; //", StringComparison.Ordinal))) ? ";" : "";

    public char Quote => file.Language is Language.JavaScript or Language.Python && _text.AsSpan().Count('\'') > _text.AsSpan().Count('"') ? '\'' : '"';

    /// <summary>Whether an opening brace has a line of its own.</summary>
    public bool BracesStandAlone => file.Language != Language.Go && Lines.Count(line => line.Trim() == "{") > Lines.Count(line => line.TrimEnd().EndsWith(" {", StringComparison.Ordinal) && line.Trim() != "{");

    private string[] Lines => field ??= [.. _text.Split('\n', '\r').Where(line => line.TrimStart() is not ("" or ['*', ..]))];

    public int LineStart(int offset) => _text.AsSpan(0, offset).LastIndexOfAny('\n', '\r') + 1;

    public int LineEnd(int offset) => _text.AsSpan(offset).IndexOfAny('\n', '\r') is var length and >= 0 ? offset + length : _text.Length;

    public string IndentAt(int offset) => Margin(_text[LineStart(offset)..LineEnd(offset)]);

    public bool StartsLine(int offset) => _text.AsSpan(LineStart(offset)..offset).IsWhiteSpace();

    /// <summary>Whether only a semicolon or a comment follows on the line.</summary>
    public bool EndsLine(int offset) => _text.AsSpan(offset..LineEnd(offset)).TrimStart(" \t;") is [] or ['/', '/', ..] or ['#', ..];

    /// <summary>Code written with line feeds and leading tabs, in the line ends and indentation that hold at a place. Its first line is not indented.</summary>
    public string Fit(string code, int offset)
    {
        var end = LineEnd(offset) < _text.Length ? LineEnd(offset) : LineEnd(0);
        var newLine = _text.AsSpan(end) switch { ['\r', '\n', ..] => "\r\n", ['\r', ..] => "\r", _ => "\n" };
        var indent = IndentAt(offset);
        return string.Join(newLine, code.Split('\n').Select((line, index) =>
            index == 0 || (line == "" && index < code.AsSpan().Count('\n')) ? line : indent + string.Concat(Enumerable.Repeat(Step, line.Length - line.TrimStart('\t').Length)) + line.TrimStart('\t')));
    }

    /// <summary>A header and a block of one statement, for <see cref="Fit"/>.</summary>
    public string Block(string header, string statement) => $"{header}{(BracesStandAlone ? "\n" : " ")}{{\n\t{statement}\n}}";

    private static string Margin(string line) => line[..^line.TrimStart(' ', '\t').Length];
}
