using Plumbline.Schema;

namespace Plumbline.Consumers;

// Names, literals, displays and comprehensions, and the calls, members and subscripts that follow them.
internal sealed partial class PythonParser
{
    private Syntax Atom()
    {
        var start = Token.Start;
        if (AtString)
        {
            return Strings();
        }

        return Token.Kind == TokenKind.Number ? NumberOf(Advance()) : Token.Text switch
        {
            "(" => Display(")"),
            "[" => Display("]"),
            "{" => Braces(),
            "..." => Passed(new OpaqueSyntax()),
            "None" => Passed(new ConstantSyntax(Kinds.Null, "null")),
            "True" => Passed(new ConstantSyntax(Kinds.Boolean, "true")),
            "False" => Passed(new ConstantSyntax(Kinds.Boolean, "false")),
            "if" or "else" or "elif" or "for" or "while" or "in" or "is" or "and" or "or" or "def" or "class" or "return" or "import" or "from"
                or "try" or "except" or "finally" or "with" or "as" => throw Unexpected("an expression"),
            _ => Token.Kind == TokenKind.Word ? NameOf(Advance()) : throw Unexpected("an expression"),
        };

        Syntax Passed(Syntax literal)
        {
            Advance();
            return Finish(literal, start);
        }
    }

    private Syntax Trailers(Syntax value, int start)
    {
        while (Token.Kind == TokenKind.Punctuation)
        {
            if (Accept("."))
            {
                value = Finish(new MemberSyntax(value, ExpectWord().Text), start);
            }
            else if (Accept("("))
            {
                value = Finish(Call(value, ListUntil(")", Argument)), start);
            }
            else if (Accept("["))
            {
                var indexes = ListUntil("]", Subscript);
                var index = indexes switch { [] or [OpaqueSyntax { End: 0 }] => null, [var only] => only, _ => Finish(new ListSyntax(indexes), value.End) };
                value = Finish(new IndexSyntax(value, index), start);
            }
            else
            {
                break;
            }
        }

        return value;
    }

    /// <summary>A few calls are what other languages have syntax for.</summary>
    private static Syntax Call(Syntax callee, Syntax[] arguments) => (callee, arguments) switch
    {
        (NameSyntax { Name: "isinstance" }, [var value, var type]) => new TypeTestSyntax(value, PythonTypes.OfAny(type), null),
        (NameSyntax { Name: "cast" } or MemberSyntax { Target: NameSyntax { Name: "typing" or "t" }, Name: "cast" }, [var type, not NamedArgumentSyntax and var value]) =>
            new CastSyntax(value, PythonTypes.Of(type)),
        _ => new CallSyntax(callee, arguments),
    };

    private Syntax Argument()
    {
        var start = Token.Start;
        if (Is("*") || Is("**"))
        {
            var isNamed = Advance().Is("**");
            return Finish(new SpreadSyntax(Expression()) { IsNamed = isNamed }, start);
        }

        var value = Item();
        return value is NameSyntax name && Accept("=") ? Finish(new NamedArgumentSyntax(name.Name, Item()), start)
            : AtComprehension ? Finish(new ComprehensionSyntax(Clauses(value)), start)
            : value;
    }

    /// <summary>A slice is an opaque node that has no extent.</summary>
    private Syntax Subscript()
    {
        var index = Is(":") ? null : NamedExpression();
        while (Accept(":"))
        {
            index = null;
            if (!Is(":") && !Is(",") && !Is("]"))
            {
                Expression();
            }
        }

        return index ?? new OpaqueSyntax();
    }

    /// <summary>An expression between brackets. <c>as</c> is for patterns and for the items of <c>with</c>.</summary>
    private Syntax Item()
    {
        var value = NamedExpression();
        return Accept("as") ? Finish(new VariableSyntax(Operation(Level.BitOr), null, value), value.Start) : value;
    }

    private Syntax Display(string close)
    {
        var start = Advance().Start;
        if (Accept(close))
        {
            return Finish(new ListSyntax([]), start);
        }

        var first = Item();
        return close == ")" && Accept(")") ? first : RestOfDisplay(first, close, start);
    }

    private Syntax RestOfDisplay(Syntax first, string close, int start)
    {
        Syntax display = Accept(",") ? new ListSyntax([first, .. ListUntil(close, Item)])
            : Closed<Syntax>(AtComprehension ? new ComprehensionSyntax(Clauses(first)) : new ListSyntax([first]), close);
        return Finish(display, start);
    }

    private Syntax Braces()
    {
        var start = Advance().Start;
        if (Is("}") || Is("**"))
        {
            return Finish(new ObjectSyntax(ListUntil("}", Entry)), start);
        }

        var first = Item();
        if (!Accept(":"))
        {
            return RestOfDisplay(first, "}", start);
        }

        var entry = Finish(new EntrySyntax(first, Item()), first.Start);
        Syntax display = Accept(",") ? new ObjectSyntax([entry, .. ListUntil("}", Entry)])
            : AtComprehension ? Closed(new ComprehensionSyntax(Clauses(Over(new ListSyntax([first, entry.Value]), entry))) { IsDictionary = true }, "}")
            : Closed(new ObjectSyntax([entry]), "}");
        return Finish(display, start);
    }

    private EntrySyntax Entry()
    {
        var start = Token.Start;
        if (Accept("**"))
        {
            return Finish(new EntrySyntax(null, Finish(new SpreadSyntax(Expression()) { IsNamed = true }, start)), start);
        }

        var key = Expression();
        Expect(":");
        return Finish(new EntrySyntax(key, Item()), start);
    }

    private bool AtComprehension => Is("for") || Is("async");

    private Syntax Clauses(Syntax item)
    {
        GuardDepth();
        var start = Token.Start;
        if (Accept("if"))
        {
            return Finish(new IfSyntax(Operation(Level.Or), Clauses(item), null), start);
        }

        if (!AtComprehension)
        {
            return Over(new JumpSyntax(Jump.Yield, item), item);
        }

        Accept("async");
        Expect("for");
        var target = Closed(Values(Level.BitOr), "in");
        return Finish(new ForEachSyntax(null, target, Operation(Level.Or), Clauses(item)), start);
    }

    private T Closed<T>(T node, string close)
    {
        Expect(close);
        return node;
    }
}
