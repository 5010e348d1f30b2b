namespace Plumbline.Consumers;

internal sealed partial class JavaScriptParser
{
    /// <summary>The offsets of colons that turned out to belong to a conditional, so that no body is tried there twice.</summary>
    private readonly HashSet<int> _conditionalColons = [];

    /// <summary>The last arrow function, unless parentheses have closed around it. No operator can follow it.</summary>
    private Syntax? _bareArrow;

    /// <summary>True where a colon is awaited, after which <c>(a) : b => c</c> is not one arrow function.</summary>
    private bool _beforeColon;

    private FunctionSyntax Function()
    {
        var start = Token.Start;
        var traits = Accept("async") ? Traits.Async : Traits.None;
        Expect("function");
        Accept("*");
        return FunctionRest(start, Token.Kind == TokenKind.Word ? Advance().Text : null, traits, []);
    }

    private FunctionSyntax FunctionRest(int start, string? name, Traits traits, CallSyntax[] decorators)
    {
        var (typeParameters, parameters, returnType) = (TypeParameters(), Parameters(), Annotation());
        var body = Is("{") ? Block() : null;
        if (body is null && !Accept(","))
        {
            EndStatement();
        }

        return Finish(new FunctionSyntax(name, parameters, body) { ReturnType = returnType, TypeParameters = typeParameters, Traits = traits, Decorators = decorators }, start);
    }

    private ParameterSyntax[] Parameters()
    {
        Expect("(");
        var parameters = ListUntil(")", Parameter);
        return parameters is [{ Target: NameSyntax { Name: "this" } }, .. var rest] ? rest : parameters;
    }

    private ParameterSyntax Parameter()
    {
        var start = Token.Start;
        var (decorators, traits) = (Decorators(), Traits.None);
        while (Token.Text is "public" or "private" or "protected" or "readonly" or "override" && Peek().Kind == TokenKind.Word)
        {
            Advance();
            traits = Traits.Field;
        }

        traits |= Accept("...") ? Traits.Rest : Traits.None;
        var target = Target();
        traits |= Accept("?") ? Traits.Optional : Traits.None;
        return Finish(new ParameterSyntax(target, Annotation(), Accept("=") ? Assignment() : null) { Traits = traits, Decorators = decorators }, start);
    }

    /// <summary>An expression in parentheses, an arrow function or a call of <c>async</c>. Items are read so that they serve as any, and none is read twice.</summary>
    private Syntax Parenthesized(int start, string[] typeParameters, Token? async = null)
    {
        var beforeColon = _beforeColon;
        Expect("(");
        var items = ListUntil(")", ExpressionOrParameter);
        var traits = async is null ? Traits.None : Traits.Async;
        if (Is("=>"))
        {
            return Arrow(start, items, null, typeParameters, traits, beforeColon);
        }

        if (Is(":") && (_isTypeScript || !beforeColon) && Array.TrueForAll(items, CanBeParameter) && !_conditionalColons.Contains(Token.Start))
        {
            var mark = Mark();
            if (Guess(static parser => parser.Annotation()) is { } returnType && Is("=>")
                && Arrow(start, items, returnType, typeParameters, traits, beforeColon) is var arrow && (!beforeColon || Is(":")))
            {
                return arrow;
            }

            Reset(mark);
            _conditionalColons.Add(Token.Start);
        }

        _bareArrow = null;
        return async is { } name ? Finish(new CallSyntax(NameOf(name), items), start)
            : items.Length == 0 || Array.Exists(items, item => item is ParameterSyntax) ? throw Unexpected("=>")
            : LastOf(items, start);
    }

    private Syntax ExpressionOrParameter()
    {
        var item = Item();
        if (!Is("?") && !Is(":"))
        {
            return item;
        }

        var traits = (Accept("?") ? Traits.Optional : Traits.None) | (item is SpreadSyntax ? Traits.Rest : Traits.None);
        return Finish(new ParameterSyntax((item as SpreadSyntax)?.Operand ?? item, Annotation(), Accept("=") ? Assignment() : null) { Traits = traits }, item.Start);
    }

    private static bool CanBeParameter(Syntax item) => item is ParameterSyntax or NameSyntax or ObjectSyntax or ListSyntax or SpreadSyntax or AssignSyntax { Operator: null };

    private FunctionSyntax Arrow(int start, Syntax[] items, TypeSyntax? returnType, string[] typeParameters, Traits traits, bool beforeColon)
    {
        var parameters = Array.ConvertAll(items, item => item switch
        {
            ParameterSyntax parameter => parameter,
            AssignSyntax assign => new ParameterSyntax(assign.Target, null, assign.Value) { Start = item.Start, End = item.End },
            SpreadSyntax rest => new ParameterSyntax(rest.Operand) { Traits = Traits.Rest, Start = item.Start, End = item.End },
            _ => new ParameterSyntax(item) { Start = item.Start, End = item.End },
        });
        Expect("=>");
        var body = Is("{") ? Block() : Assignment(beforeColon);
        var arrow = Finish(new FunctionSyntax(null, parameters, body) { ReturnType = returnType, TypeParameters = typeParameters, Traits = traits | Traits.Lambda }, start);
        _bareArrow = arrow;
        return arrow;
    }

    private Syntax AfterAsync()
    {
        if (Peek() is { Text: "function", StartsLine: false })
        {
            return Function();
        }

        var word = Advance();
        return Token.StartsLine ? NameOf(word)
            : Token.Kind == TokenKind.Word && Peek().Is("=>") ? Arrow(word.Start, [NameOf(Advance())], null, [], Traits.Async, _beforeColon)
            : Is("(") ? Parenthesized(word.Start, [], word)
            : Is("<") && GuessTypeParameters() is { } typeParameters ? Parenthesized(word.Start, typeParameters, word)
            : Is("=>") ? Arrow(word.Start, [NameOf(word)], null, [], Traits.None, _beforeColon)
            : NameOf(word);
    }

    /// <summary>A generic arrow function, a JSX element, or a cast in a file without JSX.</summary>
    private Syntax AtAngle()
    {
        var start = Token.Start;
        if (_hasJsx && !StartsGenericArrow())
        {
            var element = Element();
            ResumeAt(element.End);
            return element;
        }

        if (GuessTypeParameters() is { } names)
        {
            var operandStart = Token.Start;
            var operand = Parenthesized(start, names);
            return operand == _bareArrow ? operand : Finish(new CastSyntax(Postfix(operand, operandStart), new TypeSyntax(names is [var name] ? name : "any") { Start = start + 1, End = operandStart - 1 }), start);
        }

        return TypeArguments() is [var type] ? Cast(Unary(), type, start) : throw Error("a cast takes one type", start);
    }

    private bool StartsGenericArrow()
    {
        var mark = Mark();
        Advance();
        Accept("const");
        var starts = Token.Kind == TokenKind.Word;
        if (starts)
        {
            Advance();
            starts = Is(",") || Is("=") || (Is("extends") && Peek() is not { Kind: TokenKind.Punctuation, Text: "=" or ">" or "/" });
        }

        Reset(mark);
        return starts;
    }

    private string[]? GuessTypeParameters() => Guess(static parser => parser.TypeParameters() is var names && parser.Is("(") ? names : null);
}
