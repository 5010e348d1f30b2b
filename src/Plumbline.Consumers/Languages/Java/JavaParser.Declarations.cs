namespace Plumbline.Consumers;

/// <summary>Classes and their members.</summary>
internal sealed partial class JavaParser
{
    /// <summary>The name of the function that stands for an initializer block.</summary>
    private const string Initializer = "<initializer>";

    private bool AtClass => Token.Text switch
    {
        "class" or "interface" or "enum" => Token.Kind == TokenKind.Word,
        "record" => Token.Kind == TokenKind.Word && IsName(Peek()),
        _ => false,
    };

    private Modified Modifiers()
    {
        var (start, traits) = (Token.Start, Traits.None);
        List<CallSyntax>? annotations = null;
        while (true)
        {
            if (Is("@") && !Peek().Is("interface"))
            {
                (annotations ??= []).Add(Annotation());
            }
            else if (Is("non") && Source.AsSpan(Token.Start).StartsWith("non-sealed"))
            {
                ResumeAt(Token.Start + "non-sealed".Length);
            }
            else if (Is("@") || (Is("sealed") && IsName(Peek())) || (Token.Kind == TokenKind.Word && Token.Text
                is "public" or "private" or "protected" or "static" or "final" or "abstract" or "native" or "synchronized" or "transient" or "volatile" or "strictfp" or "default"))
            {
                traits |= Advance().Text switch { "static" => Traits.Static, "transient" => Traits.Ignored, _ => Traits.None };
            }
            else
            {
                return new Modified(start, traits, annotations is null ? [] : [.. annotations]);
            }
        }
    }

    private CallSyntax Annotation()
    {
        GuardDepth();
        var start = Advance().Start;
        var name = Finish(new NameSyntax(DottedName()), start + 1);
        return Finish(new CallSyntax(name, !Accept("(") ? [] : ListUntil(")", () =>
        {
            if (Token.Kind != TokenKind.Word || !Peek().Is("="))
            {
                return InitialValue();
            }

            var key = Advance();
            Advance();
            return Finish(new NamedArgumentSyntax(key.Text, InitialValue()), key.Start);
        })), start);
    }

    private ClassSyntax Class(Modified modifiers)
    {
        var kind = Advance().Text;
        var name = ExpectWord();
        var typeParameters = TypeParameters();
        var components = kind == "record" ? Parameters(Traits.Field) : null;
        List<TypeSyntax> bases = [];
        while (Accept("extends") || Accept("implements") || Accept(","))
        {
            bases.Add(Type());
        }

        while (Accept("permits") || Accept(","))
        {
            Type();
        }

        Expect("{");
        List<Syntax> members = [];
        while (kind == "enum" && !Is(";") && !Is("}"))
        {
            if (!Accept(","))
            {
                members.Add(EnumConstant(name));
            }
        }

        Members(members, kind == "interface" ? Traits.Static : Traits.None);
        if (components is not null)
        {
            AddComponents(name, components, members);
        }

        var isOpen = JavaWireNames.Apply(members, modifiers.Annotations);
        return Finish(
            new ClassSyntax(name.Text, [.. bases], [.. members])
            {
                TypeParameters = typeParameters,
                Decorators = modifiers.Annotations,
                IsInterface = kind == "interface",
                IsEnum = kind == "enum",
                IsOpen = isOpen,
            },
            modifiers.Start);
    }

    /// <summary>A record's components are its fields, and the parameters of its canonical constructor.</summary>
    private static void AddComponents(Token name, ParameterSyntax[] components, List<Syntax> members)
    {
        var compact = members.Find(member => member is FunctionSyntax { Traits: Traits.Constructor | Traits.Field }) as FunctionSyntax;
        members.Remove(compact!);
        members.InsertRange(0, components.Select(component => new FieldSyntax(Bare((NameSyntax)component.Target), component.Type, null)
        {
            Decorators = component.Decorators,
            Start = component.Start,
            End = component.End,
        }));
        members.Insert(components.Length, new FunctionSyntax(name.Text, components, compact?.Body ?? new BlockSyntax { Start = name.End, End = name.End })
        {
            Traits = Traits.Constructor,
            Start = compact?.Start ?? name.Start,
            End = compact?.End ?? name.End,
        });

        static TextSyntax Bare(NameSyntax name) => new(name.Name, name.Start) { Start = name.Start, End = name.End, IsBare = true };
    }

