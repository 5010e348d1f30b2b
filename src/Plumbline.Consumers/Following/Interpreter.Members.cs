using Plumbline.Schema;

namespace Plumbline.Consumers;

// Members and items of every kind of value.
internal sealed partial class Interpreter
{
    private const int LongestName = 120;

    public Symbolic Member(Symbolic target, string name, Place place) => Member(target, new FieldName(name, place, NameForm.Member), false);

    public Symbolic Member(Symbolic target, FieldName name, bool isOptional)
    {
        var text = name.Text;
        switch (target = Materialized(target))
        {
            case ObjectValue { Spread: { } spread, Class: null } copy when Language == Language.JavaScript && !copy.Fields.ContainsKey(text):
                return Member(spread, name, isOptional);
            case ObjectValue owner:
                return InstanceMember(owner, name);
            case ChoiceValue choice:
                // Where one of the consumer's own objects has the field, or has keys that were computed, the code is reading that.
                var isOwn = choice.Options.Any(option => option is ObjectValue own && (own[text] is not null || own is { IsOpen: true, Class: null, Spread: null }));
                return ForEachOption(choice, option => isOwn && option is PayloadValue && !choice.Options.Any(other => other is PayloadValue { IsSafe: true })
                    ? new UnknownValue() : Member(option, name, isOptional));
            case ClassValue type:
                return type.Statics.TryGetValue(text, out var slot) ? Read(slot, text) : type.Find(text) is { } members ? ClassMemberOf(members, text, type) : new UnknownValue(text);
            case ModuleValue module:
                return Exported(module, text) ?? new UnknownValue(text);
            case SuperValue super:
                return super.Find(text == "__init__" ? ClassMember.Constructor : text) is { } inherited ? ClassMemberOf(inherited, text, super.Self) : new UnknownValue();
            case FunctionValue function when Language == Language.JavaScript:
                function.Properties ??= new ObjectValue(function.Scope.Birth) { IsOpen = true };
                return InstanceMember(function.Properties, name);
            case LibraryValue library when library.Member(this, text, name.Place) is { } known:
                return known;
            case PayloadValue payload when DeclaredMember(payload, name, isOptional) is { } declared:
                return declared;
        }

        foreach (var library in Libraries)
        {
            if (library.Member(this, isOptional && target is PayloadValue guarded ? guarded.With(isSafe: true) : target, text, name.Place) is { } known)
            {
                return known;
            }
        }

        return target switch
        {
            PayloadValue payload when Language == Language.JavaScript => Field(payload, name, isOptional ? Need.Optional : Need.Expected, isOptional),
            ExternalValue when Language is Language.CSharp or Language.Java && GlobalType(text, _walk.Scope.Module, $"{((ExternalValue)target).Name}.{text}") is { } own => own,
            ExternalValue external when external.Name.Length < LongestName => new ExternalValue($"{external.Name}.{text}"),
            UnknownValue unknown => UnknownMember(unknown, text),
            ConstantValue { Kind: Kinds.Null } when isOptional => ConstantValue.Null,
            _ => new UnknownValue(),
        };
    }

