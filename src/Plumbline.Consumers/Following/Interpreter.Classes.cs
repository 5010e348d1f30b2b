namespace Plumbline.Consumers;

// The consumer's own classes: making instances, and finding their members.
internal sealed partial class Interpreter
{
    private readonly List<ClassValue> _classes = [];
    private readonly List<ClassValue> _mixed = [];
    private readonly Dictionary<ClassMember, ClassValue> _nested = [];

    /// <summary>The classes of the files that were read so far.</summary>
    public IReadOnlyList<ClassValue> Classes => _classes;

    /// <summary>The one instance of a class that stands for those that we do not see made.</summary>
    public ObjectValue TypicalInstance(ClassValue type) => type.Typical ?? SetUp(type.Scope, () =>
    {
        var instance = type.Typical = new ObjectValue(Now, TypeOf(type)) { Class = type, IsOpen = true };
        Initialize(instance, null);
        return instance;
    });

    /// <summary>The type that a class is.</summary>
    public static TypeReference TypeOf(ClassValue type)
    {
        var scope = new Scope(type.Scope, type.Scope.Birth);
        scope.Declare("this", type);
        return new TypeReference(new TypeSyntax("this") { Start = type.Syntax.Start, End = type.Syntax.End }, scope);
    }

    /// <summary>The modules that hold parts of a module's clients: their mixins, and the groups of methods that they hand themselves to.</summary>
    public static IEnumerable<SourceFile> PartsOf(ModuleValue module) => module.Scope.Slots.Select(entry => entry.Value.Value).OfType<ClassValue>().Where(type => type.Scope.Module == module).ToArray()
        .SelectMany(type => (IsMixed(type) ? type.Lineage : []).Concat(type.Typical?.Fields.Values.Select(slot => slot.Value).OfType<ObjectValue>()
            .Where(part => part == part.Class?.Typical).Select(part => part.Class!) ?? []))
        .Select(type => type.Scope.Module.File);

    private static bool IsMixed(ClassValue type) => type.Scope.Module.File.Language == Language.Python && type.Syntax.Bases.Length > 1;

    /// <summary>A mixin's methods use those of the one class that mixes it in.</summary>
    private ClassValue HostOf(ClassValue type)
    {
        if (type.Scope.Module.File.Language != Language.Python || type.Find(ClassMember.Constructor) is not null)
        {
            return type;
        }

        return type.Host ??= _mixed.ToArray().Where(other => other.Lineage.Contains(type) && other.Bases.Any(parent => parent.Class == type)).ToList() is [var only] ? only : type;
    }

    private ClassValue MakeClass(ClassSyntax syntax, Scope scope)
    {
        var type = new ClassValue(syntax, scope);
        _classes.Add(type);
        _mixed.AddRange(IsMixed(type) ? [type] : []);
        AddEntries(type, 0);
        return type;
    }

    private void AddEntries(ClassValue type, int from)
    {
        foreach (var member in type.Members[from..])
        {
            if (member.Syntax is FunctionSyntax { Body: not null } method)
            {
                member.Scope.Module.Entries.Add(new Entry(new FunctionValue(method, member.Scope) { Owner = type }));
            }
            else if (member.Syntax is ClassSyntax nested)
            {
                _nested[member] = MakeClass(nested, member.Scope);
            }
        }
    }

    /// <summary>What a value is for the purpose of reading its members. Where only its type is known, that type decides.</summary>
    private Symbolic Materialized(Symbolic value)
    {
        if ((value = Settled(value)) is not UnknownValue { Type: { } type } unknown)
        {
            return value;
        }

        unknown.Typical ??= type.Class switch
        {
            null => Libraries.Select(library => library.OfType(this, type, unknown.Name)).FirstOrDefault(made => made is not null),
            { Syntax.IsInterface: true } contract => Implementation(contract) is { } only ? TypicalInstance(only) : null,
            var own => own.Lineage.Any(part => part.Members.Exists(member => member.Syntax is FunctionSyntax { Body: not null })) ? TypicalInstance(own) : null,
        };
        return unknown.Typical ??= unknown;
    }

