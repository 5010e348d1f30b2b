using Plumbline.Schema;

namespace Plumbline.Consumers;

internal sealed partial class JavaScriptParser
{
    private Syntax Primary()
    {
        GuardDepth();
        var start = Token.Start;
        if (Token.Kind is TokenKind.Text or TokenKind.Number)
        {
            return Token.Kind == TokenKind.Text ? TextOf(Advance()) : NumberOf(Advance());
        }

        switch (Token.Text)
        {
            case "(":
                return Parenthesized(start, []);
            case "[":
                return ArrayLiteral();
            case "{":
                return ObjectLiteral();
            case "`":
                return Template();
            case "/" or "/=":
                return RegularExpression();
            case "<":
                return AtAngle();
            case "function":
                return Function();
            case "async":
                return AfterAsync();
            case "class" or "@":
                return Class();
            case "new" when !Peek().Is("."):
                return New();
            case "true" or "false":
                return Finish(new ConstantSyntax(Kinds.Boolean, Advance().Text), start);
            case "null":
            case "undefined" when !Peek().Is("=>"):
                Advance();
                return Finish(new ConstantSyntax(Kinds.Null, "null"), start);
            case "import" when Peek().Is("("):
                return NameOf(Advance() with { Text = "require" });
            case "if" or "else" or "for" or "while" or "do" or "return" or "const" or "var" or "case" or "try" or "catch" or "switch" or "export":
            case var _ when Token.Kind != TokenKind.Word:
                throw Unexpected("an expression");
        }

        var name = NameOf(Advance());
        return Is("=>") ? Arrow(start, [name], null, [], Traits.None, _beforeColon) : name;
    }

    /// <param name="value">What members and calls follow.</param>
    /// <param name="start">Its offset, with any parentheses.</param>
    /// <param name="isHeritage">True after <c>extends</c> or <c>new</c>, which read type arguments themselves.</param>
    /// <param name="isNew">True where the arguments belong to <c>new</c>.</param>
    private Syntax Postfix(Syntax value, int start, bool isHeritage = false, bool isNew = false)
    {
        while (Token.Kind == TokenKind.Punctuation && value != _bareArrow)
        {
            var isOptional = Accept("?.");
            if (isOptional ? Token.Kind == TokenKind.Word : Accept("."))
            {
                value = Finish(new MemberSyntax(value, ExpectWord().Text) { IsOptional = isOptional }, start);
            }
            else if (Accept("["))
            {
                var index = Expression();
                Expect("]");
                value = Finish(new IndexSyntax(value, index) { IsOptional = isOptional }, start);
            }
            else if (Is("(") && !isNew)
            {
                value = Call(value, [], start);
            }
            else if (Is("`"))
            {
                value = Finish(new OpaqueSyntax(value, Template()), start);
            }
            else if (Is("!") && !Token.StartsLine)
            {
                Advance();
                value = Finish(new UnarySyntax("!!", value), start);
            }
            else if (Is("<") && _isTypeScript && !isNew && GuessTypeArguments(isHeritage) is { } typeArguments)
            {
                value = Is("(") ? Call(value, typeArguments, start) : value;
            }
            else
            {
                return isOptional ? throw Unexpected("a name") : value;
            }
        }

        return value;
    }

    private TypeSyntax[]? GuessTypeArguments(bool onlyOfCall) => onlyOfCall
        ? Guess(static parser => parser.TypeArguments() is var types && parser.Is("(") ? types : null)
        : Guess(static parser => parser.TypeArguments() is var types
            && parser.Token is { StartsLine: true } or { Kind: TokenKind.Punctuation, Text: "(" or "`" or ";" or ")" or "," or "]" or "}" or "?." } or { Kind: TokenKind.Word, Text: "as" } ? types : null);

    private Syntax[] Arguments()
    {
        Expect("(");
        return ListUntil(")", Item);
    }

    private Syntax Item() => Is("...") && Advance() is var dots ? Finish(new SpreadSyntax(Assignment()), dots.Start) : Assignment();

    private Syntax New()
    {
        var start = Advance().Start;
        var typeStart = Token.Start;
        var callee = Postfix(Primary(), typeStart, isNew: true);
        var typeArguments = _isTypeScript && Is("<") ? GuessTypeArguments(onlyOfCall: false) : null;
        var type = DottedName(callee) is { } name ? Finish(new TypeSyntax(name, typeArguments ?? []), typeStart) : null;
        var arguments = Is("(") ? Arguments() : [];
        return Finish<Syntax>(type is null ? new OpaqueSyntax([callee, .. arguments]) : new NewSyntax(type, arguments), start);
    }

    private static string? DottedName(Syntax value)
    {
        var rest = "";
        for (; value is MemberSyntax member; value = member.Target)
        {
            rest = $".{member.Name}{rest}";
        }

        return value is NameSyntax first ? first.Name + rest : null;
    }

    private ListSyntax ArrayLiteral()
    {
        var start = Advance().Start;
        return Finish(new ListSyntax(ListUntil("]", () => Is(",") ? Finish(new OpaqueSyntax(), PreviousEnd) : Item())), start);
    }

    private ObjectSyntax ObjectLiteral()
    {
        var start = Expect("{").Start;
        return Finish(new ObjectSyntax(ListUntil("}", Entry)), start);
    }

    private EntrySyntax Entry()
    {
        var start = Token.Start;
        if (Is("..."))
        {
            return Finish(new EntrySyntax(null, Item()), start);
        }

        var traits = Modifiers(out var isSetter);
        var word = Token;
        var key = Key();
        if (Accept(":"))
        {
            return Finish(new EntrySyntax(key, Assignment()), start);
        }

        if (Is("(") || Is("<"))
        {
            return Finish(new EntrySyntax(isSetter ? null : key, FunctionRest(start, null, traits, [])), start);
        }

        Syntax value = word.Kind == TokenKind.Word ? NameOf(word) : throw Unexpected(":");
        return Finish(new EntrySyntax(key, Accept("=") ? Finish(new AssignSyntax(value, Assignment()), start) : value) { IsShorthand = true }, start);
    }
}
