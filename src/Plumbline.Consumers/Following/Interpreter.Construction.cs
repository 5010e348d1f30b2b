namespace Plumbline.Consumers;

// Making instances, lists and maps.
internal sealed partial class Interpreter
{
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
}
