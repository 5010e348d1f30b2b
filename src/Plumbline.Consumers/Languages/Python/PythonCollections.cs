namespace Plumbline.Consumers;

/// <summary>The methods and operators of the consumer's own dictionaries and lists.</summary>
internal sealed class PythonCollections : Library
{
    public override Language Language => Language.Python;

    /// <summary>Adds a call's arguments to a dictionary, as <c>dict</c> and <c>update</c> do.</summary>
    public static ObjectValue Updated(ObjectValue target, Invocation call)
    {
        foreach (var argument in call.Arguments)
        {
            if (argument.Name is { } name)
            {
                call.Interpreter.SetField(target, name, argument.Value, argument.IsConditional);
            }
            else
            {
                call.Interpreter.Merge(target, argument.Value is ListValue pairs ? call.Interpreter.ObjectOf(pairs) : argument.Value);
            }
        }

        return target;
    }

    public override Symbolic? Call(Invocation call) => call.Receiver switch
    {
        ObjectValue { Class: null } dictionary => OfDictionary(dictionary, call),
        ListValue list => OfList(list, call),
        null when call is { FullName: "collections.defaultdict", Arguments: [{ Value: ExternalValue { Name: "list" } }] } => Grouping(call.Interpreter.NewObject()),
        null when call.FullName is "dict" or "collections.OrderedDict" or "copy.copy" or "copy.deepcopy" =>
            call.Arguments is [{ Name: null, Value: var only }] && (only is PayloadValue || (call.Name.EndsWith("copy", StringComparison.Ordinal) && only is not ObjectValue { Class: null }))
                ? only : Updated(call.Interpreter.NewObject(), call),
        _ => null,
    };

    public override Symbolic? Operate(Interpreter interpreter, string @operator, Symbolic left, Symbolic right, Place place)
    {
        if (@operator == "|" && (left is ObjectValue || right is ObjectValue))
        {
            return Updated(interpreter.NewObject(), new Invocation(interpreter, place, [new Argument(left), new Argument(right)]));
        }

        // A wrapper that asks which method it was given takes only one way.
        return @operator == "in" && left.Literal is { } sought && right is ListValue { IsOpen: false } list && list.Items.TrueForAll(item => item.Literal is not null)
            ? ConstantValue.Of(list.Items.Exists(item => item.Literal == sought)) : null;
    }

    private static Symbolic? OfDictionary(ObjectValue dictionary, Invocation call)
    {
        var (interpreter, name) = (call.Interpreter, Interpreter.NameOf(call[0]));
        switch (call.Name)
        {
            case "get" when name is not null && dictionary.Spread is { } spread && !dictionary.Fields.ContainsKey(name.Text):
                return interpreter.CallMethod(spread, call);
            case "get" or "pop" or "setdefault" when name is not null:
                var (held, fallback) = (interpreter.Member(dictionary, name, false), call[1] ?? ConstantValue.Null);
                var value = dictionary[name.Text] is not null ? dictionary.Fields[name.Text].IsConditional ? ChoiceValue.Join(held, fallback) : held
                    : ChoiceValue.IsNull(held) ? fallback
                    : ChoiceValue.Join(held, fallback);
                if (call.Name != "get")
                {
                    interpreter.SetField(dictionary, name, call.Name == "pop" ? ConstantValue.Absent : value);
                }

                return value;
            case "get" or "pop":
                return dictionary.Under(call[0]) ?? new UnknownValue();
            case "setdefault" when call[1] is ListValue { Items: [] }:
                return Grouping(dictionary).Group;
            case "setdefault" when dictionary.Spread is not null:
                interpreter.SetField(dictionary, null, new UnknownValue());
                return new UnknownValue();
            case "update":
                // What is updated may be a store that other replies go into as well.
                var copied = dictionary.Spread;
                dictionary.Spread = Updated(dictionary, call).Spread == copied ? copied : null;
                return ConstantValue.Null;
            case "copy":
                return Updated(interpreter.NewObject(), call with { Arguments = [new Argument(dictionary)] });
            case "items" or "keys" or "values":
                var entries = dictionary.Fields.Where(field => field.Value.Value != ConstantValue.Absent)
                    .Select(field => (Key: (Symbolic)TextValue.Of(field.Key, field.Value.Name is { Form: NameForm.Quoted or NameForm.Key } key ? key.Place : default), Value: field.Value.Present))
                    .Concat(dictionary.IsOpen ? [(new UnknownValue(), dictionary.Under(null) ?? new UnknownValue())] : []);
                return new ListValue(entries.Select(entry => call.Name == "keys" ? entry.Key : call.Name == "values" ? entry.Value : new ListValue(entry.Key, entry.Value))) { IsOpen = true };
            default:
                return null;
        }
    }

    private static ObjectValue Grouping(ObjectValue dictionary)
    {
        (dictionary.IsOpen, dictionary.Group) = (true, dictionary.Group ?? new ListValue { IsOpen = true });
        return dictionary;
    }

    private static Symbolic? OfList(ListValue list, Invocation call)
    {
        switch (call.Name)
        {
            case "append" or "add" or "insert" when call.Arguments is [.., var last]:
                list.Append(last.Value);
                return ConstantValue.Null;
            case "extend" when call[0] is { } more:
                foreach (var item in more is ListValue known ? [.. known.Items] : (Symbolic[])[call.Interpreter.ItemOf(more, call.Place)])
                {
                    list.Append(item);
                }

                return ConstantValue.Null;
            case "pop":
                list.IsOpen = true;
                return call.Interpreter.ItemOf(list, call.Place);
            case "sort":
                list.IsOpen = true;
                call.Interpreter.Map(list, call["key"], call.Place);
                return ConstantValue.Null;
            default:
                return call.Name == "copy" ? new ListValue(list.Items) { IsOpen = list.IsOpen } : null;
        }
    }
}
