namespace Plumbline.Consumers;

// Finding what a call calls.
internal sealed partial class Interpreter
{
    /// <summary>Calls a function as a library does. Anything that is no function gives an unknown value.</summary>
    public Symbolic Apply(Symbolic? function, params ReadOnlySpan<Symbolic> arguments) =>
        function is null ? new UnknownValue() : Call(function, new Invocation(this, default, [.. arguments.ToArray().Select(value => new Argument(value))]));

    public Symbolic Call(Symbolic callee, Invocation call)
    {
        switch (callee = Materialized(callee))
        {
            case FunctionValue function:
                return CallFunction(function, call);
            case ClassValue type:
                return Language == Language.Go ? call[0] ?? new UnknownValue() : Construct(type, call);
            case TypeValue { Methods: [{ Self.Type: { Item: not null } named }, ..] } when call[0] is PayloadValue or ListValue:
                return call[0] is ListValue list ? new ListValue(list.Items) { IsOpen = list.IsOpen, Declared = named } : ((PayloadValue)call[0]!).With(named);
            case TypeValue:
                return call[0] ?? new UnknownValue();
            case ExternalValue { Name: "require" } when call[0]?.Literal is { } specifier:
                return Required(specifier);
            case ExternalValue { Name: var name }:
                call = call with { FullName = name, Name = name[(name.LastIndexOf('.') + 1)..], Receiver = null };
                return AskLibraries(call) ?? Unfollowed(call);
            case ChoiceValue choice:
                return ForEachOption(choice, option => StandsBesideClient(option, choice) ? new UnknownValue() : Call(option, call));
            case SuperValue super:
                return Language == Language.Python ? super
                    : super.Find(ClassMember.Constructor) is { } constructors ? Call(ClassMemberOf(constructors, ClassMember.Constructor, super.Self), call) : Unfollowed(call);
            case ObjectValue { Class: { } type } self when type.Find(Language == Language.Python ? "__call__" : ClassMember.Constructor) is { } members:
                return Call(ClassMemberOf(members, "", self), call);
            case LibraryValue library when library.Call(call with { Name = "", Receiver = library }) is { } result:
                return result;
            default:
                return AskLibraries(call with { Name = "", Receiver = callee }) ?? Unfollowed(call);
        }
    }

    /// <summary>Calls the method <see cref="Invocation.Name"/> of a value.</summary>
    public Symbolic CallMethod(Symbolic receiver, Invocation call)
    {
        var name = call.Name;
        receiver = Materialized(receiver);
        call = call with { Receiver = receiver };
        switch (receiver)
        {
            case ChoiceValue choice when name is not ("then" or "catch" or "finally"):
                return ForEachOption(choice, option => StandsBesideClient(option, choice) ? new UnknownValue() : CallMethod(option, call));
            case SuperValue { Self: ObjectValue { Base: LibraryValue inherited } } super when super.Find(name == "__init__" ? ClassMember.Constructor : name) is null:
                return inherited.Call(call with { Receiver = inherited }) ?? Unfollowed(call);
            case ClassValue parent when name == "__init__" && parent.Find(ClassMember.Constructor) is { } constructors:
                return Call(ClassMemberOf(constructors, name, parent), call);
            case ExternalValue when name is not ("then" or "catch"):
            case ModuleValue or SuperValue:
            case ClassValue type when type.Find(name) is not null || type.Statics.ContainsKey(name):
            case FunctionValue { Properties: { } properties } when properties[name] is not null:
            case UnknownValue { Members: { } members } when members.GetValueOrDefault(name) is FunctionValue or LibraryValue or ExternalValue:
                return Call(Member(receiver, name, call.NamePlace), call);
            case FunctionValue function when name is "bind" or "call" && call[0] is { } self:
                return name == "bind" ? call.Arguments.Count == 1 ? function.BoundTo(self) : new UnknownValue() : Call(function.BoundTo(self), call with { Arguments = [.. call.Arguments.Skip(1)] });
            case PayloadValue or ListValue when Language == Language.Go && receiver.Type is { } declared && (declared.Item ?? declared.MapValue) is not null
                && (FindType(declared.Syntax, declared.Scope) as TypeValue)?.Methods.Find(method => method.Syntax.Name == name) is { } own:
                return Call(new FunctionValue(own.Syntax, own.Scope, receiver), call);
            case PayloadValue { Type.Class: { } type } payload:
                if (AccessorOf(type, call) is { } accessed)
                {
                    return Member(payload, new FieldName(accessed, call.NamePlace, NameForm.Implied), call.IsOptional);
                }

                if (Language != Language.JavaScript && type.Find(name) is [{ Syntax: FunctionSyntax }, ..] methods)
                {
                    return Call(ClassMemberOf(methods, name, payload), call);
                }

                if (SetterOf(type, call) is { } assigned)
                {
                    SetMember(payload, assigned, call[0]!);
                    return payload;
                }

                break;
            case ObjectValue owner when OwnMethod(owner, call) is { } result:
                return result;
            case LibraryValue library when library.Call(call) is { } result:
                return result;
        }

        return AskLibraries(call) ?? CallExtension(receiver, call) ?? Unfollowed(call);
    }

