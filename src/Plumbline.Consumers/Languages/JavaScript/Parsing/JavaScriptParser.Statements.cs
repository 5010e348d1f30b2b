namespace Plumbline.Consumers;

internal sealed partial class JavaScriptParser
{
    /// <summary>The statements up to a closing brace or the end, and in a switch up to the next label.</summary>
    private Syntax[] Statements()
    {
        List<Syntax> body = [];
        while (!AtEnd && !Is("}") && !Is("case") && !Is("default"))
        {
            var statement = Statement();
            if (statement is BlockSyntax { SharesScope: true } several)
            {
                body.AddRange(several.Body);
            }
            else
            {
                body.Add(statement);
            }
        }

        return [.. body];
    }

    private BlockSyntax Block()
    {
        var start = Expect("{").Start;
        var body = Statements();
        Expect("}");
        return Finish(new BlockSyntax(body), start);
    }

    private BlockSyntax Several(int start, params Syntax[] body) => Finish(new BlockSyntax(body) { SharesScope = true }, start);

    private Syntax Statement()
    {
        GuardDepth();
        var start = Token.Start;
        switch (Token.Kind == TokenKind.Text ? "" : Token.Text)
        {
            case "{":
                return Block();
            case ";":
                Advance();
                return Several(start);
            case "if":
                Advance();
                return Finish(new IfSyntax(Condition(), Statement(), Accept("else") ? Statement() : null), start);
            case "while":
                Advance();
                return Finish(new LoopSyntax(Condition(), Statement()), start);
            case "with":
                Advance();
                return Finish(new BlockSyntax(Condition(), Statement()), start);
            case "do":
                return DoLoop();
            case "for":
                return ForLoop();
            case "switch":
                return Switch();
            case "try":
                return Try();
            case "return" or "throw" or "break" or "continue":
                var jump = Advance().Text switch { "return" => Jump.Return, "throw" => Jump.Throw, "break" => Jump.Break, _ => Jump.Continue };
                var value = Token.StartsLine || Is(";") || Is("}") ? null : Expression();
                EndStatement();
                return Finish(new JumpSyntax(jump, jump is Jump.Return or Jump.Throw ? value : null), start);
        }

        if (Declaration() is { } declaration)
        {
            return declaration;
        }

        var expression = Assignment();
        if (expression is NameSyntax && Accept(":"))
        {
            return Statement();
        }

        expression = Is(",") ? Several(start, Sequence(expression)) : expression;
        EndStatement();
        return expression;
    }

    private Syntax Condition()
    {
        Expect("(");
        var condition = Expression();
        Expect(")");
        return condition;
    }

    /// <summary>The condition goes last in the body, because it reads what the body has set.</summary>
    private LoopSyntax DoLoop()
    {
        var start = Advance().Start;
        var body = Statement();
        var test = Expect("while").Start;
        var leave = Finish(new IfSyntax(Condition(), Several(test), Finish(new JumpSyntax(Jump.Break), test)), test);
        Accept(";");
        return Finish(new LoopSyntax(null, Finish(new BlockSyntax(body, leave), body.Start)), start);
    }

    private Syntax ForLoop()
    {
        var start = Advance().Start;
        Accept("await");
        Expect("(");
        var first = Is(";") ? Several(Token.Start)
            : StartsVariables() ? Variables()
            : Token.Kind == TokenKind.Word && Peek() is { Kind: TokenKind.Word, Text: "in" or "of" } ? NameOf(Advance())
            : Expression();
        if (Is("of") || Is("in"))
        {
            var target = first is VariableSyntax variable ? variable.Target : first;
            var isKeys = Advance().Text == "in";
            var source = Expression();
            Expect(")");
            return Finish(new ForEachSyntax(isKeys ? target : null, isKeys ? null : target, source, Statement()), start);
        }

        // for (a.b in c) has been read as one expression.
        if (first is not VariableSyntax && Accept(")"))
        {
            return Finish(new LoopSyntax(first, Statement()), start);
        }

        Expect(";");
        var condition = Is(";") ? null : Expression();
        Expect(";");
        var step = Is(")") ? null : Expression();
        Expect(")");
        var body = Statement();
        var loop = Finish(new LoopSyntax(condition, step is null ? body : Finish(new BlockSyntax(body, step), body.Start)), start);
        return Finish(new BlockSyntax(first, loop), start);
    }

    private SwitchSyntax Switch()
    {
        var start = Advance().Start;
        var subject = Condition();
        Expect("{");
        List<CaseSyntax> cases = [];
        while (!Accept("}"))
        {
            var (caseStart, isDefault) = (Token.Start, false);
            List<Syntax> labels = [];
            do
            {
                if (Accept("default"))
                {
                    isDefault = true;
                }
                else
                {
                    Expect("case");
                    labels.Add(Assignment(beforeColon: true));
                }

                Expect(":");
            }
            while (Is("case") || Is("default"));

            var bodyStart = PreviousEnd;
            cases.Add(Finish(new CaseSyntax(isDefault ? [] : [.. labels], Several(bodyStart, Statements())), caseStart));
        }

        return Finish(new SwitchSyntax(subject is ConstantSyntax { Json: "true" } ? null : subject, [.. cases]), start);
    }

    private TrySyntax Try()
    {
        var start = Advance().Start;
        var body = Block();
        CatchSyntax[] catches = [];
        if (Is("catch"))
        {
            var catchStart = Advance().Start;
            var target = Is("(") && Parameters() is [var caught] ? caught.Target : null;
            catches = [Finish(new CatchSyntax([], target, Block()), catchStart)];
        }

        return Finish(new TrySyntax(body, catches, Accept("finally") ? Block() : null), start);
    }
}
