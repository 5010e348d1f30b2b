namespace Plumbline.Consumers;

internal sealed partial class JavaScriptParser
{
    private Syntax Class()
    {
        var start = Token.Start;
        var decorators = Decorators();
        var isDefault = Accept("export") && Accept("default");
        Accept("abstract");
        Expect("class");
        var name = Token.Kind == TokenKind.Word && !Is("extends") && !Is("implements") ? Advance().Text : null;
        _declared.Add(name ?? "");
        var typeParameters = TypeParameters();
        List<TypeSyntax> bases = [];
        if (Accept("extends"))
        {
            var baseStart = Token.Start;
            var parent = Postfix(Primary(), baseStart, isHeritage: true);
            bases.Add(Finish(new TypeSyntax(DottedName(parent) ?? "any", Is("<") ? TypeArguments() : []), baseStart));
        }

        bases.AddRange(Accept("implements") ? TypeList() : []);
        Expect("{");
        List<Syntax> members = [];
        var isOpen = false;
        while (!Accept("}"))
        {
            if (!Accept(";") && ClassMember(ref isOpen) is { } member)
            {
                members.Add(member);
            }
        }

        var type = Finish(new ClassSyntax(name, [.. bases], [.. members]) { TypeParameters = typeParameters, Decorators = decorators, IsOpen = isOpen }, start);
        return isDefault && name is not null ? Several(start, type, Finish(new ExportSyntax("default", Finish(new NameSyntax(name), start)), start)) : type;
    }

    /// <summary>Null for an overload's signature, an index signature, and a field whose name is computed.</summary>
    private Syntax? ClassMember(ref bool isOpen)
    {
        var start = Token.Start;
        var decorators = Decorators();
        var traits = Modifiers(out var isSetter);
        if (Is("{"))
        {
            return Finish(new FunctionSyntax("static {}", [], Block()) { Traits = Traits.Static }, start);
        }

        if (StartsIndexSignature())
        {
            isOpen = true;
            SkipBrackets();
            Annotation();
            return null;
        }

        var key = Key() as TextSyntax;
        traits |= Accept("?") ? Traits.Optional : Traits.None;
        Accept("!");
        if (Is("(") || Is("<"))
        {
            traits |= key?.Value == "constructor" ? Traits.Constructor : Traits.None;
            var method = FunctionRest(start, isSetter ? $"set {key?.Value}" : key?.Value ?? "[]", traits, decorators);
            return method.Body is null ? null : method;
        }

        var (type, value) = (Annotation(), Accept("=") ? Assignment() : null);
        EndStatement();
        return key is null ? null : Finish(new FieldSyntax(key, type, value) { Decorators = decorators, Traits = traits }, start);
    }

    /// <summary>What stands before a member's name. Each of these words is the name itself unless another follows.</summary>
    private Traits Modifiers(out bool isSetter)
    {
        var traits = Traits.None;
        isSetter = false;
        while (Token is { Kind: TokenKind.Word, Text: "static" or "async" or "get" or "set" or "public" or "private" or "protected" or "readonly" or "abstract" or "override" or "declare" or "accessor" }
            && Peek() is var next && (next.Kind != TokenKind.Punctuation || next.Text is "[" or "*" or "{")
            && (!next.StartsLine || Token.Text is "static" or "public" or "private" or "protected"))
        {
            isSetter |= Is("set");
            traits |= Advance().Text switch { "static" => Traits.Static, "async" => Traits.Async, "get" => Traits.Getter, _ => Traits.None };
        }

        Accept("*");
        return traits;
    }

    private Syntax Key()
    {
        if (!Accept("["))
        {
            return Token.Kind is TokenKind.Word or TokenKind.Text or TokenKind.Number ? TextOf(Advance()) : throw Unexpected("a name");
        }

        var key = Assignment();
        Expect("]");
        return key;
    }

    private CallSyntax[] Decorators()
    {
        CallSyntax[] decorators = [];
        while (Accept("@"))
        {
            var start = Token.Start;
            var callee = Is("(") ? Condition() : NameOf(ExpectWord());
            while (Accept("."))
            {
                callee = Finish(new MemberSyntax(callee, ExpectWord().Text), start);
            }

            _ = Is("<") ? TypeArguments() : null;
            decorators = [.. decorators, Finish(new CallSyntax(callee, Is("(") ? Arguments() : []), start)];
        }

        return decorators;
    }
}
