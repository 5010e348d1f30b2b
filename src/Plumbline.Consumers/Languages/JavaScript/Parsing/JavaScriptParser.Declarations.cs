using System.Globalization;
using Plumbline.Schema;

namespace Plumbline.Consumers;

internal sealed partial class JavaScriptParser
{
    /// <summary>The classes, functions and enums so far, which a namespace of the same name adds to and must not replace.</summary>
    private readonly HashSet<string> _declared = [];

    /// <summary>Null where none starts here. Most of the words that start one are also valid names.</summary>
    private Syntax? Declaration()
    {
        var start = Token.Start;
        switch (Token.Kind == TokenKind.Text ? "" : Token.Text)
        {
            case "const" when Peek().Is("enum"):
            case "declare" or "abstract" when WordFollowsOnLine():
                Advance();
                return Statement();
            case "var" or "let" or "const" or "using" or "await" when StartsVariables():
                var variables = Variables();
                EndStatement();
                return variables;
            case "function":
            case "async" when Peek() is { Text: "function", StartsLine: false }:
                var function = Function();
                _declared.Add(function.Name ?? "");
                return function.Body is null ? Several(start) : function;
            case "@" or "class":
                return Class();
            case "interface" when WordFollowsOnLine():
                return Interface();
            case "enum" when WordFollowsOnLine():
                return Enum();
            case "type" when WordFollowsOnLine():
                return Alias();
            case "namespace" or "module" when WordFollowsOnLine() || Peek() is { Kind: TokenKind.Text, StartsLine: false }:
            case "global" when Peek().Is("{"):
                return Namespace();
            case "import" when Peek() is not { Kind: TokenKind.Punctuation, Text: "(" or "." }:
                return Import();
            case "export":
                return Export();
            default:
                return null;
        }
    }

    private bool StartsVariables() => Is("const") || Is("var")
        || (Is("let") && Peek() is { Kind: TokenKind.Word, Text: not ("in" or "instanceof") } or { Kind: TokenKind.Punctuation, Text: "[" or "{" })
        || (Is("using") && WordFollowsOnLine())
        || (Is("await") && StartsAwaitedUsing());

    private bool StartsAwaitedUsing()
    {
        var mark = Mark();
        Advance();
        var starts = Is("using") && WordFollowsOnLine();
        Reset(mark);
        return starts;
    }

    private Syntax Variables()
    {
        var start = Token.Start;
        Accept("await");
        Advance();
        var first = Variable(start);
        if (!Is(","))
        {
            return first;
        }

        List<Syntax> all = [first];
        while (Accept(","))
        {
            all.Add(Variable(Token.Start));
        }

        return Several(start, [.. all]);
    }

    private VariableSyntax Variable(int start)
    {
        var target = Target();
        _ = !Token.StartsLine && Accept("!");
        return Finish(new VariableSyntax(target, Annotation(), Accept("=") ? Assignment() : null), start);
    }

    private Syntax Target() => Is("{") ? ObjectLiteral() : Is("[") ? ArrayLiteral() : NameOf(ExpectWord());

    private AliasSyntax Alias()
    {
        var start = Advance().Start;
        var (name, typeParameters) = (Advance().Text, TypeParameters());
        Expect("=");
        var type = Type();
        EndStatement();
        return Finish(new AliasSyntax(name, type) { TypeParameters = typeParameters }, start);
    }

    private ClassSyntax Interface()
    {
        var start = Advance().Start;
        var (name, typeParameters) = (Advance().Text, TypeParameters());
        var bases = Accept("extends") ? TypeList() : [];
        return Finish(new ClassSyntax(name, bases, TypeMembers(out var isOpen)) { TypeParameters = typeParameters, IsInterface = true, IsOpen = isOpen }, start);
    }

    private ClassSyntax Enum()
    {
        var start = Advance().Start;
        var name = Advance().Text;
        _declared.Add(name);
        Expect("{");
        long? next = 0;
        var members = ListUntil<Syntax>("}", () =>
        {
            var key = TextOf(Advance());
            var value = Accept("=") ? Assignment()
                : next is { } ordinal ? Finish(new ConstantSyntax(Kinds.Integer, ordinal.ToString(CultureInfo.InvariantCulture)), key.Start) : null;
            next = value is ConstantSyntax { Kind: Kinds.Integer } number ? long.Parse(number.Json, CultureInfo.InvariantCulture) + 1 : null;
            return Finish(new FieldSyntax(key, null, value) { Traits = Traits.Static }, key.Start);
        });
        return Finish(new ClassSyntax(name, [], members) { IsEnum = true }, start);
    }

    /// <summary>A namespace with values is an object of them, made by a function. Its types stay inside, since their names repeat.</summary>
    private Syntax Namespace()
    {
        var start = Advance().Start;
        var name = Is("{") ? default : Advance();
        var isPlain = name.Kind == TokenKind.Word && !Is(".");
        while (Accept("."))
        {
            ExpectWord();
        }

        if (!Is("{"))
        {
            EndStatement();
            return Several(start);
        }

        var body = Block();
        EntrySyntax[] values = [.. body.Body.Select(ValueDeclaredBy).OfType<string>().Select(value =>
            Finish(new EntrySyntax(Finish(new TextSyntax(value, start), start), Finish(new NameSyntax(value), start)), start))];
        if (!isPlain || values.Length == 0 || !_declared.Add(name.Text))
        {
            return body;
        }

        var result = Finish(new JumpSyntax(Jump.Return, Finish(new ObjectSyntax(values), start)), start);
        var maker = Finish(new FunctionSyntax(null, [], Finish(new BlockSyntax([.. body.Body, result]), start)) { Traits = Traits.Lambda }, start);
        return Finish(new VariableSyntax(NameOf(name), null, Finish(new CallSyntax(maker, []), start)), start);
    }

    private static string? ValueDeclaredBy(Syntax statement) => statement switch
    {
        VariableSyntax { Target: NameSyntax variable, Value: not null } => variable.Name,
        FunctionSyntax function => function.Name,
        ClassSyntax { IsInterface: false } type => type.Name,
        _ => null,
    };
}
