namespace Plumbline.Consumers;

/// <summary>A state, ref, signal or context. It keeps the payloads and objects that are put in it; a scalar may be any at any time.</summary>
internal sealed class StateValue : LibraryValue
{
    private readonly Symbolic _initial;
    private readonly TypeReference? _type;
    private readonly Slot _slot;

    public StateValue(Symbolic? initial, TypeReference? type, FormNames? names = null)
    {
        _initial = initial switch
        {
            ObjectValue { Class: null } form => NamesOf(form, names),
            ObjectValue or LibraryValue or PayloadValue => initial,
            _ => new UnknownValue(null, type),
        };
        (_type, _slot, Names) = (type, new Slot(default) { Value = _initial }, names);
    }

    /// <summary>The keys of a form, where only a setter can add to them.</summary>
    public FormNames? Names { get; }

    /// <summary>A value that code which we do not follow, such as an input's binding, may change.</summary>
    public static Symbolic Changeable(Symbolic value) => value switch
    {
        TextValue or ConstantValue => new UnknownValue(),
        ObjectValue { Class: null, Spread: null, Fields.Count: 0 } => new UnknownValue(),
        ObjectValue { Class: null, Spread: null } form when form.Fields.Values.All(slot => slot.Value is TextValue or ConstantValue or ListValue { Items: [] }) => NamesOf(form, null),
        _ => value,
    };

    /// <summary>A payload takes the place of the initial value, so what is read is read from it.</summary>
    public Symbolic Get(Interpreter interpreter) => interpreter.Read(_slot) is var value && value.Options.Any(option => option is PayloadValue && option != _initial)
        ? ChoiceValue.Join(value.Options.Where(option => option != _initial)) : value;

    public Symbolic Set(Interpreter interpreter, Symbolic? value)
    {
        value = value is FunctionValue ? interpreter.Apply(value, Get(interpreter)) : value;
        foreach (var option in value?.Options ?? [])
        {
            Names?.Add(option);
        }

        if (value?.Options.Where(option => option is PayloadValue or ObjectValue or ListValue or LibraryValue).ToList() is [_, ..] kept)
        {
            interpreter.Write(_slot, interpreter.Declare(ChoiceValue.Join(kept.Select(interpreter.Guarded)), _type));
        }

        return ConstantValue.Null;
    }

    public override Symbolic? Call(Invocation call) => call.Name switch
    {
        "" => Get(call.Interpreter),
        "set" or "update" => Set(call.Interpreter, call[0]),
        "Provider" => Set(call.Interpreter, Settings.At(call, 0).Given("value")),
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name is "value" or "current" ? Get(interpreter) : null;

    public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value) => Set(interpreter, name?.Text is "value" or "current" && value is not FunctionValue ? value : null);

    private static ObjectValue NamesOf(ObjectValue form, FormNames? keys)
    {
        var names = new ObjectValue(default) { IsOpen = true, Form = keys };
        foreach (var (name, slot) in form.Fields)
        {
            names.Fields[name] = new Slot(default) { Name = slot.Name, Value = new UnknownValue(name) };
        }

        return names;
    }
}