    // Of several, those in files that send nothing are fakes for tests.
    private ClassValue? Implementation(ClassValue contract)
    {
        var methods = contract.Members.Select(member => (member.Syntax as FunctionSyntax)?.Name).OfType<string>().ToList();
        var found = methods.Count == 0 ? [] : _classes.ToArray().Where(type => !type.Syntax.IsInterface && methods.TrueForAll(name => type.FindOwn(name) is not null)
            && (Language == Language.Go || type.Lineage.Contains(contract))).ToList();
        return found is [var only] ? only : found.FindAll(type => Sources.UsesLibrary(type.Scope.Module.File)) is [var real] ? real : null;
    }

    /// <summary>A row of two cells is written as an entry of a dictionary is.</summary>
    private static Syntax ItemIn(EntrySyntax entry, TypeReference? list) =>
        list?.Name == "TheoryData" && entry.Key is { } first ? new ListSyntax([first, entry.Value]) { Start = entry.Start, End = entry.End } : entry.Value;

    private Symbolic EvaluateNew(NewSyntax construction, TypeReference? expected)
    {
        var type = TypeOf(construction.Type) ?? expected;
        var entries = construction.Initializer?.Entries ?? [];
        var constructor = Language == Language.CSharp && type?.Class is { } called ? MethodOf(called, ClassMember.Constructor) : null;
        var call = new Invocation(this, At(construction), EvaluateArguments(construction.Arguments, constructor)) { Constructed = type, TypeArguments = type?.Arguments ?? [] };
        if (type?.Class is { } own)
        {
            var made = Construct(own, call);
            return made is ObjectValue instance && construction.Initializer is { } given ? Promoted(EvaluateObject(ByFieldOrder(given, type), instance)) : made;
        }

        // Its initializer names only some fields of a type that is not known here.
        if (type is null && Language == Language.CSharp)
        {
            return EvaluateParts([.. entries.Select(entry => entry.Value)]);
        }

        if (type is null || type.Item is not null || (Language != Language.JavaScript && TypeNames.IsList(type.Name)))
        {
            return type is null && (entries is [] || entries[0].Key is not null) ? construction.Arguments is [] ? EvaluateObject(construction.Initializer ?? new([])) : new UnknownValue()
                : call[0]?.Options.Any(option => option is PayloadValue or ListValue) == true ? call[0]!
                : EvaluateList(entries.Select(entry => ItemIn(entry, type)), type, isWatched: Language is Language.CSharp or Language.Java && call[0] is null or ConstantValue && _walk.Entry is not null);
        }

        if (Language == Language.JavaScript && construction.Type is { } written && !written.Name.Contains('.', StringComparison.Ordinal)
            && FindSlot(written.Name, out _)?.Value is FunctionValue function)
        {
            var instance = NewObject();
            Merge(instance, function.Properties?["prototype"] ?? ConstantValue.Null);
            return Call(function.BoundTo(instance), call) is ObjectValue returned ? returned : instance;
        }

        var fields = EvaluateObject(construction.Initializer ?? new([]), new ObjectValue(Now, TypeNames.IsMap(type.Name) ? type : null));
        if (Language != Language.JavaScript && TypeNames.IsMap(type.Name))
        {
            Merge(fields, call[0] is { } copied and not ExternalValue ? copied : ConstantValue.Null);
            return fields;
        }

        var result = AskLibraries(call with { FullName = type.FullName, Name = type.Name, Initializer = fields }) ?? Unfollowed(call, type);
        foreach (var slot in result == fields ? [] : fields.Fields.Values.ToArray())
        {
            SetMember(result, slot.Name, slot.Value);
        }

        return result;
    }

    // The fields of a struct that Go embeds are the outer one's too.
    private static ObjectValue Promoted(ObjectValue instance)
    {
        foreach (var member in instance.Class!.Members.Where(member => member.Traits.HasFlag(Traits.Embedded)))
        {
            switch (instance[((FieldSyntax)member.Syntax).Name.Value])
            {
                case ObjectValue inner:
                    instance.IsOpen |= inner.IsOpen;
                    inner.Fields.Where(field => instance.Class.FindOwn(field.Key) is null).ToList().ForEach(field => instance.Fields[field.Key] = field.Value);
                    break;
                case (LibraryValue or ReplyValue) and var inner:
                    instance.Base = inner;
                    break;
                case not null:
                    instance.IsOpen = true;
                    break;
            }
        }

        return instance;
    }

    // Go lets a struct's values go without their names.
    private static ObjectSyntax ByFieldOrder(ObjectSyntax given, TypeReference type) => given.Entries is not [{ Key: null, Value: not SpreadSyntax }, ..] ? given
        : new ObjectSyntax([.. type.Class!.Members.Select(member => member.Syntax).OfType<FieldSyntax>().Zip(given.Entries, (field, entry) => new EntrySyntax(field.Name, entry.Value))]);

