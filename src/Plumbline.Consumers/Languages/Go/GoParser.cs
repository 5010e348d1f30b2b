namespace Plumbline.Consumers;

/// <summary>Parses Go. This part has the tokens, and a file's declarations.</summary>
/// <remarks>No semicolons are inserted: a token that starts a line continues nothing that could have ended before it.</remarks>
internal sealed partial class GoParser(SourceFile file) : Parser(file)
{
    private static readonly Operators Punctuation = new("+= -= *= /= %= &= |= ^= << >> &^ <<= >>= &^= && || <- ++ -- == != <= >= := ...");

    public ModuleSyntax ParseModule()
    {
        Advance();
        Expect("package");
        var package = ExpectWord().Text;
        List<Syntax> body = [];
        while (!AtEnd)
        {
            if (Is("func"))
            {
                body.Add(FunctionDeclaration());
            }
            else if (!Accept(";") && !Declaration(body))
            {
                throw Unexpected("a declaration");
            }
        }

        return Finish(new ModuleSyntax([.. body]) { Package = package }, 0);
    }

    protected override Token Scan()
    {
        var startsLine = SkipSpaceAndComments();
        var c = CharAt();
        return Position >= Source.Length ? new Token(TokenKind.End, "", Source.Length, Source.Length, true)
            : StartsWord(c) ? ScanWord(startsLine)
            : char.IsAsciiDigit(c) || (c == '.' && char.IsAsciiDigit(CharAt(1))) ? ScanNumber(startsLine)
            : c is '"' or '\'' ? ScanQuoted(startsLine)
            : c == '`' ? ScanRaw(startsLine)
            : ScanPunctuation(Punctuation, startsLine);
    }

    private Token ScanRaw(bool startsLine)
    {
        var start = Position;
        var close = Source.IndexOf('`', start + 1);
        Position = close >= 0 ? close + 1 : throw Error("this string is never closed", start);
        return new Token(TokenKind.Text, Source[(start + 1)..close], start, Position, startsLine);
    }

    private bool Continues(string text) => !Token.StartsLine && Is(text);

    private bool AtStatementEnd => Token.StartsLine || Is(";") || Is("}") || Is(")");

    /// <summary>Adds what an import, type, var or const declares, if one stands here.</summary>
    private bool Declaration(List<Syntax> into)
    {
        if (Token is not { Kind: TokenKind.Word, Text: "import" or "type" or "var" or "const" })
        {
            return false;
        }

        var keyword = Advance();
        var isGroup = Accept("(");
        while (!isGroup || !Accept(")"))
        {
            var start = isGroup ? Token.Start : keyword.Start;
            into.Add(Finish(keyword.Text switch { "import" => Import(), "type" => TypeDeclaration(), _ => Variables() }, start));
            if (!isGroup)
            {
                break;
            }

            Accept(";");
        }

        return true;
    }

    private ImportSyntax Import()
    {
        var name = Token.Kind == TokenKind.Word || Is(".") ? Advance().Text : null;
        var path = Token.Kind == TokenKind.Text ? Advance().Text : throw Unexpected("the path of a package");
        return name == "." ? new ImportSyntax(path, "*", null) : new ImportSyntax(path, null, name ?? PackageName(path));
    }

    /// <summary>The name that convention gives to the package at a path, which leaves out a version and a <c>go-</c>.</summary>
    private static string PackageName(string path)
    {
        var steps = path.Split('/');
        var last = steps is [.., var before, ['v', >= '2' and <= '9'] or ['v', >= '1' and <= '9', >= '0' and <= '9']] ? before : steps[^1];
        return last.Split('.', '-').FirstOrDefault(word => word != "go") ?? last;
    }

    private Syntax Variables()
    {
        List<Syntax> names = [NameOf(ExpectWord())];
        while (Accept(","))
        {
            names.Add(NameOf(ExpectWord()));
        }

        var target = OneOrList(names);
        var type = Is("=") || AtStatementEnd ? null : Type();

        // A constant with neither type nor value repeats the one before it, with the next iota.
        var value = Accept("=") ? ValueFor(target) : type is null ? Finish(new OpaqueSyntax(), target.Start) : null;
        return names.Count > 1 && value is null or ListSyntax
            ? new BlockSyntax([.. names.Select((name, i) => Finish(new VariableSyntax(name, type, (value as ListSyntax)?.Items.ElementAtOrDefault(i)), name.Start))]) { SharesScope = true }
            : new VariableSyntax(target, type, value);
    }

    private Syntax TypeDeclaration()
    {
        var name = ExpectWord().Text;
        var hasParameters = false;
        if (Is("[") && Peek().Kind == TokenKind.Word)
        {
            var mark = Mark();
            Advance();
            Advance();
            hasParameters = Token.Kind == TokenKind.Word || Is(",") || Is("~") || Is("[") || (Is("*") && Peek().Kind != TokenKind.Number);
            Reset(mark);
        }

        var parameters = hasParameters ? TypeParameters() : [];
        Accept("=");
        var type = Type();
        return type is { Inline: { } inline, IsNullable: false }
            ? new ClassSyntax(name, [], inline.Members) { TypeParameters = parameters, IsInterface = inline.IsInterface }
            : new AliasSyntax(name, type) { TypeParameters = parameters };
    }

    private FunctionSyntax FunctionDeclaration()
    {
        var start = Advance().Start;
        var receiver = Is("(") ? Parameters().FirstOrDefault() : null;
        var name = ExpectWord().Text;
        var typeParameters = Is("[") ? TypeParameters() : [];
        var parameters = Parameters();
        var (returned, results) = Results();
        var body = Continues("{") ? FunctionBody(returned) : null;
        return Finish(new FunctionSyntax(name, parameters, body) { Receiver = receiver, TypeParameters = typeParameters, ReturnType = returned, Results = results }, start);
    }

    private static Syntax OneOrList(List<Syntax> items) => items is [var only] ? only : new ListSyntax([.. items]) { Start = items[0].Start, End = items[^1].End };
}
