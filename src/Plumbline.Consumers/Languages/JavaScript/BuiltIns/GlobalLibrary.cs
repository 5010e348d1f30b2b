using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>JSON, Object, the conversions and the environment.</summary>
internal sealed class GlobalLibrary : ScriptLibrary
{
    public override Symbolic? Call(Invocation call)
    {
        var interpreter = call.Interpreter;
        if (call[0] is not { } first)
        {
            return null;
        }

        switch (Called(call))
        {
            case "JSON.stringify":
                return ChoiceValue.IsNull(first) ? first : new EncodedValue(first);
            case "console.log" or "console.debug" or "console.info" when call.Arguments.Any(argument => argument.Value is UrlValue or ParametersValue):
                return ConstantValue.Null;
            case "JSON.parse":
                // A reviver may rename or convert anything.
                return call[1] is null or ConstantValue ? interpreter.Parse(first) : new UnknownValue();
            case "String":
                return TextValue.Concat(first);
            case "Number" or "parseFloat" or "Number.parseFloat" or "parseInt" or "Number.parseInt":
                return UnknownValue.Of(call.Name == "parseInt" ? Kinds.Integer : Kinds.Number);
            case "Boolean":
                Interpreter.Lower(first, Need.Tested);
                return new ClaimValue("!", new ClaimValue("!", first)) { Place = call.Place };
            case "Math.round" or "Math.floor" or "Math.ceil" or "Math.abs" or "Math.trunc":
                interpreter.Use(first, Kinds.Number | Kinds.String, $"is passed to Math.{call.Name}()", call.Arguments[0].Place, failsOnNull: false);
                return UnknownValue.Of(call.Name == "abs" ? Kinds.Number : Kinds.Integer);
            case "Array.isArray" or "Number.isInteger" or "Number.isFinite":
                Interpreter.Lower(first, Need.Tested);
                return call.Name == "isArray" && first is ListValue or ObjectValue or TextValue or ConstantValue ? ConstantValue.Of(first is ListValue)
                    : new ClaimValue(ClaimValue.IsOfType, first, new ExternalValue(call.Name == "isArray" ? "Array" : call.FullName!)) { Place = call.Place };
            case "Object.freeze" or "Object.seal" or "structuredClone":
                return first;
            case "Object.hasOwn" or "Object.prototype.hasOwnProperty.call" when call[1] is { } key:
                return interpreter.Operate("in", key, first, call.Place);
            case "Object.keys" or "Object.getOwnPropertyNames" or "Object.values" or "Object.entries":
                return ChoiceValue.Join(ChoiceValue.WithoutNull(first).Options.Select(option => Listed(call, option)));
            case "Object.fromEntries" when first.Options.OfType<ListValue>().FirstOrDefault(pairs => pairs.Items is [.., ListValue { Items: [PayloadValue, _] }]) is { } index:
                return interpreter.ObjectOf(index);
            case "Object.fromEntries":
                return new ParametersValue(interpreter, first).Fields;
            case "Object.assign":
                return Assign(call, first);
            default:
                return call is { Name: "hasOwnProperty", Receiver: { } owner } ? interpreter.Operate("in", first, owner, call.Place) : null;
        }
    }

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) =>
        target is ExternalValue { Name: "process.env" or "import.meta.env" } ? new UnknownValue(name) : null;

    public override Symbolic? Index(Interpreter interpreter, Symbolic target, Symbolic key, Place place) => key.Literal is { } name && target is ExternalValue or ReplyValue
        ? interpreter.Member(target, name, place) : null;

    private static ListValue Listed(Invocation call, Symbolic source)
    {
        Symbolic Item(Symbolic key, Symbolic value) => call.Name switch { "values" => value, "entries" => new ListValue(key, value), _ => key };
        if (source is not ObjectValue { Class: null } owner)
        {
            call.Interpreter.Use(source, Kinds.All, $"is passed to Object.{call.Name}()", call.Arguments[0].Place);
            return ListValue.Like(Item(new UnknownValue(), source is PayloadValue payload
                ? new PayloadValue(payload.Reply, payload.Path.Each, payload.Serializer, payload.Outcome) { Declared = payload.Type?.MapValue } : new UnknownValue()));
        }

        var list = new ListValue(owner.Fields.Where(field => field.Value.Value != ConstantValue.Absent).Select(field =>
            Item(TextValue.OfKey(field.Key, field.Value.Name), field.Value.Present)))
        { IsFinal = true };
        if (owner.IsOpen)
        {
            list.Append(Item(new UnknownValue(), owner.Under(null) ?? new UnknownValue()));
        }

        return list;
    }

    private static Symbolic Assign(Invocation call, Symbolic target)
    {
        var merged = target as ObjectValue ?? call.Interpreter.NewObject();
        foreach (var source in call.Arguments.Skip(1))
        {
            call.Interpreter.Merge(merged, source.Value);
        }

        if (target is PayloadValue payload)
        {
            call.Interpreter.Extend(payload, merged);
        }

        foreach (var slot in merged == target || target is PayloadValue ? [] : merged.Fields.Values.ToArray())
        {
            call.Interpreter.SetMember(target, slot.Name, slot.Present);
        }

        return merged == target || !merged.IsOpen ? target : new UnknownValue();
    }
}
