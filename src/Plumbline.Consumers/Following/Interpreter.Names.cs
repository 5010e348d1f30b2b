namespace Plumbline.Consumers;

// What a name means, and how a value is given to a name or taken apart into several.
internal sealed partial class Interpreter
{
    /// <summary>The class, alias or external name that a type's name leads to.</summary>
    public Symbolic? FindType(TypeSyntax type, Scope scope)
    {
        if (type.Inline is { } inline)
        {
            return new ClassValue(inline, scope);
        }

        if (_walk is not null && !type.Name.Contains('.', StringComparison.Ordinal))
        {
            return FindTypeName(type.Name, scope);
        }

        var parts = type.Name.Split('.');
        return SetUp(scope, () => parts.Skip(1).Aggregate(FindTypeName(parts[0], scope), (found, name) => found switch
        {
            ExternalValue when Language is Language.CSharp or Language.Java && GlobalType(name, scope.Module, type.Name) is { } own => own,
            ExternalValue external => new ExternalValue($"{external.Name}.{name}"),
            _ => Member(found, name, default),
        }));
    }

    private Symbolic FindTypeName(string name, Scope start)
    {
        for (var scope = start; scope is not null; scope = scope.Parent)
        {
            if (scope.Own(name) is { } slot && (slot.Initializer is not null || slot.Value is not UnknownValue)
                && Read(slot) is (ClassValue or TypeValue or ModuleValue or ExternalValue or ObjectValue) and var found)
            {
                return found;
            }

            if (scope.Class?.FindOwn(name)?.FirstOrDefault(member => member.Syntax is ClassSyntax) is { } nested)
            {
                return StaticMember(nested, name);
            }
        }

        return Global(name, start.Module);
    }

    private Symbolic Lookup(NameSyntax syntax)
    {
        var name = syntax.Name;
        if (name == "super")
        {
            return Super();
        }

        return FindSlot(name, out var owner) is { } slot ? Read(slot, name)
            : owner is not null ? Member(owner, name, At(syntax))
            : name == "this" ? new UnknownValue(name)
            : Global(name, _walk.Scope.Module);
    }

    /// <summary>The variable of a name; or else, in C# and Java, the instance or class whose member it is.</summary>
    private Slot? FindSlot(string name, out Symbolic? owner, bool skipsVariables = false)
    {
        Symbolic? self = owner = null;
        var hasImplicitThis = Language is Language.CSharp or Language.Java;
        for (var scope = _walk.Scope; scope is not null; scope = scope.Parent)
        {
            if (!skipsVariables && scope.Own(name) is { } slot)
            {
                return slot;
            }

            // In Python, only a class's own body and its methods' defaults see its names.
            if (Language == Language.Python && scope.Class?.FindOwn(name) is [{ Syntax: FieldSyntax { Value: not null, Traits: Traits.Static } }] && (scope == _walk.Scope || !name.Any(char.IsLower))
                && scope.Module.Scope.Own(name) is null)
            {
                owner = scope.Class;
                return null;
            }

            self ??= hasImplicitThis ? scope.Own("this")?.Value : null;
            if (hasImplicitThis && scope.Class is { } type && type.Find(name) is { } members)
            {
                owner = members.All(member => member.Traits.HasFlag(Traits.Static)) ? type
                    : self is PayloadValue || (self is ObjectValue { Class: { } actual } && actual.Lineage.Contains(type)) ? self
                    : TypicalInstance(type);
                return null;
            }
        }

        return null;
    }

    private Symbolic Super()
    {
        for (var scope = _walk.Scope; scope is not null; scope = scope.Parent)
        {
            if (scope.Frame is { Function: { Owner: { } owner, Self: { } self } })
            {
                return new SuperValue(owner, self);
            }
        }

        return new UnknownValue();
    }

