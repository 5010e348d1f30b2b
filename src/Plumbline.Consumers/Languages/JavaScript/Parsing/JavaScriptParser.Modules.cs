namespace Plumbline.Consumers;

internal sealed partial class JavaScriptParser
{
    private Syntax Import()
    {
        var start = Advance().Start;
        if (Token.Kind == TokenKind.Word && Peek() is { Kind: TokenKind.Word, Text: not "from" } or { Kind: TokenKind.Punctuation, Text: "{" or "*" })
        {
            // type, typeof, defer or source.
            Advance();
        }

        List<(string? Member, string? Name)> names = [];
        if (Token.Kind == TokenKind.Word)
        {
            var name = Advance();
            if (Accept("="))
            {
                var value = Assignment();
                EndStatement();
                return Finish(new VariableSyntax(NameOf(name), null, value), start);
            }

            names.Add(("default", name.Text));
            Accept(",");
        }

        if (Accept("*"))
        {
            Expect("as");
            names.Add((null, ExpectWord().Text));
        }
        else if (Is("{"))
        {
            names.AddRange(Specifiers().Select(pair => ((string?)pair.Member.Text, (string?)pair.Name)));
        }

        return From(start, names);
    }

    private Syntax Export()
    {
        var start = Advance().Start;
        if (Accept("default") || Accept("="))
        {
            return DefaultExport(start);
        }

        if (Is("type") && Peek() is { Kind: TokenKind.Punctuation, Text: "{" or "*" })
        {
            Advance();
        }

        if (Accept("*"))
        {
            return From(start, [Accept("as") ? (null, Advance().Text) : ("*", null)]);
        }

        if (Accept("as"))
        {
            Expect("namespace");
            ExpectWord();
            EndStatement();
            return Several(start);
        }

        if (!Is("{"))
        {
            return Declaration() ?? throw Unexpected("a declaration");
        }

        var names = Specifiers();
        if (Is("from"))
        {
            return From(start, [.. names.Select(pair => (pair.Member.Text, pair.Name))]);
        }

        EndStatement();
        return Several(start, [.. names.Where(pair => pair.Member.Text != pair.Name).Select(pair => Finish(new ExportSyntax(pair.Name, NameOf(pair.Member)), start))]);
    }

    private Syntax DefaultExport(int start)
    {
        if (Declaration() is not { } declaration)
        {
            var value = Assignment();
            EndStatement();
            return Finish(new ExportSyntax("default", value), start);
        }

        return ((declaration as ClassSyntax)?.Name ?? (declaration as FunctionSyntax)?.Name) is { } name
            ? Several(start, declaration, Finish(new ExportSyntax("default", Finish(new NameSyntax(name), start)), start))
            : declaration is BlockSyntax ? declaration : Finish(new ExportSyntax("default", declaration), start);
    }

    private List<(Token Member, string Name)> Specifiers()
    {
        Expect("{");
        List<(Token, string)> names = [];
        while (!Accept("}"))
        {
            _ = Peek() is { Kind: TokenKind.Word or TokenKind.Text, Text: not "as" } && (Accept("type") || Accept("typeof"));
            var member = Token.Kind == TokenKind.Text ? Advance() : ExpectWord();
            names.Add((member, Accept("as") ? Advance().Text : member.Text));
            _ = Is("}") ? default : Expect(",");
        }

        return names;
    }

    private BlockSyntax From(int start, List<(string? Member, string? Name)> names)
    {
        Accept("from");
        var module = Token.Kind == TokenKind.Text ? Advance().Text : throw Unexpected("a module's name");
        if (!Token.StartsLine && (Accept("with") || Accept("assert")))
        {
            ObjectLiteral();
        }

        EndStatement();
        return Several(start, [.. names.Select(pair => Finish(new ImportSyntax(module, pair.Member, pair.Name), start))]);
    }
}
