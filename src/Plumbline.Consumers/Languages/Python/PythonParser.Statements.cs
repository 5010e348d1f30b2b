namespace Plumbline.Consumers;

// Blocks, and the statements that fit on a line.
internal sealed partial class PythonParser
{
    private bool AtStatementEnd => AtLineEnd || Is(";");

    private Syntax[] Statements(int indent)
    {
        GuardDepth();
        List<Syntax> body = [];
        while (!AtEnd && _indent >= indent)
        {
            if (_indent > indent)
            {
                throw BadIndent();
            }

            if (Compound(indent) is { } compound)
            {
                body.Add(compound);
            }
            else
            {
                Line(body);
            }
        }

        return [.. body];
    }

    /// <summary>From the colon to the end of the block that belongs to a line with this indent.</summary>
    private BlockSyntax Suite(int indent)
    {
        Expect(":");
        var isIndented = Accept(NewLine);
        var start = Token.Start;
        if (isIndented)
        {
            return Sequence(start, !AtEnd && _indent > indent ? Statements(_indent) : throw Unexpected("an indented block"));
        }

        List<Syntax> body = [];
        Line(body);
        return Sequence(start, [.. body]);
    }

    private BlockSyntax Sequence(int start, params Syntax[] body) => Finish(new BlockSyntax(body) { SharesScope = true }, start);

    private void Line(List<Syntax> body)
    {
        do
        {
            Simple(body);
        }
        while (Accept(";") && !AtLineEnd);

        if (!AtEnd)
        {
            Expect(NewLine);
        }
    }

    private void Simple(List<Syntax> body)
    {
        var start = Token.Start;
        switch (Token.Text)
        {
            case "" when Token.Kind == TokenKind.Text && Ahead(static parser => parser.AtLineEnd):
            case "pass":
                Advance();
                break;
            case "global" or "nonlocal":
                Advance();
                Values();
                break;
            case "import":
                Import(body);
                break;
            case "from":
                ImportFrom(body);
                break;
            case "return" or "raise" or "break" or "continue":
                var jump = Advance().Text switch { "return" => Jump.Return, "raise" => Jump.Throw, "break" => Jump.Break, _ => Jump.Continue };
                var value = AtStatementEnd ? null : Values();
                _ = Accept("from") ? Expression() : null;
                body.Add(Finish(new JumpSyntax(jump, value), start));
                break;
            case "assert":
                Advance();
                var condition = NamedExpression();
                _ = Accept(",") ? Expression() : null;
                body.Add(Finish(new AssertSyntax(condition), start));
                break;
            case "del":
                Advance();
                var targets = Values();
                foreach (var target in targets is ListSyntax list ? list.Items : [targets])
                {
                    body.Add(Finish(new UnarySyntax("delete", target), start));
                }

                break;
            case "type" when Ahead(static parser => parser.Token.Kind == TokenKind.Word && parser.LevelOfToken() == Level.None && !parser.Is("if")):
                Advance();
                var (name, parameters) = (Advance().Text, Closed(TypeParameters(), "="));
                body.Add(Finish(new AliasSyntax(name, PythonTypes.Of(Expression())) { TypeParameters = parameters }, start));
                break;
            case "print" when Ahead(static parser => parser.AtString || parser.Token.Kind is TokenKind.Word or TokenKind.Number):
                body.Add(Finish(new CallSyntax(NameOf(Advance()), [Values()]), start));
                break;
            default:
                var statement = Assignment();
                body.Add(NeverReturns(statement) ? Over(new JumpSyntax(Jump.Throw, statement), statement) : PythonTypes.AliasIn(statement) ?? statement);
                break;
        }
    }

    private static bool NeverReturns(Syntax statement) => statement is CallSyntax
    {
        Callee: NameSyntax { Name: "exit" or "quit" or "abort" } or MemberSyntax { Target: NameSyntax { Name: "sys" or "flask" or "pytest" }, Name: "exit" or "abort" or "fail" or "skip" },
    };

    private Syntax Assignment()
    {
        GuardDepth();
        var start = Token.Start;
        var target = Values();
        if (Accept(":"))
        {
            var annotation = Expression();
            var variable = Finish(new VariableSyntax(target, PythonTypes.Of(annotation), Accept("=") ? Values() : null), start);
            _annotations?.Add(variable, annotation);
            return target is NameSyntax ? variable
                : variable.Value is { } value ? Over(new AssignSyntax(target, Over(new CastSyntax(value, variable.Type!), value)), variable)
                : Over(new OpaqueSyntax(), variable);
        }

        if (Accept("="))
        {
            return Finish(new AssignSyntax(target, Assignment()), start);
        }

        if (Token is not { Kind: TokenKind.Punctuation, Text: [not ':', .., '='] })
        {
            return target;
        }

        var (spelled, operand) = (Spelled(Advance().Text[..^1]), Values());
        return Finish(new AssignSyntax(target, spelled is null ? Over(new OpaqueSyntax(operand), operand) : operand, spelled), start);
    }

    private void Import(List<Syntax> body)
    {
        var start = Advance().Start;
        do
        {
            // Without "as", it is the outermost package that gets a name.
            var module = DottedName();
            var name = Accept("as") ? ExpectWord().Text : module = module.Split('.')[0];
            body.Add(Finish(new ImportSyntax(module, null, name), start));
        }
        while (Accept(","));
    }

    private void ImportFrom(List<Syntax> body)
    {
        var (start, module) = (Advance().Start, "");
        while (Is(".") || Is("..."))
        {
            module += Advance().Text;
        }

        module += Closed(Is("import") ? "" : DottedName(), "import");
        var isBracketed = Accept("(");
        do
        {
            var member = Is("*") ? Advance().Text : ExpectWord().Text;
            body.Add(Finish(new ImportSyntax(module, member, member == "*" ? null : Accept("as") ? ExpectWord().Text : member), start));
        }
        while (Accept(",") && !Is(")"));

        if (isBracketed)
        {
            Expect(")");
        }
    }

    private string DottedName()
    {
        var name = ExpectWord().Text;
        while (Accept("."))
        {
            name += "." + ExpectWord().Text;
        }

        return name;
    }
}
