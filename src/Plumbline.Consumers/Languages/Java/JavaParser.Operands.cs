using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Names, literals, calls and new objects.</summary>
internal sealed partial class JavaParser
{
    private Syntax Primary()
    {
        var start = Token.Start;
        switch (Token.Kind)
        {
            case TokenKind.Text:
                return TextOf(Advance());
            case TokenKind.Number:
                return NumberOf(Advance());
            case TokenKind.Special:
                return TextBlock();
            case TokenKind.Punctuation when Is("<"):
                TypeArguments();
                return NameOf(ExpectWord());
            case not TokenKind.Word:
                throw Unexpected("an expression");
        }

        switch (Token.Text)
        {
            case "true" or "false" or "null":
                return Finish(new ConstantSyntax(Is("null") ? Kinds.Null : Kinds.Boolean, Advance().Text), start);
            case "new":
                return New();
            case "switch":
                return SwitchExpression();
        }

        var name = NameOf(Advance());
        return Is("->") && !_inLabel ? Lambda([Finish(new ParameterSyntax(name), start)], start) : name;
    }

    private Syntax Postfix(Syntax operand, int start)
    {
        while (Token.Kind == TokenKind.Punctuation)
        {
            switch (Token.Text)
            {
                case "::":
                    var sign = Advance();
                    TypeArguments();
                    operand = Finish(new CallSyntax(Finish(new NameSyntax(JavaFunctions.Reference), sign.Start), [operand, TextOf(ExpectWord())]), start);
                    break;
                case ".":
                    Advance();
                    var typeArguments = TypeArguments();
                    operand = Is("new") ? New()
                        : Accept("class") ? Finish(AsType(operand), start)
                        : Finish(new MemberSyntax(operand, ExpectWord().Text), start);
                    operand = typeArguments.Length > 0 && Is("(") ? Finish(new CallSyntax(operand, Arguments()) { TypeArguments = typeArguments }, start) : operand;
                    break;
                case "(":
                    operand = Finish(new CallSyntax(operand, Arguments()), start);
                    break;
                case "[":
                    Advance();
                    var index = Is("]") ? null : Expression();
                    Expect("]");
                    operand = Finish<Syntax>(index is null ? new TypeSyntax("Array", AsType(operand)) : new IndexSyntax(operand, index), start);
                    break;
                case "++" or "--":
                    operand = Step(Advance(), operand, start);
                    break;
                case "<" when operand is NameSyntax or MemberSyntax && SkipsArgumentsOfReference():
                    break;
                default:
                    return operand;
            }
        }

        return operand;
    }

    /// <summary>Passes the type arguments in <c>List&lt;String&gt;::size</c>, and nothing in <c>a &lt; b</c>.</summary>
    private bool SkipsArgumentsOfReference()
    {
        var mark = Mark();
        do
        {
            Advance();
            _ = Accept("?") && (Accept("extends") || Accept("super"));
        }
        while ((Is(",") || SkipType()) && Is(","));

        if (Accept(">") && (Is("::") || Is("[") || Is(".")))
        {
            return true;
        }

        Reset(mark);
        return false;
    }

    private static TypeSyntax AsType(Syntax operand)
    {
        var (name, part) = ("", operand);
        for (; part is MemberSyntax member; part = member.Target)
        {
            name = $".{member.Name}{name}";
        }

        return operand as TypeSyntax ?? new TypeSyntax(part is NameSyntax first ? first.Name + name : "any") { Start = operand.Start, End = operand.End };
    }

    private Syntax[] Arguments()
    {
        Expect("(");
        return Accept(")") ? [] : _inLabel ? Enclosed(() => ListUntil(")", Expression)) : ListUntil(")", Expression);
    }

    private Syntax New()
    {
        var start = Advance().Start;
        TypeArguments();
        var type = PlainType();
        if (!Is("("))
        {
            List<Syntax> sizes = [];
            for (SkipAnnotations(); Accept("["); SkipAnnotations())
            {
                sizes.AddRange(ListUntil("]", Expression));
            }

            return Finish(Is("{") ? InitialValue() : new OpaqueSyntax([.. sizes]), start);
        }

        var arguments = Arguments();
        List<Syntax> members = [];
        if (Accept("{"))
        {
            Members(members);
        }

        var made = Finish(new NewSyntax(type, arguments), start);
        return members switch
        {
            [] => made,
            [FunctionSyntax { Name: Initializer, Body: BlockSyntax block }] when Array.TrueForAll(block.Body, call => call is CallSyntax { Callee: NameSyntax }) => Filled(made, block),
            _ => Finish(new NewSyntax(Finish(new TypeSyntax("") { Inline = Finish(new ClassSyntax(null, [type], [.. members]), start) }, start), arguments), start),
        };
    }

    /// <summary><c>new HashMap&lt;&gt;() {{ put(k, v); }}</c> is a lambda that makes those calls on the object, and returns it.</summary>
    private CallSyntax Filled(NewSyntax made, BlockSyntax calls)
    {
        var start = made.Start;
        var it = Finish(new NameSyntax(Initializer), start);
        var onIt = calls.Body.Cast<CallSyntax>().Select(call =>
            new CallSyntax(new MemberSyntax(it, ((NameSyntax)call.Callee).Name) { Start = call.Start, End = call.Callee.End }, call.Arguments) { Start = call.Start, End = call.End });
        var body = Finish(new BlockSyntax([.. onIt, Finish(new JumpSyntax(Jump.Return, it), start)]), start);
        return Finish(new CallSyntax(Finish(new FunctionSyntax(null, [Finish(new ParameterSyntax(it), start)], body) { Traits = Traits.Lambda }, start), [made]), start);
    }
}