    private Symbolic EvaluateCall(CallSyntax syntax)
    {
        var sent = _walk.Sent.Count;
        var member = syntax.Callee as MemberSyntax;
        var (owner, method) = Language == Language.Java && syntax.Callee is NameSyntax { Name: not ("this" or "super") } bare ? (OwnerOfMethod(bare.Name), bare.Name) : (null, null);
        var target = owner ?? Evaluate(member?.Target ?? syntax.Callee);
        var replies = _walk.Sent.Count == sent ? [] : (IReadOnlyList<ReplyValue>)_walk.Sent[sent..];
        var call = new Invocation(this, At(syntax), EvaluateArguments(WithImpliedType(syntax.Arguments, target, member?.Name), Language == Language.CSharp ? MethodOf(target, member?.Name) : null))
        {
            Name = member?.Name ?? method ?? "",
            NamePlace = member is null ? At(syntax.Callee) : NamePlace(member),
            IsOptional = member?.IsOptional ?? false,
            TypeArguments = syntax.TypeArguments is [] ? [] : [.. syntax.TypeArguments.Select(type => new TypeReference(type, _walk.Scope))],
            SentByReceiver = replies,
        };
        _walk.Calling = call.Place;
        return member is null && owner is null ? Call(target, call) : CallMethod(target, call);
    }

    /// <summary>In Java, a variable does not hide a method of its name.</summary>
    private Symbolic? OwnerOfMethod(string name) => FindSlot(name, out var owner, skipsVariables: true) is null ? owner : null;

    private Symbolic? OwnMethod(ObjectValue owner, Invocation call)
    {
        var name = call.Name;
        if (owner.Class?.Find(name) is [{ Syntax: FunctionSyntax }, ..] || owner[name]?.Options.Any(option => option is FunctionValue or LibraryValue or ExternalValue or ClassValue
            || (Language == Language.JavaScript && Materialized(option) is LibraryValue or ExternalValue)) == true)
        {
            return Member(owner, name, call.NamePlace) is var method && method is FunctionValue { Self: null } plain ? CallBound(plain, owner, call) : Call(method, call);
        }

        if (owner.ConstantName is { } constant && name is "name" or "toString" or "ToString" && call.Arguments.Count == 0)
        {
            return TextValue.Of(constant);
        }

        if (owner.ConstantName is not null && name is "equals" or "Equals" && call[0] is { } other)
        {
            return Operate("==", owner, other, call.Place);
        }

        if (owner.Class is { } type && AccessorOf(type, call) is { } field)
        {
            return Member(owner, field, call.NamePlace);
        }

        if (SetterOf(owner.Class, call) is { } assigned)
        {
            SetField(owner, assigned, call[0]!);
            return owner;
        }

        return (owner.Base as LibraryValue)?.Call(call with { Receiver = owner.Base, Derived = owner });
    }

    /// <summary>The field that a setter of Java sets, where the method is generated.</summary>
    private FieldName? SetterOf(ClassValue? type, Invocation call) =>
        Language == Language.Java && call.Name is ['s', 'e', 't', var first, .. var rest] && call[0] is not null && char.ToLowerInvariant(first) + rest is var field && type?.Find(field) is not null
            ? new FieldName(field, call.NamePlace, NameForm.Implied) : null;

    private Symbolic CallBound(FunctionValue function, Symbolic self, Invocation call)
    {
        function.WasCalled = true;
        return Call(Language == Language.JavaScript ? function.BoundTo(self) : function, call);
    }

    /// <summary>The field that a method only returns, such as Java's getters and a record's accessors. It is read where the method is called.</summary>
    private string? AccessorOf(ClassValue type, Invocation call)
    {
        var name = call.Name;
        var members = type.Find(name);
        var field = call.Arguments.Count > 0 || !IsNominal ? null : members?.Select(member => member.Syntax).OfType<FunctionSyntax>().FirstOrDefault() switch
        {
            { Body: BlockSyntax { Body: [JumpSyntax { Value: NameSyntax returned }] } } => returned.Name,
            { Body: BlockSyntax { Body: [JumpSyntax { Value: MemberSyntax { Target: NameSyntax } returned }] } } => returned.Name,
            null when Language == Language.Java => members is not null ? name : name switch
            {
                ['g', 'e', 't', var first, .. var rest] => char.ToLowerInvariant(first) + rest,
                ['i', 's', var first, .. var rest] => char.ToLowerInvariant(first) + rest,
                _ => null,
            },
            _ => null,
        };
        return field is not null && type.Find(field)?.Any(member => member.Syntax is FieldSyntax) == true ? field : null;
    }

    /// <summary>The consumer's own extension methods of a name, class by class.</summary>
    public IEnumerable<IReadOnlyList<ClassMember>> Extensions(string name) => Sources.Extending(name).Select(Load).OfType<ModuleValue>()
        .SelectMany(module => module.Syntax.Body.OfType<ClassSyntax>().Select(type => (module.Scope.Own(type.Name!)?.Value as ClassValue)?.FindOwn(name)))
        .OfType<IReadOnlyList<ClassMember>>().Where(found => found is [{ Syntax: FunctionSyntax { Parameters: [var first, ..] } }, ..] && first.Traits.HasFlag(Traits.Receiver));

    private Symbolic? CallExtension(Symbolic receiver, Invocation call)
    {
        var members = Language != Language.CSharp || !(Matters(receiver) || receiver is TextValue) ? null : Extensions(call.Name).FirstOrDefault();
        return members is null ? null : Call(ClassMemberOf(members, call.Name, members[0].Owner), call with { Arguments = [new Argument(receiver), .. call.Arguments] });
    }

    private Symbolic? AskLibraries(Invocation call)
    {
        foreach (var library in Libraries)
        {
            if (library.Call(call) is { } result)
            {
                return result;
            }
        }

        return null;
    }

    /// <summary>In <c>options.fetch || fetch</c>, the unknown one is another of the same kind, and does nothing else to the arguments.</summary>
    private bool StandsBesideClient(Symbolic option, ChoiceValue choice) => (Language, option) is (Language.JavaScript, UnknownValue { Type: null }) or (Language.Python, UnknownValue)
        && choice.Options.Any(other => other is LibraryValue or ExternalValue { Name: "fetch" or "axios" } || (other is ObjectValue { Class: not null } && Matters(other) && !CallRecord.HoldsReply(other)));
}
