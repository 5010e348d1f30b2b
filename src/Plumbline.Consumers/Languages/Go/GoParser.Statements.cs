using Plumbline.Schema;

namespace Plumbline.Consumers;

// Statements. What is deferred or started with go runs where it stands.
internal sealed partial class GoParser
{
    private BlockSyntax Block()
    {
        var start = Token.Start;
        var inHead = Is("{") ? Open() : throw Unexpected("{");
        var body = Statements([]);
        Close("}", inHead);
        return Finish(new BlockSyntax(body), start);
    }

    private Syntax[] Statements(List<Syntax> body)
    {
        GuardDepth();
        while (!Is("}") && !Is("case") && !Is("default"))
        {
            if (!Accept(";") && !Declaration(body) && Statement() is { } statement)
            {
                body.Add(AtStatementEnd ? statement : throw Unexpected("the end of the statement"));
            }
        }

        return [.. body];
    }

    private Syntax? Statement()
    {
        var start = Token.Start;
        switch (Token.Kind == TokenKind.Text ? null : Token.Text)
        {
            case "{":
                return Block();
            case "if":
                return If();
            case "for":
                return For();
            case "switch" or "select":
                return Switch();
            case "go" or "defer":
                Advance();
                return Expression();
            case "return":
                return Return();
            case "break" or "continue" or "goto" or "fallthrough":
                var keyword = Advance().Text;
                _ = AtStatementEnd ? default : ExpectWord();
                return keyword is "break" or "continue" ? Finish(new JumpSyntax(keyword == "break" ? Jump.Break : Jump.Continue), start) : null;
            default:
                var simple = Simple();
                return simple is NameSyntax && Accept(":") ? null : NeverReturns(simple) ? Finish(new JumpSyntax(Jump.Throw, simple), start) : simple;
        }
    }

    /// <summary>An expression or an assignment. The head of a range loop is a loop with an empty body.</summary>
    private Syntax Simple()
    {
        var start = Token.Start;
        var left = Is("range") ? null : Expressions();
        if (left is not null && Token is not { Kind: TokenKind.Punctuation, StartsLine: false, Text: [.., '='] or "++" or "--" or "<-" })
        {
            return left;
        }

        var sign = left is null ? null : Advance().Text;
        if (Accept("range") || left is null)
        {
            var (key, item) = left is ListSyntax { Items: [var first, var second] } ? (first, second) : (left, null);
            return Finish(new ForEachSyntax(key, item, Expression(), new BlockSyntax()), start);
        }

        Syntax statement = sign switch
        {
            ":=" => new VariableSyntax(left, null, ValueFor(left)),
            "=" => new AssignSyntax(left, ValueFor(left)),
            "++" or "--" => new AssignSyntax(left, Finish(new ConstantSyntax(Kinds.Integer, "1"), left.End), sign[1..]),
            "+=" or "-=" or "*=" or "/=" or "%=" => new AssignSyntax(left, Expression(), sign[..1]),
            "<-" => Builtin(GoCollections.Send, start, left, Expression()),
            _ => new AssignSyntax(left, Finish(new OpaqueSyntax(Expression()), left.End)),
        };
        return Finish(statement, start);
    }

    /// <summary>What is assigned. A type assertion with a second target does not panic.</summary>
    private Syntax ValueFor(Syntax target)
    {
        var value = Expressions();
        return target is ListSyntax { Items: [_, var flag] } && value is CallSyntax { Callee: NameSyntax { Name: GoBuiltins.Assert } } assertion
            ? Finish(Assertion(!_inHead && flag is NameSyntax { Name: "ok" or "_" } ? GoBuiltins.Expect : GoBuiltins.Probe, assertion.Arguments[0], assertion.TypeArguments[0]), value.Start)
            : value;
    }

    /// <summary>The parts between a keyword and its body, of which any may be missing.</summary>
    private List<Syntax?> Head()
    {
        Advance();
        var inHead = _inHead;
        _inHead = true;
        List<Syntax?> parts = [];
        do
        {
            parts.Add(Is(";") || Is("{") ? null : Simple());
        }
        while (Accept(";") || (Token.StartsLine && parts[^1] is not null));

        _inHead = inHead;
        return parts;
    }

    private Syntax After(Syntax? first, Syntax statement, int start) => first is null ? Finish(statement, start) : Finish(new BlockSyntax(first, Finish(statement, start)), start);

    private Syntax If()
    {
        GuardDepth();
        var start = Token.Start;
        var head = Head();
        var condition = head[^1] ?? throw Unexpected("a condition");
        var statement = new IfSyntax(condition, BlockUnder(condition), !Accept("else") ? null : Is("if") ? If() : Block());
        return After(head.Count > 1 ? head[0] : null, statement, start);
    }

    private Syntax For()
    {
        var start = Token.Start;
        var head = Head();
        var body = Block();
        return head switch
        {
            [ForEachSyntax range] => Finish(new ForEachSyntax(range.Key, range.Item, range.Source, body), start),
            [var first, var condition, var step] => After(first, new LoopSyntax(condition, step is null ? body : Finish(new BlockSyntax(body, step), step.Start)), start),
            _ => Finish(new LoopSyntax(head[0], body), start),
        };
    }

    private Syntax Switch()
    {
        var (start, isSelect) = (Token.Start, Is("select"));
        var head = Head();
        var subject = head[^1];
        var (name, tested) = subject switch
        {
            CastSyntax { Type.Name: "type" } cast => (new NameSyntax("(type)") { Start = cast.Start, End = cast.End }, cast.Operand),
            VariableSyntax { Target: NameSyntax target, Value: CastSyntax { Type.Name: "type" } cast } => (target, cast.Operand),
            _ => (null, null),
        };
        var inHead = Is("{") ? Open() : throw Unexpected("{");
        List<CaseSyntax> cases = [];
        while (!Is("}"))
        {
            cases.Add(Case(isSelect, name));
        }

        Close("}", inHead);
        var declared = name is null ? null : new VariableSyntax(name, null, tested) { Start = subject!.Start, End = subject.End };
        return After(head.Count > 1 ? head[0] : null, After(declared, new SwitchSyntax(name is null ? subject : null, [.. cases]), start), start);
    }

    /// <summary>A case. In a type switch, each label is a test of the variable; in a select, what is awaited starts the body.</summary>
    private CaseSyntax Case(bool isSelect, NameSyntax? tested)
    {
        var start = Token.Start;
        var written = Accept("default") ? null : Accept("case") ? Simple() : throw Unexpected("case");
        Expect(":");
        Syntax[] labels = written is null ? [] : isSelect ? [Finish(new OpaqueSyntax(), start)] : written is ListSyntax list ? list.Items : [written];
        List<Syntax> body = isSelect && written is not null ? [written] : [];
        if (tested is not null && labels is [var only] && AsType(only) is { } narrowed)
        {
            body.Add(Finish(new VariableSyntax(Finish(new ListSyntax([tested]), start), null, Finish(Assertion(GoBuiltins.Probe, tested, narrowed), start)), start));
        }

        for (var i = 0; tested is not null && i < labels.Length; i++)
        {
            Syntax test = AsType(labels[i]) is { } type ? new TypeTestSyntax(tested, type, null) : new BinarySyntax("==", tested, labels[i]);
            (test.Start, test.End) = (labels[i].Start, labels[i].End);
            labels[i] = test;
        }

        return Finish(new CaseSyntax(labels, Finish(new BlockSyntax(Statements(body)), start)), start);
    }
}
