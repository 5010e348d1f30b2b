namespace Plumbline.Consumers;

/// <summary>Statements.</summary>
internal sealed partial class JavaParser
{
    private BlockSyntax Block()
    {
        var start = Expect("{").Start;
        List<Syntax> body = [];
        while (!Accept("}"))
        {
            body.Add(Statement());
        }

        return Finish(new BlockSyntax([.. body]), start);
    }

    private Syntax Statement()
    {
        GuardDepth();
        var start = Token.Start;
        switch (Token.Kind == TokenKind.Text ? "" : Token.Text)
        {
            case "{":
                return Block();
            case ";":
                return Terminated(new BlockSyntax(), start);
            case "if":
                return Finish(new IfSyntax(Header(), Statement(), Accept("else") ? Statement() : null), start);
            case "while":
                return Finish(new LoopSyntax(Header(), Statement()), start);
            case "do":
                Advance();
                var body = Statement();
                var repeat = Is("while") ? Header() : throw Unexpected("while");
                return Terminated(new LoopSyntax(null, Finish(new BlockSyntax(body, repeat), body.Start)), start);
            case "for":
                return For();
            case "try":
                return Try();
            case "switch":
                return Switch(givesValue: false);
            case "synchronized":
                return Finish(new BlockSyntax(Header(), Block()), start);
            case "return" or "throw":
            case "yield" when Peek() is { Kind: not TokenKind.Punctuation } or { Text: "(" or "-" or "+" or "!" or "~" or "++" or "--" }:
                return Terminated(new JumpSyntax(Advance().Is("throw") ? Jump.Throw : Jump.Return, Is(";") ? null : Expression()), start);
            case "break" or "continue":
                var jump = Advance().Is("break") ? Jump.Break : Jump.Continue;
                _ = Is(";") ? default : ExpectWord();
                return Terminated(new JumpSyntax(jump), start);
            case "assert":
                Advance();
                var condition = Expression();
                _ = Accept(":") ? Expression() : null;
                return Terminated(new AssertSyntax(condition), start);
        }

        var modifiers = Modifiers();
        if (AtClass)
        {
            return Class(modifiers);
        }

        var simple = VariablesOrExpression();
        if (simple is NameSyntax && Accept(":"))
        {
            return Statement();
        }

        Expect(";");
        return simple is VariableSyntax or BlockSyntax ? Finish(simple, start) : simple;
    }

    private Syntax Terminated(Syntax statement, int start)
    {
        Expect(";");
        return Finish(statement, start);
    }

    /// <summary>A keyword and the expression in brackets after it.</summary>
    private Syntax Header()
    {
        Advance();
        Expect("(");
        var condition = Expression();
        Expect(")");
        return condition;
    }

    private Syntax VariablesOrExpression()
    {
        if (Is("new") || !IsName(AfterType()))
        {
            return Expression();
        }

        var start = Token.Start;
        var type = Type();
        var first = Variable(type, start);
        if (!Is(","))
        {
            return first;
        }

        List<Syntax> variables = [first];
        while (Accept(","))
        {
            variables.Add(Variable(type, Token.Start));
        }

        return Finish(new BlockSyntax([.. variables]) { SharesScope = true }, start);
    }

    private VariableSyntax Variable(TypeSyntax type, int start) =>
        Finish(new VariableSyntax(NameOf(ExpectWord()), UnlessInferred(Dimensions(type)), Accept("=") ? InitialValue() : null), start);

    private Syntax For()
    {
        var start = Advance().Start;
        Expect("(");
        Modifiers();
        List<Syntax> before = [];
        for (var more = !Is(";"); more; more = Accept(","))
        {
            before.Add(VariablesOrExpression());
        }

        if (before is [VariableSyntax item] && Accept(":"))
        {
            var source = Expression();
            Expect(")");
            return Finish(new ForEachSyntax(null, item.Target, source, Statement()), start);
        }

        Expect(";");
        var condition = Is(";") ? null : Expression();
        Expect(";");
        var steps = ListUntil(")", Expression);
        var body = Statement();
        return Finish(new BlockSyntax([.. before, Finish(new LoopSyntax(condition, Finish(new BlockSyntax([body, .. steps]), body.Start)), start)]), start);
    }

    private TrySyntax Try()
    {
        var start = Advance().Start;
        List<Syntax> resources = [];
        for (var open = Accept("("); open && !Accept(")"); Accept(";"))
        {
            Modifiers();
            resources.Add(VariablesOrExpression());
        }

        var body = Block();
        body = resources is [var first, ..] ? Finish(new BlockSyntax([.. resources, body]), first.Start) : body;
        List<CatchSyntax> catches = [];
        while (Is("catch"))
        {
            var from = Advance().Start;
            Expect("(");
            Modifiers();
            List<TypeSyntax> types = [Type()];
            while (Accept("|"))
            {
                types.Add(Type());
            }

            var name = NameOf(ExpectWord());
            Expect(")");
            catches.Add(Finish(new CatchSyntax([.. types], name, Block()), from));
        }

        return Finish(new TrySyntax(body, [.. catches], Accept("finally") ? Block() : null), start);
    }
}
