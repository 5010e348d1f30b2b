namespace Plumbline.Consumers;

/// <summary>Java's files and tokens. A <c>&gt;</c> never joins the next, so that type arguments can close together.</summary>
internal sealed partial class JavaParser(SourceFile file) : Parser(file)
{
    private const string TripleQuote = "\"\"\"";

    private static readonly Operators Punctuation = new("-> :: ... == != <= >= && || ++ -- += -= *= /= %= &= |= ^= << <<=");

    public ModuleSyntax Parse()
    {
        Advance();
        string? package = null;
        List<Syntax> body = [];
        while (!AtEnd)
        {
            var modifiers = Modifiers();
            if (Accept("package"))
            {
                package = DottedName();
            }
            else if (Is("import"))
            {
                body.Add(Import());
            }
            else if ((Is("module") || Is("open")) && Peek().Kind == TokenKind.Word)
            {
                break;
            }
            else
            {
                Member(modifiers, body);
            }
        }

        return new ModuleSyntax([.. body]) { Package = package, End = Source.Length };
    }

    protected override Token Scan()
    {
        var startsLine = SkipSpaceAndComments();
        return CharAt() switch
        {
            var c when StartsWord(c) => ScanWord(startsLine),
            '\0' or '\u001A' when Position >= Source.Length - 1 => new Token(TokenKind.End, "", Source.Length, Source.Length, true),
            '"' when CharAt(1) == '"' && CharAt(2) == '"' => ScanTextBlock(startsLine),
            '"' or '\'' => ScanQuoted(startsLine),
            var c when char.IsAsciiDigit(c) || (c == '.' && char.IsAsciiDigit(CharAt(1))) => ScanNumber(startsLine),
            _ => ScanPunctuation(Punctuation, startsLine),
        };
    }

    private Token ScanTextBlock(bool startsLine)
    {
        var start = Position;
        for (Position += TripleQuote.Length; CharAt() != '"' || CharAt(1) != '"' || CharAt(2) != '"'; Position += CharAt() == '\\' ? 2 : 1)
        {
            if (Position >= Source.Length)
            {
                throw Error("this text block is never closed", start);
            }
        }

        Position += TripleQuote.Length;
        return new Token(TokenKind.Special, TripleQuote, start, Position, startsLine);
    }

    /// <summary>One part for each line, so that each keeps its place though the indentation is gone.</summary>
    private TemplateSyntax TextBlock()
    {
        var token = Advance();
        var close = token.End - TripleQuote.Length;
        List<(int Start, int End)> lines = [];
        for (var end = LineEnd(token.Start); end < close;)
        {
            var start = end + (Source.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
            lines.Add((start, end = Math.Min(LineEnd(start), close)));
        }

        var margin = lines.Where(line => line.End == close || !Source.AsSpan(line.Start..line.End).IsWhiteSpace())
            .Select(line => line.End - line.Start - Source.AsSpan(line.Start..line.End).TrimStart().Length).DefaultIfEmpty().Min();
        var parts = lines.ConvertAll<Syntax>(line =>
        {
            var start = Math.Min(line.Start + margin, line.End);
            return new TextSyntax(Escapes.Decode(string.Concat(Source.AsSpan(start..line.End).TrimEnd(), line.End == close ? "" : "\n")), start) { Start = start, End = line.End };
        });
        return Finish(new TemplateSyntax([.. parts]), token.Start);
    }

    private ImportSyntax Import()
    {
        var start = Advance().Start;
        _ = Accept("static") || (Is("module") && Peek().Kind == TokenKind.Word && Accept("module"));
        var path = ExpectWord().Text;
        var last = "*";
        while (Accept("."))
        {
            path = last == "*" ? path : $"{path}.{last}";
            last = Accept("*") ? "*" : ExpectWord().Text;
        }

        Expect(";");
        return Finish(new ImportSyntax(path, last, last == "*" ? null : last), start);
    }

    private string DottedName()
    {
        var name = ExpectWord().Text;
        while (Accept("."))
        {
            name = $"{name}.{ExpectWord().Text}";
        }

        return name;
    }
}
