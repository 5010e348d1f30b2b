namespace Plumbline.Consumers;

/// <summary>TypeScript's types. Whether a type stands somewhere is often a guess, so these rules fail through <see cref="Fail"/>.</summary>
internal sealed partial class JavaScriptParser
{
    private bool _isGuessing;
    private bool _guessFailed;

    /// <summary>Tries a rule of types. Where it fails or gives null, nothing has been passed.</summary>
    private T? Guess<T>(Func<JavaScriptParser, T?> rule)
        where T : class
    {
        var mark = Mark();
        _isGuessing = true;
        var result = rule(this);
        if (_guessFailed || result is null)
        {
            Reset(mark);
            result = null;
        }

        _isGuessing = _guessFailed = false;
        return result;
    }

    /// <summary>A failed guess goes to the end of the file, where every rule returns.</summary>
    private void Fail(string expected)
    {
        _guessFailed = _isGuessing ? true : throw Unexpected(expected);
        ResumeAt(Source.Length);
    }

    private void Demand(string text)
    {
        if (!Accept(text))
        {
            Fail(text);
        }
    }

    private string DemandWord()
    {
        if (Token.Kind != TokenKind.Word)
        {
            Fail("a type");
        }

        return Advance().Text;
    }

    private TypeSyntax? Annotation() => Accept(":") ? Type() : null;

    private TypeSyntax Named(string name, int start, params TypeSyntax[] arguments) => Finish(new TypeSyntax(name, arguments), start);

    private TypeSyntax Type()
    {
        GuardDepth();
        var start = Token.Start;
        var type = Combination("|");
        while (!Token.StartsLine && (Is("is") || Is("extends")))
        {
            var isPredicate = Advance().Text == "is";
            _ = isPredicate ? Type() : Combination("|");
            if (!isPredicate && Accept("?"))
            {
                Type();
                Demand(":");
                Type();
            }

            type = Named(isPredicate ? "boolean" : "any", start);
            type.IsPredicate = isPredicate;
        }

        return type;
    }

    private TypeSyntax Combination(string separator)
    {
        var start = Token.Start;
        Accept(separator);
        var part = separator == "|" ? Combination("&") : ArrayType();
        if (!Is(separator))
        {
            return part;
        }

        List<TypeSyntax> parts = [];
        var isNullable = false;
        for (; part is not null; part = !Accept(separator) ? null : separator == "|" ? Combination("&") : ArrayType())
        {
            var name = part.Name;
            isNullable |= part.IsNullable || name is "null" or "undefined" or "void";
            if (name is not ("null" or "undefined" or "void") && !(name is "string" or "number" or "boolean" && parts.Exists(other => other.Name == name)))
            {
                parts.Add(part);
            }
        }

        var type = parts is [var only] ? only : Named(parts.Count == 0 ? "any" : separator == "|" ? "Union" : "Intersection", start, [.. parts]);
        type.IsNullable = isNullable;
        return type;
    }

    private TypeSyntax ArrayType()
    {
        var start = Token.Start;
        var type = SimpleType();
        while (!Token.StartsLine && Accept("["))
        {
            var index = Is("]") ? null : Type();
            Demand("]");
            type = index is null ? Named("Array", start, type) : Named("any", start);
        }

        return type;
    }

    private TypeSyntax SimpleType()
    {
        GuardDepth();
        var start = Token.Start;
        switch (Token.Kind switch { TokenKind.Text => "'", TokenKind.Number => "0", _ => Token.Text })
        {
            case "'" or "0" or "true" or "false" or "-":
                Accept("-");
                return Named(Advance().Kind switch { TokenKind.Text => "string", TokenKind.Number => "number", _ => "boolean" }, start);
            case "`":
                Template(ofTypes: true);
                return Named("string", start);
            case "{":
                var members = TypeMembers(out var isOpen);
                return Finish(new TypeSyntax("") { Inline = Finish(new ClassSyntax(null, [], members) { IsInterface = true, IsOpen = isOpen }, start) }, start);
            case "[":
                SkipBrackets();
                return Named("any", start);
            case "(" when !StartsFunctionType():
                Advance();
                var inner = Type();
                Demand(")");
                return inner;
            case "(" or "<" or "new":
            case "abstract" when Peek().Is("new"):
                Accept("abstract");
                Accept("new");
                Signature();
                Demand("=>");
                Type();
                return Named("any", start);
            case "?" when !_isTypeScript:
                Advance();
                var flowType = ArrayType();
                flowType.IsNullable = true;
                return flowType;
            case "readonly" or "keyof" or "unique" or "infer":
            case "asserts" when WordFollowsOnLine():
                var keepsType = Advance().Text == "readonly";
                return ArrayType() is var operand && keepsType ? operand : Named("any", start);
            default:
                return NamedType();
        }
    }

    /// <summary>The type of a value keeps its keyword, as in <c>typeof fetch</c>.</summary>
    private TypeSyntax NamedType()
    {
        var start = Token.Start;
        var name = Accept("typeof") ? $"typeof {DemandWord()}" : DemandWord();
        if (name is "import" or "typeof import" && Is("("))
        {
            SkipBrackets();
        }

        while (Accept("."))
        {
            name = $"{name}.{DemandWord()}";
        }

        return Named(name == "ReadonlyArray" ? "Array" : name, start, !Token.StartsLine && Is("<") && CharAt() != '=' ? TypeArguments() : []);
    }

    private bool StartsFunctionType()
    {
        var mark = Mark();
        Advance();
        var starts = Is(")") || Is("...");
        if (!starts && (Token.Kind == TokenKind.Word || Is("{") || Is("[")))
        {
            SkipBrackets();
            starts = Is(":") || Is(",") || Is("?") || (Accept(")") && Is("=>"));
        }

        Reset(mark);
        return starts;
    }

    private TypeSyntax[] TypeList()
    {
        List<TypeSyntax> types = [Type()];
        while (Accept(",") && !Is(">"))
        {
            types.Add(Type());
        }

        return [.. types];
    }

    private TypeSyntax[] TypeArguments()
    {
        Demand("<");
        var types = TypeList();
        Demand(">");
        return types;
    }

    private string[] TypeParameters()
    {
        if (!Accept("<"))
        {
            return [];
        }

        List<string> names = [];
        do
        {
            while (Token.Text is "const" or "in" or "out" && Peek() is { Kind: TokenKind.Word, Text: not "extends" })
            {
                Advance();
            }

            names.Add(DemandWord());
            _ = Accept("extends") || Accept(":") ? Type() : null;
            _ = Accept("=") ? Type() : null;
        }
        while (Accept(",") && !Is(">"));

        Demand(">");
        return [.. names];
    }
}
