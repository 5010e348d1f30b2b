using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Operators.</summary>
internal sealed partial class JavaParser
{
    private const int ShiftPrecedence = 8;

    private Syntax InitialValue()
    {
        GuardDepth();
        var start = Token.Start;
        if (!Accept("{"))
        {
            return Is("@") ? Annotation() : Expression();
        }

        Accept(",");
        return Finish(new ListSyntax(ListUntil("}", InitialValue)), start);
    }

    private Syntax Expression()
    {
        GuardDepth();
        var start = Token.Start;
        var left = Binary(0);
        switch (Token.Kind == TokenKind.Punctuation ? Token.Text : "")
        {
            case "?":
                Advance();
                var whenTrue = Expression();
                Expect(":");
                return Finish(new ConditionalSyntax(left, whenTrue, Expression()), start);
            case "=" or "+=" or "-=" or "*=" or "/=" or "%=":
                var assignment = Advance().Text;
                return Finish(new AssignSyntax(left, Expression(), assignment == "=" ? null : assignment[..1]), start);
            case "&=" or "|=" or "^=" or "<<=" or ">":
                while (Advance().Is(">"))
                {
                    // The rest of >>= or >>>=.
                }

                return Finish(new AssignSyntax(left, Finish(new OpaqueSyntax(Expression()), start)), start);
            default:
                return left;
        }
    }

    private Syntax Binary(int weaker)
    {
        var start = Token.Start;
        var left = Unary();
        for (int precedence; (precedence = Precedence()) > weaker;)
        {
            var text = Advance().Text;
            while (text == ">" && precedence == ShiftPrecedence && Accept(">"))
            {
                // The rest of >> or >>>.
            }

            left = text == "instanceof" ? Pattern(left, start)
                : precedence == ShiftPrecedence || text is "&" or "|" or "^" ? Finish(new OpaqueSyntax(left, Binary(precedence)), start)
                : Finish(new BinarySyntax(text, left, Binary(precedence)), start);
        }

        return left;
    }

    private int Precedence() => Token.Kind == TokenKind.Text ? 0 : Token.Text switch
    {
        "||" => 1,
        "&&" => 2,
        "|" => 3,
        "^" => 4,
        "&" => 5,
        "==" or "!=" => 6,
        ">" when CharAt() == '>' => CharAt(CharAt(1) == '>' ? 2 : 1) == '=' ? 0 : ShiftPrecedence,
        "<" or ">" or "<=" or ">=" or "instanceof" => 7,
        "<<" => ShiftPrecedence,
        "+" or "-" => 9,
        "*" or "/" or "%" => 10,
        _ => 0,
    };

    private Syntax Unary()
    {
        GuardDepth();
        var start = Token.Start;
        switch (Token.Kind == TokenKind.Punctuation ? Token.Text : "")
        {
            case "!" or "-":
                return Finish(new UnarySyntax(Advance().Text, Unary()), start);
            case "+" or "~":
                Advance();
                return Finish(new OpaqueSyntax(Unary()), start);
            case "++" or "--":
                return Step(Advance(), Unary(), start);
            case "(":
                return Bracketed();
            default:
                return Postfix(Primary(), start);
        }
    }

    private AssignSyntax Step(Token step, Syntax target, int start) =>
        Finish(new AssignSyntax(target, new ConstantSyntax(Kinds.Integer, "1") { Start = step.Start, End = step.End }, step.Text[..1]), start);

    /// <summary>A lambda, a cast, or an expression in brackets.</summary>
    private Syntax Bracketed()
    {
        var mark = Mark();
        var start = Advance().Start;
        var first = Token;
        var isType = !Is("new") && SkipType();
        var isLambda = first.Is(")") || first.Is("final") || (isType && (IsName(Token) || Is(",") || Is("...")));
        while (isType && Accept("&"))
        {
            isType = SkipType();
        }

        var isCast = !isLambda && isType && Accept(")");
        isLambda |= isCast && Is("->") && !_inLabel;
        isCast &= IsPrimitive(first.Text) ? !Is("->") && !Is(".") && !Is(")") && !Is(";") && !Is(",") : Token.Kind != TokenKind.Punctuation ? !Is("instanceof") : Is("(") || Is("!") || Is("~");
        Reset(mark);
        if (isLambda)
        {
            return Lambda(Parameters(), start);
        }

        Advance();
        if (!isCast)
        {
            var inner = Enclosed(Expression);
            Expect(")");
            return Postfix(inner, start);
        }

        var type = Type();
        while (Accept("&"))
        {
            Type();
        }

        Expect(")");
        return Finish(new CastSyntax(Unary(), type), start);
    }

    private FunctionSyntax Lambda(ParameterSyntax[] parameters, int start)
    {
        Expect("->");
        return Finish(new FunctionSyntax(null, parameters, Is("{") ? Block() : Expression()) { Traits = Traits.Lambda }, start);
    }

    private T Enclosed<T>(Func<T> rule)
    {
        (var wasInLabel, _inLabel) = (_inLabel, false);
        var result = rule();
        _inLabel = wasInLabel;
        return result;
    }
}