    private Symbolic Construct(ClassValue type, Invocation call)
    {
        if (AskLibraries(call with { Class = type, Receiver = null, Name = "" }) is { } made)
        {
            return made;
        }

        var instance = new ObjectValue(Now, call.Constructed ?? TypeOf(type)) { Class = type };

        // "self.users = Users(self)" shows what an untyped parameter is.
        if (_walk.Entry is null && !IsNominal && call.Arguments is [{ Value: var parent }] && (parent is LibraryValue || (parent is ObjectValue { Class: { } maker } && parent == maker.Typical)))
        {
            type.Typical ??= instance;
        }

        if (_walk.Frame.Depth < MostCallDepth && !IsSpent())
        {
            Initialize(instance, call);
            ShareClients(instance);
        }

        return instance;
    }

    /// <summary>A client that one instance is given shows what an untyped field is, also to the methods that were followed already.</summary>
    private void ShareClients(ObjectValue instance)
    {
        foreach (var (name, slot) in Language == Language.JavaScript ? instance.Fields.ToArray() : [])
        {
            if ((slot.Value is LibraryValue || (slot.Value is ObjectValue { Class: { } held } && Sources.UsesLibrary(held.Scope.Module.File)))
                && TypicalInstance(instance.Class!).Fields.GetValueOrDefault(name) is { Value: UnknownValue { Type: null } } untyped)
            {
                _sharedWrites[untyped] = _sharedWrites.GetValueOrDefault(untyped) is LibraryValue or ObjectValue ? _sharedWrites[untyped] : slot.Value;
            }
        }
    }

    /// <summary>Sets an instance's fields and runs its constructor, with unknown arguments where there is no call.</summary>
    private void Initialize(ObjectValue instance, Invocation? call)
    {
        var (type, walk) = (instance.Class!, _walk);
        var (outerScope, outerFrame) = (walk.Scope, walk.Frame);
        walk.Frame = new Frame(outerFrame, null, default, []);
        foreach (var part in type.Lineage.Reverse())
        {
            walk.Scope = part.Scope;
            instance.Base ??= part.Bases.Where(parent => parent.Class is null).SelectMany(parent => Libraries.Select(library => library.OfType(this, parent, null))).FirstOrDefault(made => made is not null);
            foreach (var member in part.Members.Where(member => !member.Traits.HasFlag(Traits.Static)).ToArray())
            {
                if (member.Syntax is FieldSyntax field)
                {
                    walk.Scope = new Scope(member.Scope, Now);
                    walk.Scope.Declare("this", instance);
                    var slot = instance.Fields[field.Name.Value] = new Slot(instance.Birth) { Type = TypeOf(field.Type) };

                    // A typical instance knows nothing yet of its constructor's parameters, which a field may be set from.
                    slot.Value = field.Value is null ? ConstantValue.Absent : Declare(Evaluate(field.Value, slot.Type), slot.Type);
                }
            }
        }

        (walk.Scope, walk.Frame) = (outerScope, outerFrame);
        if (type.Find(ClassMember.Constructor) is { } constructors && ClassMemberOf(constructors, ClassMember.Constructor, instance) is FunctionValue constructor)
        {
            _ = call is null ? Enter(constructor, null) : Call(constructor, call);
            RunLateInitializers(instance);
        }
        else if (call is not null)
        {
            // A data class of Python, or a class of Java whose constructor is generated.
            var fields = instance.Type!.Fields.ToList();
            instance.IsOpen |= call.IsOpen;
            foreach (var (position, argument) in call.Arguments.Index().Where(entry => !entry.Item.IsSpread))
            {
                SetField(instance, argument.Name ?? (position < fields.Count ? new FieldName(fields[position].Syntax.Name.Value, argument.Place, NameForm.Implied) : null), argument.Value);
            }
        }

        if (type.Find("__post_init__") is { } finishers && ClassMemberOf(finishers, "", instance) is FunctionValue finisher)
        {
            Apply(finisher);
        }
    }

