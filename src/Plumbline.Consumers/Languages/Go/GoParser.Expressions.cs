using Plumbline.Schema;

namespace Plumbline.Consumers;

// Expressions.
internal sealed partial class GoParser
{
    /// <summary>True in the head of an if, for or switch, where a brace after a name opens the body.</summary>
    private bool _inHead;

    private Syntax Expressions()
    {
        var first = Expression();
        if (!Is(","))
        {
            return first;
        }

        List<Syntax> items = [first];
        while (Accept(",") && !Is("]"))
        {
            items.Add(Expression());
        }

        return OneOrList(items);
    }

    private Syntax Expression() => Binary(1);

    private Syntax Binary(int least)
    {
        var start = Token.Start;
        var left = Unary();
        while (Token is { Kind: TokenKind.Punctuation, StartsLine: false } && Precedence(Token.Text) is var precedence && precedence >= least)
        {
            var sign = Advance().Text;
            var right = Binary(precedence + 1);
            left = Finish<Syntax>(sign is "|" or "^" or "&" or "&^" or "<<" or ">>" ? new OpaqueSyntax(left, right) : new BinarySyntax(sign, left, right), start);
        }

        return left;
    }

    private static int Precedence(string sign) => sign switch
    {
        "||" => 1,
        "&&" => 2,
        "==" or "!=" or "<" or "<=" or ">" or ">=" => 3,
        "+" or "-" or "|" or "^" => 4,
        "*" or "/" or "%" or "<<" or ">>" or "&" or "&^" => 5,
        _ => 0,
    };

    private Syntax Unary()
    {
        GuardDepth();
        var start = Token.Start;
        if (Token is not { Kind: TokenKind.Punctuation, Text: "!" or "-" or "&" or "*" or "+" or "^" or "<-" })
        {
            return Postfix(Operand(), start);
        }

        var sign = Advance().Text;
        var operand = Unary();
        return Finish<Syntax>(sign == "<-" ? Builtin(GoCollections.Receive, start, operand) : sign is "+" or "^" ? new OpaqueSyntax(operand) : new UnarySyntax(sign, operand), start);
    }

    private Syntax Operand()
    {
        var start = Token.Start;
        if (Accept("func"))
        {
            var parameters = Parameters();
            var (returned, results) = Results();
            return Finish<Syntax>(Continues("{") ? new FunctionSyntax(null, parameters, FunctionBody(returned)) { ReturnType = returned, Results = results, Traits = Traits.Lambda } : new TypeSyntax("any"), start);
        }

        if (AtTypeKeyword || Is("["))
        {
            return Type();
        }

        if (Is("("))
        {
            var inHead = Open();
            var inner = Expression();
            Close(")", inHead);
            return inner;
        }

        return Token.Kind switch
        {
            TokenKind.Text => TextOf(Advance()),
            TokenKind.Number => NumberOf(Advance()),
            TokenKind.Word => Token.Text switch
            {
                "true" or "false" => Finish(new ConstantSyntax(Kinds.Boolean, Advance().Text), start),
                "nil" => Finish(new ConstantSyntax(Kinds.Null, "null"), Advance().Start),
                _ => NameOf(Advance()),
            },
            _ => throw Unexpected("an expression"),
        };
    }

    private Syntax Postfix(Syntax target, int start)
    {
        while (Token is { Kind: TokenKind.Punctuation, StartsLine: false })
        {
            var longer = Token.Text switch
            {
                "." => Selection(target),
                "[" => Index(target),
                "(" => Call(target),
                "{" when (!_inHead || target is TypeSyntax) && AsType(target) is { } type => Composite(type),
                _ => null,
            };
            if (longer is null)
            {
                break;
            }

            target = Finish(longer, start);
        }

        return target;
    }

    private Syntax Selection(Syntax target)
    {
        Advance();
        if (!Accept("("))
        {
            return new MemberSyntax(target, ExpectWord().Text);
        }

        var type = Type();
        Expect(")");
        return type.Name == "type" ? new CastSyntax(target, type) : Assertion(GoBuiltins.Assert, target, type);
    }

    private static CallSyntax Assertion(string kind, Syntax operand, TypeSyntax type) =>
        new(new NameSyntax(kind) { Start = operand.End, End = operand.End }, [operand]) { TypeArguments = [type] };

    private static CallSyntax Builtin(string name, int at, params Syntax[] arguments) => new(new NameSyntax(name) { Start = at, End = at }, arguments);

    private IndexSyntax Index(Syntax target)
    {
        var inHead = Open();
        var index = Is(":") ? null : Expressions();
        while (Accept(":"))
        {
            _ = Is(":") || Is("]") ? null : Expression();
            index = null;
        }

        Close("]", inHead);
        return new IndexSyntax(target, index);
    }

    private Syntax Call(Syntax callee)
    {
        var inHead = Open();
        var startsWithChannel = Is("chan");
        var arguments = ListUntil(")", Argument);
        _inHead = inHead;
        return callee switch
        {
            TypeSyntax type when arguments is [var converted] => new CastSyntax(converted, type),
            NameSyntax { Name: "make" } when startsWithChannel => Builtin(GoCollections.Channel, callee.Start),
            NameSyntax { Name: "make" } when arguments is [var made, ..] && AsType(made) is { } type => new NewSyntax(type, [], Finish(new ObjectSyntax([]), made.End)),
            NameSyntax { Name: "new" } when arguments is [var made] && AsType(made) is { } type => new UnarySyntax("&", Finish(new NewSyntax(type, [], Finish(new ObjectSyntax([]), made.End)), callee.Start)),

            // Only types tell f[T](x) from handlers[i](x), and what the second calls is not known anyway.
            IndexSyntax { Index: { } index } generic when AsTypes(index) is { } types => new CallSyntax(generic.Target, arguments) { TypeArguments = types },
            _ => new CallSyntax(callee, arguments),
        };
    }

    private Syntax Argument()
    {
        var start = Token.Start;
        var value = Expression();
        return Accept("...") ? Finish(new SpreadSyntax(value), start) : value;
    }

    private NewSyntax Composite(TypeSyntax? type)
    {
        GuardDepth();
        var start = Token.Start;
        var inHead = Open();
        var entries = ListUntil("}", () => Entry(type));
        _inHead = inHead;
        return Finish(new NewSyntax(type, [], Finish(new ObjectSyntax(entries), start)), start);
    }

    private EntrySyntax Entry(TypeSyntax? owner)
    {
        var start = Token.Start;
        var itemType = owner is { Name: "Array" or "Map", Arguments: [.., var item] } ? item : null;
        var first = Is("{") ? Composite(itemType) : Expression();
        if (!Accept(":"))
        {
            return Finish(new EntrySyntax(null, first), start);
        }

        var key = owner?.Name == "Array" ? null
            : first is NameSyntax name && itemType is null ? new TextSyntax(name.Name, name.Start) { Start = name.Start, End = name.End, IsBare = true }
            : first;
        return Finish(new EntrySyntax(key, Is("{") ? Composite(itemType) : Expression()), start);
    }

    /// <summary>Passes an opening bracket, within which braces are literals again. It returns what <see cref="Close"/> restores.</summary>
    private bool Open()
    {
        Advance();
        var inHead = _inHead;
        _inHead = false;
        return inHead;
    }

    private void Close(string bracket, bool inHead)
    {
        Expect(bracket);
        _inHead = inHead;
    }
}
