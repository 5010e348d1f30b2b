namespace Plumbline.Consumers;

// Types and signatures.
internal sealed partial class GoParser
{
    private bool AtTypeKeyword => Token is { Kind: TokenKind.Word, Text: "map" or "struct" or "interface" or "func" or "chan" };

    private TypeSyntax Type()
    {
        GuardDepth();
        var start = Token.Start;
        switch (Token.Kind == TokenKind.Text ? null : Token.Text)
        {
            case "*":
                Advance();
                var pointed = Type();
                pointed.IsNullable = true;
                return Finish(pointed, start);
            case "(":
                Advance();
                var inner = Type();
                Expect(")");
                return inner;
            case "[":
                SkipBrackets();
                return Finish(new TypeSyntax("Array", Type()), start);
            case "map":
                Advance();
                Expect("[");
                var key = Type();
                Expect("]");
                return Finish(new TypeSyntax("Map", key, Type()), start);
            case "struct":
                return Finish(new TypeSyntax("") { Inline = Struct() }, start);
            case "interface":
                return Finish(Interface(), start);
            case "func":
                Advance();
                Parameters();
                Results();
                break;
            case "chan" or "<-":
                Accept("<-");
                Expect("chan");
                Accept("<-");
                Type();
                break;
            default:
                var name = ExpectWord().Text;
                name = Accept(".") ? $"{name}.{ExpectWord().Text}" : name;
                return Finish(new TypeSyntax(name, !Token.StartsLine && Accept("[") ? ListUntil("]", Type) : []), start);
        }

        return Finish(new TypeSyntax("any"), start);
    }

    private TypeSyntax Interface()
    {
        Advance();
        Expect("{");
        List<FunctionSyntax> methods = [];
        while (!Accept("}"))
        {
            if (Token.Kind == TokenKind.Word && !AtTypeKeyword && Peek() is { Text: "(", StartsLine: false })
            {
                var name = Advance();
                methods.Add(Finish(new FunctionSyntax(name.Text, Parameters(), null) { ReturnType = Results().Type }, name.Start));
            }
            else if (!Accept(";") && !Accept("|") && !Accept("~"))
            {
                Type();
            }
        }

        // The usual seam for tests, behind which is an http.Client.
        return methods is [] ? new TypeSyntax("any")
            : methods.Exists(method => method is { Name: "Do", Parameters: [{ Type.Name: "http.Request" }] }) && methods.TrueForAll(method => method.ReturnType is { Arguments: [{ Name: "http.Response" }, _] })
                ? new TypeSyntax("http.Client")
            : new TypeSyntax("") { Inline = new ClassSyntax(null, [], [.. methods]) { IsInterface = true } };
    }

    /// <summary>Passes an opening bracket and all up to its partner. The names that start an item are kept, if there is a list for them.</summary>
    private void SkipBrackets(List<string>? names = null)
    {
        var (depth, startsItem) = (0, false);
        do
        {
            var token = AtEnd ? throw Unexpected("a closing bracket") : Advance();
            if (startsItem && token.Kind == TokenKind.Word)
            {
                names?.Add(token.Text);
            }

            depth += token.Kind != TokenKind.Punctuation ? 0 : token.Text[0] switch { '(' or '[' or '{' => 1, ')' or ']' or '}' => -1, _ => 0 };
            startsItem = depth == 1 && (token.Is("[") || token.Is(","));
        }
        while (depth > 0);
    }

    private string[] TypeParameters()
    {
        List<string> names = [];
        SkipBrackets(names);
        return [.. names];
    }

    /// <summary>Tells <c>name T</c> and <c>name [4]T</c> from a type alone, such as <c>T</c>, <c>pkg.T</c> or <c>List[T]</c>.</summary>
    private bool AtNameBeforeType()
    {
        if (Token.Kind != TokenKind.Word || AtTypeKeyword)
        {
            return false;
        }

        var mark = Mark();
        Advance();
        if (Continues("["))
        {
            SkipBrackets();
        }

        var found = AtTypeOnLine || Is("...");
        Reset(mark);
        return found;
    }

    private bool AtTypeOnLine => !Token.StartsLine && Token is { Kind: TokenKind.Word } or { Kind: TokenKind.Punctuation, Text: "*" or "[" or "(" or "<-" };

    private ParameterSyntax[] Parameters()
    {
        Expect("(");
        var parameters = ListUntil(")", Parameter);

        // In (a, b int), a was taken for a type.
        TypeSyntax? shared = null;
        for (var i = parameters.Length - 1; i >= 0; i--)
        {
            if (parameters[i].Target is NameSyntax { Name: not "" })
            {
                shared = parameters[i].Type;
            }
            else if (shared is not null && parameters[i].Type is { } name)
            {
                parameters[i] = new ParameterSyntax(new NameSyntax(name.Name) { Start = name.Start, End = name.End }, shared) { Start = name.Start, End = name.End };
            }
        }

        return parameters;
    }

    private ParameterSyntax Parameter()
    {
        var start = Token.Start;
        var name = AtNameBeforeType() ? NameOf(Advance()) : new NameSyntax("") { Start = start, End = start };
        var isRest = Accept("...");
        var type = Type();
        return Finish(new ParameterSyntax(name, isRest ? Finish(new TypeSyntax("Array", type), type.Start) : type) { Traits = isRest ? Traits.Rest : Traits.None }, start);
    }

    private (TypeSyntax? Type, ParameterSyntax[] Named) Results()
    {
        if (!Continues("("))
        {
            return (AtTypeOnLine ? Type() : null, []);
        }

        var start = Token.Start;
        var results = Parameters();
        var type = results.Length > 1 ? Finish(new TypeSyntax("Tuple", Array.ConvertAll(results, result => result.Type!)), start) : results.FirstOrDefault()?.Type;
        return (type, results is [{ Target: NameSyntax { Name: not "" } }, ..] ? results : []);
    }

    /// <summary>The type that an expression spells, such as <c>*pkg.List[T]</c>, or null.</summary>
    private TypeSyntax? AsType(Syntax syntax)
    {
        GuardDepth();
        var type = syntax switch
        {
            TypeSyntax written => written,
            NameSyntax name => new TypeSyntax(name.Name),
            MemberSyntax { Target: NameSyntax package } member => new TypeSyntax($"{package.Name}.{member.Name}"),
            UnarySyntax { Operator: "*" } pointer when AsType(pointer.Operand) is { } pointed => new TypeSyntax(pointed.Name, pointed.Arguments) { Inline = pointed.Inline, IsNullable = true },
            IndexSyntax { Index: { } index } generic when AsType(generic.Target) is { } open && AsTypes(index) is { } arguments => new TypeSyntax(open.Name, arguments),
            _ => null,
        };
        if (type is not null)
        {
            (type.Start, type.End) = (syntax.Start, syntax.End);
        }

        return type;
    }

    private TypeSyntax[]? AsTypes(Syntax syntax)
    {
        var items = syntax is ListSyntax list ? list.Items : [syntax];
        TypeSyntax[] types = [.. items.Select(AsType).OfType<TypeSyntax>()];
        return types.Length == items.Length ? types : null;
    }
}
