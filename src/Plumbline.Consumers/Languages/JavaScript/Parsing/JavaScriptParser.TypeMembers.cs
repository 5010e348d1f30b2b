namespace Plumbline.Consumers;

internal sealed partial class JavaScriptParser
{
    /// <summary>The braces of an interface or an object type. An index signature or a mapped type makes it open.</summary>
    private Syntax[] TypeMembers(out bool isOpen)
    {
        isOpen = false;
        Demand("{");
        List<Syntax> members = [];
        while (!Is("}") && !AtEnd)
        {
            var start = Token.Start;
            _ = Accept("+") || Accept("-");
            Modifiers(out _);
            TextSyntax? name = null;
            if (Is("["))
            {
                isOpen = true;
                SkipBrackets();
                _ = Accept("+") || Accept("-");
            }
            else if (!Is("(") && !Is("<"))
            {
                if (Token.Kind == TokenKind.Punctuation)
                {
                    Fail("a name");
                }

                name = TextOf(Advance());
            }

            var traits = Accept("?") ? Traits.Optional : Traits.None;
            var typeParameters = Is("(") || Is("<") ? Signature() : null;
            var type = Annotation();
            if (!Accept(";") && !Accept(",") && !Token.StartsLine && !Is("}"))
            {
                Fail(";");
            }

            if (name is not null)
            {
                members.Add(Finish<Syntax>(typeParameters is null
                    ? new FieldSyntax(name, type, null) { Traits = traits }
                    : new FunctionSyntax(name.Value, [], null) { ReturnType = type, TypeParameters = typeParameters }, start));
            }
        }

        Demand("}");
        return [.. members];
    }

    /// <summary>Passes the parameters of a function that has no body, and gives its type parameters.</summary>
    private string[] Signature()
    {
        var typeParameters = TypeParameters();
        Demand("(");
        while (Token.Kind == TokenKind.Word || Is("...") || Is("{") || Is("["))
        {
            Accept("...");
            SkipBrackets();
            Accept("?");
            Annotation();
            if (!Accept(","))
            {
                break;
            }
        }

        Demand(")");
        return typeParameters;
    }

    private bool StartsIndexSignature()
    {
        if (!Is("["))
        {
            return false;
        }

        var mark = Mark();
        Advance();
        var starts = Token.Kind == TokenKind.Word && Peek().Is(":");
        Reset(mark);
        return starts;
    }
}
