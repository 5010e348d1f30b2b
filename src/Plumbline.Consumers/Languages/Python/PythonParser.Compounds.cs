namespace Plumbline.Consumers;

// The statements that have blocks.
internal sealed partial class PythonParser
{
    private Syntax? Compound(int indent)
    {
        var start = Token.Start;
        var isAsync = Accept("async");
        return Token.Text switch
        {
            "if" => If(indent),
            "while" or "for" => Loop(start, indent),
            "try" => Try(indent),
            "with" => With(start, indent),
            "@" or "def" or "class" => Definition(start, indent, isAsync),
            "match" when Ahead(static parser => parser.LineEndsInColon()) => Match(indent),
            _ => isAsync ? throw Unexpected("def, for or with") : null,
        };
    }

    private bool AtClause(string keyword, int indent) => _indent == indent && Is(keyword);

    private BlockSyntax? Clause(string keyword, int indent) => _indent == indent && Accept(keyword) ? Suite(indent) : null;

    private IfSyntax If(int indent)
    {
        GuardDepth();
        var start = Advance().Start;
        return Finish(new IfSyntax(NamedExpression(), Suite(indent), AtClause("elif", indent) ? If(indent) : Clause("else", indent)), start);
    }

    private Syntax Loop(int start, int indent)
    {
        var loop = Finish<Syntax>(
            Advance().Is("while") ? new LoopSyntax(NamedExpression(), Suite(indent)) : new ForEachSyntax(null, Closed(Values(Level.BitOr), "in"), Values(), Suite(indent)), start);

        // It runs only where no break did, so a jump in it does not end what follows.
        return Clause("else", indent) is { } otherwise
            ? Sequence(start, loop, Over(new IfSyntax(Over(new OpaqueSyntax(), otherwise), otherwise, null), otherwise))
            : loop;
    }

    private TrySyntax Try(int indent)
    {
        var start = Advance().Start;
        var body = Suite(indent);
        List<CatchSyntax> catches = [];
        while (AtClause("except", indent))
        {
            var clauseStart = Advance().Start;
            Accept("*");
            var caught = Is(":") ? null : Values();
            TypeSyntax[] types = caught switch { null => [], ListSyntax several => Array.ConvertAll(several.Items, PythonTypes.Of), _ => [PythonTypes.Of(caught)] };
            catches.Add(Finish(new CatchSyntax(types, Accept("as") ? NameOf(ExpectWord()) : null, Suite(indent)), clauseStart));
        }

        body = Clause("else", indent) is { } otherwise ? Sequence(body.Start, [.. body.Body, .. otherwise.Body]) : body;
        return Finish(new TrySyntax(body, [.. catches], Clause("finally", indent)), start);
    }

    private Syntax With(int start, int indent)
    {
        Advance();
        List<Syntax> items = [];
        do
        {
            var item = Item();
            items.AddRange(item is ListSyntax bracketed ? bracketed.Items : [item]);
        }
        while (Accept(","));

        var body = Suite(indent);
        return items is [CallSyntax suppress] && PythonTypes.LastName(suppress.Callee) == "suppress"
            ? Finish(new TrySyntax(body, [Over(new CatchSyntax(Array.ConvertAll(suppress.Arguments, PythonTypes.Of), null, Over(new BlockSyntax(), suppress)), suppress)], null), start)
            : Sequence(start, [.. items.Select(Entered), .. body.Body]);
    }

    private static Syntax Entered(Syntax item) => item is VariableSyntax { Value: { } manager } named
        ? Over(new VariableSyntax(named.Target, null, Intrinsic(PythonBuiltins.Enter, manager)), item)
        : Intrinsic(PythonBuiltins.Enter, item);

    /// <summary>Tells the match statement from a use of the name <c>match</c>.</summary>
    private bool LineEndsInColon()
    {
        var endsInColon = false;
        while (!AtLineEnd)
        {
            endsInColon = Is(":");
            if (AtString)
            {
                Strings();
            }
            else
            {
                Advance();
            }
        }

        return endsInColon;
    }

    private SwitchSyntax Match(int outer)
    {
        var start = Advance().Start;
        var subject = Values();
        subject = Accept(":=") ? Finish(new AssignSyntax(subject, Values()), subject.Start) : subject;
        Expect(":");
        Expect(NewLine);
        List<CaseSyntax> cases = [];
        for (var indent = _indent; indent > outer && AtClause("case", indent);)
        {
            cases.Add(Case(indent));
        }

        return cases.Count > 0 ? Finish(new SwitchSyntax(subject, [.. cases]), start) : throw Unexpected("case");
    }

    /// <summary>Values are labels. Any other pattern may or may not match, and what it captures is unknown.</summary>
    private CaseSyntax Case(int indent)
    {
        var start = Advance().Start;
        List<Syntax> labels = [], captures = [];
        do
        {
            Gather(Is("if") || Is(":") ? null : Operation(Level.BitOr), labels, captures);
        }
        while (Accept(",") || Accept("as"));

        var guard = Accept("if") ? NamedExpression() : null;
        var suite = Suite(indent);
        if (guard is not null && labels.Count == 0)
        {
            labels.Add(Over(new OpaqueSyntax(), guard));
        }

        var body = guard is null ? suite : (Syntax)Finish(new IfSyntax(guard, suite, null), guard.Start);
        return Finish(new CaseSyntax([.. labels], Sequence(start, [.. captures, body])), start);
    }

    private void Gather(Syntax? pattern, List<Syntax>? labels, List<Syntax> captures)
    {
        GuardDepth();
        switch (pattern)
        {
            case NameSyntax name:
                captures.Add(Over(new AssignSyntax(name, Over(new OpaqueSyntax(), name)), name));
                break;
            case BinarySyntax { Operator: "|" } either:
                Gather(either.Left, labels, captures);
                Gather(either.Right, labels, captures);
                break;
            case TextSyntax or ConstantSyntax or MemberSyntax:
                labels?.Add(pattern);
                break;
            case not null:
                labels?.Add(Over(new OpaqueSyntax(), pattern));
                foreach (var part in PartsOf(pattern))
                {
                    Gather(part, null, captures);
                }

                break;
        }
    }

    private static Syntax[] PartsOf(Syntax pattern) => pattern switch
    {
        ListSyntax list => list.Items,
        ObjectSyntax mapping => Array.ConvertAll(mapping.Entries, entry => entry.Value),
        CallSyntax instance => instance.Arguments,
        NamedArgumentSyntax named => [named.Value],
        SpreadSyntax rest => [rest.Operand],
        VariableSyntax { Value: { } inner } named => [inner, named.Target],
        _ => [],
    };
}
