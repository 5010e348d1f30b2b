namespace Plumbline.Consumers;

/// <summary>Switches and patterns.</summary>
internal sealed partial class JavaParser
{
    /// <summary>The arrow that ends the label being read, which is no lambda's, stands outside all brackets.</summary>
    private bool _inLabel;

    /// <summary>An arm may be a block, so the switch becomes a lambda that is called at once, and <c>yield</c> its return.</summary>
    private CallSyntax SwitchExpression()
    {
        var start = Token.Start;
        return Finish(new CallSyntax(Finish(new FunctionSyntax(null, [], Finish(new BlockSyntax(Switch(givesValue: true)), start)) { Traits = Traits.Lambda }, start), []), start);
    }

    private SwitchSyntax Switch(bool givesValue)
    {
        var (start, wasInLabel) = (Token.Start, _inLabel);
        var subject = Header();
        Expect("{");
        List<CaseSyntax> cases = [];
        var hasPatterns = false;
        while (!Accept("}"))
        {
            var from = Token.Start;
            List<Syntax> labels = [];
            var isDefault = false;
            do
            {
                _inLabel = true;
                for (_ = Is("default") ? default : Expect("case"); !Is(":") && !Is("->"); Accept(","))
                {
                    isDefault |= Is("default");
                    if (!Accept("default"))
                    {
                        var isPattern = AtPattern;
                        hasPatterns |= isPattern;
                        labels.Add(isPattern ? GuardedPattern(subject) : Binary(0));
                    }
                }

                _inLabel = false;
            }
            while (Accept(":") && (Is("case") || Is("default")));

            cases.Add(Finish(new CaseSyntax(isDefault ? [] : [.. labels], Arm(givesValue)), from));
        }

        _inLabel = wasInLabel;
        return Finish(hasPatterns ? new SwitchSyntax(null, [.. cases.Select(AsConditions)]) : new SwitchSyntax(subject, [.. cases]), start);

        CaseSyntax AsConditions(CaseSyntax arm) =>
            new([.. arm.Labels.Select(label => label is TypeTestSyntax or BinarySyntax ? label : new BinarySyntax("==", subject, label) { Start = label.Start, End = label.End })], arm.Body)
            {
                Start = arm.Start,
                End = arm.End,
            };
    }

    private Syntax Arm(bool givesValue)
    {
        var isArrow = Accept("->");
        var start = Token.Start;
        if (isArrow)
        {
            return givesValue && !Is("{") && !Is("throw") ? Terminated(new JumpSyntax(Jump.Return, Expression()), start) : Statement();
        }

        List<Syntax> body = [];
        while (!Is("case") && !Is("default") && !Is("}"))
        {
            body.Add(Statement());
        }

        return Finish(new BlockSyntax([.. body]), Math.Min(start, PreviousEnd));
    }

    private bool AtPattern => Is("final") || Is("@") || (AfterType() is var after && (IsName(after) || after.Is("(")));

    private Syntax GuardedPattern(Syntax subject)
    {
        var start = Token.Start;
        var test = Pattern(subject, start);
        return Accept("when") ? Finish(new BinarySyntax("&&", test, Expression()), start) : test;
    }

    private TypeTestSyntax Pattern(Syntax operand, int start)
    {
        Modifiers();
        var type = Type();
        if (Accept("("))
        {
            ListUntil(")", () => Pattern(operand, start));
        }

        return Finish(new TypeTestSyntax(operand, type, IsName(Token) && !(_inLabel && Is("when")) ? Advance().Text : null), start);
    }
}
