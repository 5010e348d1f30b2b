namespace Plumbline.Consumers;

/// <summary>Types, and telling them from expressions.</summary>
internal sealed partial class JavaParser
{
    private const int MaxGuessedDepth = 24;

    private TypeSyntax Type() => Dimensions(PlainType());

    private TypeSyntax PlainType()
    {
        GuardDepth();
        SkipAnnotations();
        var start = Token.Start;
        if (Accept("?"))
        {
            return Accept("extends") || Accept("super") ? Type() : Finish(new TypeSyntax("any"), start);
        }

        var name = ExpectWord().Text;
        var arguments = TypeArguments();
        while (Is(".") && !Peek().Is("class"))
        {
            Advance();
            SkipAnnotations();
            name = $"{name}.{ExpectWord().Text}";
            arguments = TypeArguments();
        }

        return Finish(new TypeSyntax(name, arguments), start);
    }

    private TypeSyntax Dimensions(TypeSyntax type)
    {
        for (SkipAnnotations(); Accept("["); SkipAnnotations())
        {
            Expect("]");
            type = Finish(new TypeSyntax("Array", type), type.Start);
        }

        return type;
    }

    private TypeSyntax[] TypeArguments() => Accept("<") ? ListUntil(">", Type) : [];

    private string[] TypeParameters() => !Accept("<") ? [] : ListUntil(">", () =>
    {
        SkipAnnotations();
        var name = ExpectWord().Text;
        while (Accept("extends") || Accept("&"))
        {
            Type();
        }

        return name;
    });

    /// <summary>The token after what would be a type here, or the default where no type starts. Nothing is passed.</summary>
    private Token AfterType()
    {
        var mark = Mark();
        var after = SkipType() ? Token : default;
        Reset(mark);
        return after;
    }

    private bool SkipType()
    {
        for (var depth = 0; depth < MaxGuessedDepth;)
        {
            SkipAnnotations();
            if (Token.Kind != TokenKind.Word && !(depth > 0 && Is("?")))
            {
                return false;
            }

            Advance();
            if (Accept("<"))
            {
                depth++;
                continue;
            }

            for (; ; depth--)
            {
                for (SkipAnnotations(); Is("[") && Peek().Is("]"); SkipAnnotations())
                {
                    Advance();
                    Advance();
                }

                if (depth == 0 || !Accept(">"))
                {
                    break;
                }
            }

            if (!Accept(".") && !(depth > 0 && (Accept(",") || Accept("extends") || Accept("super"))))
            {
                return depth == 0;
            }
        }

        return false;
    }

    private void SkipAnnotations()
    {
        while (Accept("@"))
        {
            DottedName();
            for (var depth = Accept("(") ? 1 : 0; depth > 0 && !AtEnd; Advance())
            {
                depth += Is("(") ? 1 : Is(")") ? -1 : 0;
            }
        }
    }

    private static bool IsName(Token token) => token.Kind == TokenKind.Word && token.Text != "instanceof";

    private static bool IsPrimitive(string name) => name is "int" or "long" or "short" or "byte" or "char" or "float" or "double" or "boolean";

    private static TypeSyntax? UnlessInferred(TypeSyntax type) => type.Name == "var" ? null : type;
}