    /// <summary><c>target[key]</c>, or a slice where the key is null.</summary>
    public Symbolic Index(Symbolic target, Symbolic? key, Place place, bool isOptional = false)
    {
        switch (target = Materialized(target), key)
        {
            case (ChoiceValue choice, _):
                return ForEachOption(choice, option => Index(option, key, place, isOptional));
            case (_, null):
                Use(target, Kinds.Array | Kinds.String, "is sliced", place);
                return target is PayloadValue ? target : target is ListValue ? ListValue.Like(ItemOf(target, place)) : new UnknownValue();
            case (ObjectValue { Class: { } type }, _) when Language == Language.Python && type.Find("__getitem__") is { } methods:
                return Call(ClassMemberOf(methods, "", target), new Invocation(this, place, [new Argument(key)]));
            case (ObjectValue { Spread: { } spread, Class: null } copy, { Literal: { } text }) when Language == Language.Python && !copy.Fields.ContainsKey(text):
                return Index(spread, key, place);
            case (ObjectValue or LibraryValue, _) when NameOf(key) is { } name:
                return Member(target, name, false);
            case (ObjectValue map, _) when map.Under(key) is { } stored:
                return stored;
            case (ListValue list, ConstantValue { Integer: >= 0 and var position }) when !list.IsOpen || Language != Language.Go:
                return ItemAt(target, position, place);
            case (ListValue list, _):
                return Positioned(ItemOf(list, place), list.IsProjection ? (key as ConstantValue)?.Integer : null);
            case (FunctionValue or ClassValue, _):
                return target;
        }

        foreach (var library in Libraries)
        {
            if (library.Index(this, target, key!, place) is { } known)
            {
                return known;
            }
        }

        return (target, NameOf(key)) switch
        {
            (PayloadValue payload, { } name) => Field(payload, name.Place.Exists && place.Contains(name.Place) ? name : name with { Place = IsPassedIn(name) ? name.Place : place, Form = NameForm.Implied },
                isOptional ? Need.Optional : Language == Language.Python ? Need.Required : Need.Expected, isOptional),
            (PayloadValue payload, _) when IsNumber(key!) || payload.Type is { Item: not null } or { MapValue: not null } =>
                Positioned(ItemOf(isOptional ? payload.With(isSafe: true) : payload, place, "is indexed by position"), (key as ConstantValue)?.Integer),
            (UnknownValue unknown, { } name) => UnknownMember(unknown, name.Text),
            (ExternalValue external, { } name) => new UnknownValue($"{external.Name}.{name.Text}"),
            _ => new UnknownValue(null, target.Type?.Item),
        };
    }

    /// <summary>Any one item of a collection.</summary>
    public Symbolic ItemOf(Symbolic source, Place place, string how = "is looped over")
    {
        switch (Settled(source))
        {
            case ListValue list:
                return ChoiceValue.Join(list.Items);
            case ChoiceValue choice:
                return ForEachOption(choice, option => option is ListValue { Items: [] } ? ConstantValue.Null : ItemOf(option, place, how));
            case PayloadValue payload:
                var loopsOverKeys = Language == Language.Python && how == "is looped over";
                var item = payload.Type?.Item ?? payload.Type?.MapValue;
                Use(payload, loopsOverKeys || item is not null || IsNominal ? Kinds.All : Kinds.Array | Kinds.String, how, place, failsOnNull: Language != Language.Go);
                return new PayloadValue(payload.Reply, payload.Path.Each, payload.Serializer, payload.Outcome) { Owner = payload, Declared = item, Loop = loopsOverKeys && !_walk.Facts.Has(payload.Path, Fact.Inspected) ? place : default };
            case ObjectValue map when Language == Language.Go && map.Under(null) is { } stored:
                return stored;
            case var other:
                return new UnknownValue(null, other.Type?.Item);
        }
    }

    /// <summary>Calls a function for any item, as <c>map</c> does, and gives a list of what it returns.</summary>
    public ListValue Map(Symbolic source, Symbolic? function, Place place, string how = "is looped over") =>
        Settled(source) is ListValue list && IsUnrolled(list)
            ? new ListValue(list.Items.ToList().Select(item => Perhaps(() => Apply(function, item, UnknownValue.Of(Kinds.Integer))))) { IsOpen = list.IsOpen }
            : new ListValue(ItemOf(source, place, how) is var item ? Perhaps(() => Apply(function, item, UnknownValue.Of(Kinds.Integer))) : item) { IsOpen = true, IsProjection = source is PayloadValue };