    // In C#, a field may start as a parameter of the primary constructor, which is known only after that has run.
    private void RunLateInitializers(ObjectValue instance)
    {
        foreach (var member in Language == Language.CSharp ? instance.Class!.Members : [])
        {
            if (member.Syntax is FieldSyntax { Value: NameSyntax parameter } field && instance[parameter.Name] is { } value && parameter.Name != field.Name.Value)
            {
                SetField(instance, new FieldName(field.Name.Value, default, NameForm.Implied), value);
            }
        }
    }

    private Symbolic InstanceMember(ObjectValue owner, FieldName name)
    {
        var text = name.Text;
        var slot = owner.Fields.GetValueOrDefault(text);
        if (slot is not null && slot.Value != ConstantValue.Absent)
        {
            // A base class's empty text is a blank for subclasses to fill.
            return Read(slot, text) is var value && owner == owner.Class?.Typical && value.Literal == "" ? new UnknownValue(text) : value;
        }

        var members = owner.Class?.Find(text);
        if (members is not null && (members[0].Syntax is not FieldSyntax || members[0].Traits.HasFlag(Traits.Static)))
        {
            return ClassMemberOf(members, text, owner);
        }

        if (owner.Base is LibraryValue inherited && inherited.Member(this, text, name.Place) is { } known)
        {
            return known;
        }

        if (owner.Base is ReplyValue reply && members is null)
        {
            return Member(reply, name, false);
        }

        if (members?[0] is { Syntax: FieldSyntax { Type: { } embedded } } part && part.Traits.HasFlag(Traits.Embedded) && new TypeReference(embedded, part.Scope).Class is not null)
        {
            return owner;
        }

        if (text == "prototype" && slot is null)
        {
            SetField(owner, name, new ObjectValue(owner.Birth));
            return owner[text]!;
        }

        var type = slot?.Type ?? (members?[0] is { Syntax: FieldSyntax { Type: { } declared } } field ? new TypeReference(declared, field.Scope) : null);
        if (owner.Birth.Walk != _walk)
        {
            slot ??= owner.Fields[text] = new Slot(owner.Birth);
            slot.Type ??= type;
            return Read(slot, text);
        }

        // What a literal of Go leaves out is nil. A pointer or a text is too often filled in where we cannot see.
        if (Language == Language.Go && !owner.IsOpen && type is { IsNullable: false, Name: "any" or "Values" or "Map" or "Reader" })
        {
            return ConstantValue.Null;
        }

        return owner.IsOpen || owner.Class is not null ? new UnknownValue(text, type) : ConstantValue.Null;
    }

    private Symbolic ClassMemberOf(IReadOnlyList<ClassMember> members, string name, Symbolic self)
    {
        var member = members.FirstOrDefault(candidate => candidate.Syntax is not FunctionSyntax { Body: null }) ?? members[0];
        if (member.Syntax is not FunctionSyntax method)
        {
            return StaticMember(member, name);
        }

        var function = new FunctionValue(method, member.Scope, self) { Owner = member.Owner, Overloads = members.Count > 1 ? members : null };
        return method.Traits.HasFlag(Traits.Getter) ? Apply(function) : function;
    }

    private Symbolic StaticMember(ClassMember member, string name) =>
        member.Syntax is ClassSyntax ? _nested.GetValueOrDefault(member) ?? (Symbolic)new UnknownValue() : Read(StaticSlot(member, member.Owner, name), name);

    private Symbolic EnumConstant(ClassValue type, FieldSyntax field)
    {
        var value = field.Value is null ? new ObjectValue(Now, TypeOf(type)) { Class = type } : Evaluate(field.Value);
        (value as ObjectValue)?.ConstantName = field.Name.Value;
        return value;
    }

    private Slot StaticSlot(ClassMember? member, ClassValue type, string name)
    {
        type = member?.Owner ?? type;
        if (!type.Statics.TryGetValue(name, out var slot))
        {
            slot = type.Statics[name] = new Slot(default);
            if (member is { Syntax: FieldSyntax field })
            {
                slot.Type = field.Type is null ? null : new TypeReference(field.Type, member.Scope);
                slot.IsFlag = DeclaresFlag(member.Scope.Module.File, field.Name, field.Value);
                slot.Initializer = type.Syntax.IsEnum && field.Type is null && member.Scope.Module.File.Language is Language.CSharp or Language.Java
                    ? () => SetUp(member.Scope, () => EnumConstant(type, field))
                    : field.Value is null ? null
                    : () => SetUp(member.Scope, () => Declare(Evaluate(field.Value, slot.Type), slot.Type));
            }
        }

        return slot;
    }
}
