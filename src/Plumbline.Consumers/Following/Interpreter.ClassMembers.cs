namespace Plumbline.Consumers;

// The members of the consumer's own objects and classes.
internal sealed partial class Interpreter
{
    private Symbolic InstanceMember(ObjectValue owner, FieldName name)
    {
        var text = name.Text;
        var slot = owner.Fields.GetValueOrDefault(text);
        if (slot is not null && slot.Value != ConstantValue.Absent)
        {
            // Empty text is a blank that subclasses, other methods or unseen code fill.
            return Read(slot, text) is var value && owner.Class is not null && (owner.IsOpen || value is ChoiceValue) && value.Options.Any(option => option.Literal == "")
                ? ChoiceValue.Join(value.Options.Select(option => option.Literal == "" ? new UnknownValue(text) : option))
                : value;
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