    /// <summary>Gives a value to a name, a member, or a pattern of them.</summary>
    private void Bind(Syntax target, Symbolic value, bool declares, TypeReference? type = null)
    {
        switch (target)
        {
            case NameSyntax name:
                BindName(name, value, declares, type);
                break;
            case VariableSyntax variable:
                Bind(variable.Target, value, true, TypeOf(variable.Type));
                break;
            case AssignSyntax withDefault:
                Bind(withDefault.Target, OrElse(value, () => Evaluate(withDefault.Value)), declares);
                break;
            case ListSyntax list:
                value = Declare(value, type);
                for (var i = 0; i < list.Items.Length; i++)
                {
                    Bind(list.Items[i], list.Items[i] is SpreadSyntax ? value : ItemAt(value, i, At(list)), declares);
                }

                break;
            case ObjectSyntax pattern:
                BindFields(pattern, Declare(value, type), declares);
                break;
            case SpreadSyntax rest:
                Bind(rest.Operand, value.Options.Any(option => option is PayloadValue) ? value : new UnknownValue(), declares);
                break;
            case MemberSyntax member:
                SetMember(Evaluate(member.Target), new FieldName(member.Name, NamePlace(member), NameForm.Member), Guarded(value));
                break;
            case IndexSyntax index:
                var (owner, key) = (Evaluate(index.Target), index.Index is null ? null : Evaluate(index.Index));
                SetMember(owner, NameOf(key), value);
                if (owner is ObjectValue map && key is { Literal: null })
                {
                    map.Computed = (key, value);
                }

                break;
            case UnarySyntax { Operator: "*" } pointer:
                Fill(Evaluate(pointer.Operand), value);
                break;
        }
    }

    private void BindName(NameSyntax name, Symbolic value, bool declares, TypeReference? type)
    {
        Slot? slot;
        if (Language == Language.Python || declares || name.IsTemporary)
        {
            // Go's := keeps the variables that its scope has already, and the scope of a name in Python is its function.
            slot = _walk.Scope.Own(name.Name) ?? _walk.Scope.Declare(name.Name, frame: _walk.Frame);
            slot.Type = type ?? (Language == Language.Go ? slot.Type : null);
        }
        else if ((slot = FindSlot(name.Name, out var owner)) is null)
        {
            SetMember(owner ?? new UnknownValue(), new FieldName(name.Name, At(name), NameForm.Member), value);
            return;
        }

        Write(slot, value is UnknownValue { Name: null, Type: null, Kinds: Schema.Kinds.All, IsSegment: false } ? new UnknownValue(name.Name, slot.Type) : Declare(value, slot.Type));
    }

    private void BindFields(ObjectSyntax pattern, Symbolic value, bool declares)
    {
        var taken = new List<string>();
        foreach (var entry in pattern.Entries)
        {
            if (KeyOf(entry) is { } name)
            {
                taken.Add(name.Text);
                Bind(entry.Value, Member(value, name, false), declares);
            }
            else if (entry.Value is SpreadSyntax rest && value is ObjectValue)
            {
                var others = NewObject();
                Merge(others, value);
                taken.ForEach(field => others.Fields.Remove(field));
                Bind(rest.Operand, others, declares);
            }
            else
            {
                Bind(entry.Value, entry.Value is SpreadSyntax ? value : new UnknownValue(), declares);
            }
        }
    }

    private FieldName? KeyOf(EntrySyntax entry) => entry.Key switch
    {
        TextSyntax text => new FieldName(text.Value, ContentOf(text), entry.IsShorthand ? NameForm.Shorthand : text.IsBare ? NameForm.Key : NameForm.Quoted),
        null => null,
        var computed => NameOf(Evaluate(computed)),
    };

    private Place ContentOf(TextSyntax text) =>
        File.Text.AsSpan(Math.Min(text.ContentStart, File.Text.Length)).StartsWith(text.Value) ? new Place(File, text.ContentStart, text.ContentStart + text.Value.Length) : At(text);

    private TypeReference? TypeOf(TypeSyntax? syntax) => syntax is null ? null : new TypeReference(syntax, _walk.Scope);

    /// <summary>An instance, seen from the class that one of its methods is written in.</summary>
    private sealed class SuperValue(ClassValue from, Symbolic self) : Symbolic
    {
        public ClassValue From { get; } = from;

        public Symbolic Self { get; } = self;

        public IReadOnlyList<ClassMember>? Find(string name) => From.Lineage.Skip(1).Select(type => type.FindOwn(name)).FirstOrDefault(found => found is not null);
    }
}