    private FieldSyntax EnumConstant(Token owner)
    {
        var modifiers = Modifiers();
        var name = ExpectWord();
        Syntax? value = Is("(") ? Finish(new NewSyntax(new TypeSyntax(owner.Text) { Start = name.Start, End = name.End }, Arguments()), name.Start) : null;
        if (Accept("{"))
        {
            // Its own methods replace the enum's, so nothing is known of it.
            Members([]);
            value = Finish(new OpaqueSyntax(), name.Start);
        }

        return Finish(new FieldSyntax(TextOf(name), null, value) { Traits = Traits.Static, Decorators = modifiers.Annotations }, modifiers.Start);
    }

    private void Members(List<Syntax> into, Traits ofFields = Traits.None)
    {
        GuardDepth();
        while (!Accept("}"))
        {
            Member(Modifiers(), into, ofFields);
        }
    }

    private void Member(Modified modifiers, List<Syntax> into, Traits ofFields = Traits.None)
    {
        if (Accept(";"))
        {
            return;
        }

        if (AtClass || Is("{"))
        {
            into.Add(AtClass ? Class(modifiers) : Finish(new FunctionSyntax(Initializer, [], Block()) { Traits = modifiers.Traits }, modifiers.Start));
            return;
        }

        var typeParameters = TypeParameters();
        var type = Type();
        if (Is("{"))
        {
            into.Add(Finish(new FunctionSyntax(type.Name, [], Block()) { Traits = Traits.Constructor | Traits.Field }, modifiers.Start));
            return;
        }

        if (Is("("))
        {
            into.Add(Method(modifiers with { Traits = Traits.Constructor }, type.Name, null, typeParameters));
            return;
        }

        var name = ExpectWord();
        if (Is("("))
        {
            into.Add(Method(modifiers, name.Text, type, typeParameters));
            return;
        }

        for (var start = modifiers.Start; ; name = ExpectWord(), start = name.Start)
        {
            into.Add(Finish(new FieldSyntax(TextOf(name), Dimensions(type), Accept("=") ? InitialValue() : null) { Traits = modifiers.Traits | ofFields, Decorators = modifiers.Annotations }, start));
            if (!Accept(","))
            {
                Expect(";");
                return;
            }
        }
    }

    private FunctionSyntax Method(Modified modifiers, string name, TypeSyntax? result, string[] typeParameters)
    {
        var parameters = Parameters();
        result = result is null ? null : Dimensions(result);
        while (Accept("throws") || Accept(","))
        {
            Type();
        }

        if (Accept("default"))
        {
            InitialValue();
        }

        var body = Accept(";") ? null : Block();
        return Finish(new FunctionSyntax(name, parameters, body) { ReturnType = result, TypeParameters = typeParameters, Decorators = modifiers.Annotations, Traits = modifiers.Traits }, modifiers.Start);
    }

    private ParameterSyntax[] Parameters(Traits traits = Traits.None)
    {
        Expect("(");
        return ListUntil(")", () =>
        {
            var modifiers = Modifiers();
            var type = Type();
            if (Is(",") || Is(")"))
            {
                return Finish(new ParameterSyntax(Finish(new NameSyntax(type.Name), type.Start)), type.Start);
            }

            var isRest = Accept("...");
            var start = Token.Start;
            var name = Finish(new NameSyntax(DottedName()), start);
            type = isRest ? new TypeSyntax("Array", type) { Start = type.Start, End = type.End } : Dimensions(type);
            return Finish(new ParameterSyntax(name, UnlessInferred(type)) { Decorators = modifiers.Annotations, Traits = traits | (isRest ? Traits.Rest : Traits.None) }, modifiers.Start);
        });
    }

    private readonly record struct Modified(int Start, Traits Traits, CallSyntax[] Annotations);
}
