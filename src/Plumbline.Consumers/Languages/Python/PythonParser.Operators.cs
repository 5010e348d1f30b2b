namespace Plumbline.Consumers;

// Expressions, down to their operands.
internal sealed partial class PythonParser
{
    private enum Level
    {
        None,
        Or,
        And,
        Not,
        Comparison,
        BitOr,
        BitXor,
        BitAnd,
        Shift,
        Sum,
        Product,
        Sign,
        Power,
    }

    private bool EndsValues => AtLineEnd || (Token.Kind is TokenKind.Punctuation or TokenKind.Word && (Token.Text is ")" or "]" or "}" or ":" or ";" or "!" or "in" or "if" || Token.Text[^1] == '='));

    /// <summary>An expression, a yield, or a tuple without brackets. From <see cref="Level.BitOr"/> on, they are targets that <c>in</c> ends.</summary>
    private Syntax Values(Level lowest = Level.None)
    {
        var start = Token.Start;
        var first = One();
        if (!Is(","))
        {
            return first;
        }

        List<Syntax> items = [first];
        while (Accept(",") && !EndsValues)
        {
            items.Add(One());
        }

        return Finish(new ListSyntax([.. items]), start);

        Syntax One() => lowest == Level.None ? Expression() : Operation(lowest);
    }

    /// <summary>An expression where <c>:=</c> may stand without brackets.</summary>
    private Syntax NamedExpression()
    {
        var value = Expression();
        return Accept(":=") ? Finish(new AssignSyntax(value, Expression()), value.Start) : value;
    }

    private Syntax Expression()
    {
        var start = Token.Start;
        var value = Operation(Level.Or);
        if (!Accept("if"))
        {
            return value;
        }

        var condition = Operation(Level.Or);
        Expect("else");
        return Finish(new ConditionalSyntax(condition, value, Expression()), start);
    }

    private Syntax Operation(Level lowest)
    {
        GuardDepth();
        var start = Token.Start;
        var left = Prefixed();
        Syntax? compared = null;
        for (var level = LevelOfToken(); level >= lowest; level = LevelOfToken())
        {
            var written = Advance().Text;
            if (level != Level.Comparison)
            {
                var right = Operation(level == Level.Power ? Level.Sign : level + 1);
                left = Finish<Syntax>(Spelled(written) is { } spelled ? new BinarySyntax(spelled, left, right) : new OpaqueSyntax(left, right), start);
                continue;
            }

            var isNotIn = written == "not";
            written = isNotIn ? Expect("in").Text : written == "<>" ? "!=" : written != "is" ? written : Accept("not") ? "!=" : "==";
            var other = Operation(Level.BitOr);
            Syntax test = Finish(new BinarySyntax(written, compared ?? left, other), compared?.Start ?? start);
            test = isNotIn ? Over(new UnarySyntax("!", test), test) : test;
            (left, compared) = (compared is null ? test : Finish(new BinarySyntax("&&", left, test), start), other);
        }

        return left;
    }

    private Syntax Prefixed()
    {
        var start = Token.Start;
        return Token.Text switch
        {
            "not" => Finish(new UnarySyntax("!", After(Level.Not)), start),
            "-" => Finish(new UnarySyntax("-", After(Level.Sign)), start),
            "+" or "~" => Finish(new OpaqueSyntax(After(Level.Sign)), start),
            "*" => Finish(new SpreadSyntax(After(Level.BitOr)), start),
            "await" => Finish(new UnarySyntax("await", After(Level.Power + 1)), start),
            "lambda" => Lambda(),
            "yield" => Yield(),
            _ => Trailers(Atom(), start),
        };
    }

    private Syntax After(Level lowest)
    {
        Advance();
        return Operation(lowest);
    }

    private Syntax Yield()
    {
        var start = Advance().Start;
        if (!Accept("from"))
        {
            return Finish(new JumpSyntax(Jump.Yield, EndsValues ? null : Values()), start);
        }

        var source = Expression();
        var item = Over(new NameSyntax("yielded item"), source);
        return Finish(new ForEachSyntax(null, item, source, Finish(new JumpSyntax(Jump.Yield, item), start)), start);
    }

    private Level LevelOfToken() => Token.Text switch
    {
        "or" => Level.Or,
        "and" => Level.And,
        "<" or ">" or "<=" or ">=" or "==" or "!=" or "<>" or "in" or "not" or "is" => Level.Comparison,
        "|" => Level.BitOr,
        "^" => Level.BitXor,
        "&" => Level.BitAnd,
        "<<" or ">>" => Level.Shift,
        "+" or "-" => Level.Sum,
        "*" or "/" or "//" or "%" or "@" => Level.Product,
        "**" => Level.Power,
        _ => Level.None,
    };

    /// <summary>The tree's spelling of an operator, where it has one. <c>|</c> is kept, since it joins dictionaries and types.</summary>
    private static string? Spelled(string written) => written switch
    {
        "or" => "||",
        "and" => "&&",
        "//" => "/",
        "**" => "*",
        "+" or "-" or "*" or "/" or "%" or "|" => written,
        _ => null,
    };
}
