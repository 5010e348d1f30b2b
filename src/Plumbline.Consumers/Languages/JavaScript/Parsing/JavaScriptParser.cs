namespace Plumbline.Consumers;

/// <summary>Reads JavaScript, TypeScript and JSX. This part has the tokens, and what only the parser can tell is one.</summary>
internal sealed partial class JavaScriptParser : Parser
{
    // Angle brackets come one at a time, since they also close type arguments and tags.
    private static readonly Operators Punctuation = new("... => == === != !== && || ?? ?. ++ -- ** += -= *= /= %= **= &= |= ^= &&= ||= ??=");

    private readonly bool _isTypeScript;
    private readonly bool _hasJsx;

    private JavaScriptParser(SourceFile file)
        : base(file, file.HasMarkup ? ScriptBlocks.Of(file.Text) : null)
    {
        var extension = Path.GetExtension(file.Name.AsSpan());
        extension = !file.HasMarkup ? extension : ((string[])["tsx", "ts"]).FirstOrDefault(lang =>
            file.Text.Contains($"lang=\"{lang}\"", StringComparison.Ordinal) || file.Text.Contains($"lang='{lang}'", StringComparison.Ordinal)) is { } named ? $".{named}" : ".js";
        _hasJsx = extension is not (".ts" or ".mts" or ".cts");
        _isTypeScript = !_hasJsx || extension is ".tsx";
    }

    public static ModuleSyntax Parse(SourceFile file) => new JavaScriptParser(file).Module();

    protected override Token Scan()
    {
        var startsLine = SkipSpaceAndComments();
        var (start, c) = (Position, CharAt());
        if (StartsWord(c) || c == '\\' || (c == '#' && StartsWord(CharAt(1))))
        {
            var word = ScanWord(startsLine);
            while (CharAt() == '\\')
            {
                word = word with { End = ScanWord(startsLine).End };
            }

            return word;
        }

        if (char.IsAsciiDigit(c) || (c == '.' && char.IsAsciiDigit(CharAt(1))))
        {
            var number = ScanNumber(startsLine);
            Position += CharAt() == '.' && CharAt(1) == '.' ? 1 : 0;
            return number;
        }

        return start >= Source.Length ? new Token(TokenKind.End, "", Source.Length, Source.Length, true)
            : c is '"' or '\'' ? ScanQuoted(startsLine)
            : c == '?' && CharAt(1) == '.' && char.IsAsciiDigit(CharAt(2)) ? new Token(TokenKind.Punctuation, "?", start, ++Position, startsLine)
            : ScanPunctuation(Punctuation, startsLine);
    }

    private ModuleSyntax Module()
    {
        ResumeAt(Source.StartsWith("#!", StringComparison.Ordinal) ? LineEnd(0) : 0);
        var body = Statements();
        return AtEnd ? new ModuleSyntax(File.HasMarkup ? [.. body.Select(Bindable)] : body) { End = Source.Length } : throw Unexpected("a statement");
    }

    /// <summary>Markup may bind an input or a prop to a variable, so the value that it starts with says nothing.</summary>
    private Syntax Bindable(Syntax statement) => statement switch
    {
        BlockSyntax { SharesScope: true } several => new BlockSyntax([.. several.Body.Select(Bindable)]) { SharesScope = true, Start = several.Start, End = several.End },
        VariableSyntax { Value: null or TextSyntax or ConstantSyntax or ObjectSyntax } variable when !Source.AsSpan(variable.Start).StartsWith("const") =>
            new VariableSyntax(variable.Target, variable.Type, new OpaqueSyntax(variable.Value is { } value ? [value] : [])) { Start = variable.Start, End = variable.End },
        _ => statement,
    };

    private OpaqueSyntax RegularExpression()
    {
        var (start, inClass) = (Token.Start, false);
        for (Position = start + 1; inClass || CharAt() != '/'; Position += CharAt() == '\\' ? 2 : 1)
        {
            if (Position >= Source.Length || CharAt() is '\n' or '\r')
            {
                throw Error("this regular expression is never closed", start);
            }

            inClass = CharAt() == '[' || (inClass && CharAt() != ']');
        }

        do
        {
            Position++;
        }
        while (char.IsAsciiLetter(CharAt()));

        ResumeAt(Position);
        return Finish(new OpaqueSyntax(), start);
    }

    private Syntax Template(bool ofTypes = false)
    {
        var start = Token.Start;
        List<Syntax> parts = [];
        for (var from = Token.End; !_guessFailed; from = Token.End)
        {
            for (Position = from; CharAt() != '`' && (CharAt() != '$' || CharAt(1) != '{'); Position += CharAt() == '\\' ? 2 : 1)
            {
                if (Position >= Source.Length)
                {
                    throw Error("this template is never closed", start);
                }
            }

            var text = new TextSyntax(Escapes.Decode(Source.AsSpan(from..Position)), from) { Start = from, End = Position };
            var isLast = CharAt() == '`';
            ResumeAt(Position + (isLast ? 1 : 2));
            if (isLast && parts.Count == 0)
            {
                return Finish(text, start);
            }

            if (text.Value.Length > 0)
            {
                parts.Add(text);
            }

            if (isLast)
            {
                break;
            }

            parts.Add(ofTypes ? Type() : Expression());
            if (!Is("}"))
            {
                Fail("}");
            }
        }

        return Finish(new TemplateSyntax([.. parts]), start);
    }

    /// <summary>Passes a bracket and all up to its mate, in a type or wherever else no regular expression can stand.</summary>
    private void SkipBrackets()
    {
        var depth = 0;
        do
        {
            if (AtEnd)
            {
                Fail("a closing bracket");
                return;
            }

            if (Is("`"))
            {
                Template(ofTypes: true);
            }
            else if (Advance() is { Kind: TokenKind.Punctuation } passed)
            {
                depth += passed.Text switch { "(" or "[" or "{" => 1, ")" or "]" or "}" => -1, _ => 0 };
            }
        }
        while (depth > 0);
    }

    private void EndStatement()
    {
        if (!Accept(";") && !Token.StartsLine && !Is("}"))
        {
            throw Unexpected(";");
        }
    }

    private bool WordFollowsOnLine() => Peek() is { Kind: TokenKind.Word, StartsLine: false, Text: not ("in" or "instanceof" or "as" or "of") };
}