    public void SetMember(Symbolic target, FieldName? name, Symbolic value)
    {
        NoteAssigned(target, name);
        switch (Materialized(target))
        {
            case ObjectValue { Base: LibraryValue inherited } owner:
                inherited.Assign(this, name, value);
                SetField(owner, name, value);
                break;
            case ObjectValue owner:
                SetField(owner, name, value);
                break;
            case ChoiceValue choice:
                foreach (var option in choice.Options)
                {
                    SetMember(option, name, value);
                }

                break;
            case LibraryValue library:
                library.Assign(this, name, value);
                break;
            case ListValue list:
                list.Append(value);
                break;
            case PayloadValue payload:
                SetOnPayload(payload, name, value);
                break;
            case ClassValue type when name is not null:
                Write(StaticSlot(type.Find(name.Text)?[0], type, name.Text), value);
                break;
            case FunctionValue function:
                SetField(function.Properties ??= new ObjectValue(function.Scope.Birth) { IsOpen = true }, name, value);
                break;
            case ExternalValue external when name is not null:
                _ = Libraries.Any(library => library.Assign(this, external, name.Text, value));
                break;
            case UnknownValue unknown when name is not null:
                (unknown.Members ??= [])[name.Text] = _walk.Branches > 0 ? ChoiceValue.Join(value, new UnknownValue()) : value;
                break;
        }
    }

    private Symbolic ItemAt(Symbolic source, int position, Place place) => Settled(source) switch
    {
        ListValue { IsOpen: false } list => position < list.Items.Count ? list.Items[position] : ConstantValue.Null,
        ChoiceValue choice => ChoiceValue.Join(choice.Options.Select(option => ItemAt(option, position, place))),

        // One value for several names is Go's "value, ok" or "value, err".
        UnknownValue { Type: { Syntax.Name: "Tuple" } results } => new UnknownValue(null, results.Arguments.ElementAtOrDefault(position)),
        var value when Language == Language.Go => position == 0 ? value : value is PayloadValue ? Operate("!=", value, ConstantValue.Null, place) : new UnknownValue(),
        var value => Positioned(ItemOf(value, place, "is taken apart as a list"), value is PayloadValue or ListValue { IsProjection: true } ? position : null),
    };

    /// <summary>Whether a key is written in a subscript that the consumer's own class hands on to a reply.</summary>
    private bool IsPassedIn(FieldName name) => _walk.Frame.Function?.Syntax.Name == "__getitem__" && name.Place.Exists && _walk.Frame.Site.Contains(name.Place);

    private static Symbolic Positioned(Symbolic item, int? position) => item is PayloadValue payload && position is { } known ? payload.At(known) : item;

    /// <summary>Does one thing to each option. Payloads from different places are left out, since the code may know which it has where we do not.</summary>
    private static Symbolic ForEachOption(ChoiceValue choice, Func<Symbolic, Symbolic> work)
    {
        var options = choice.Options.Select(Settled).Where(option => !ChoiceValue.IsNull(option)).ToList();
        if (options.OfType<PayloadValue>().ToList() is [var first, _, ..] payloads)
        {
            var areAlike = payloads.TrueForAll(other => other.Reply.Signature == first.Reply.Signature && other.Path.ToString() == first.Path.ToString());
            var hasOneOutcome = payloads.TrueForAll(other => other.Outcome == first.Outcome);
            options = [.. options.Select(option => option is not PayloadValue payload ? option : !areAlike ? new UnknownValue() : hasOneOutcome ? payload : payload.With(outcome: default(Outcome)))];
        }

        return options is [var a, var b] && choice.Decider is not null ? ChoiceValue.Join(work(a), work(b), choice.Decider) : ChoiceValue.Join(options.Select(work));
    }

    private static Symbolic UnknownMember(UnknownValue owner, string name)
    {
        owner.Members ??= [];
        return owner.Members.TryGetValue(name, out var known) ? known
            : owner.Members[name] = new UnknownValue(owner.Name is { Length: < LongestName } ? $"{owner.Name}.{name}" : name, owner.Type?.Field(name)?.Type);
    }
}
