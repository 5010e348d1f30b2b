using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>The methods of dict, list and str on parsed JSON: the fields that they read, and the types that they need.</summary>
internal sealed class PythonPayloads : Library
{
    public override Language Language => Language.Python;

    public override Symbolic? Call(Invocation call)
    {
        if (call is { FullName: "types.SimpleNamespace", Arguments: [{ SpreadsNames: true, Value: PayloadValue spread }] })
        {
            return new Attributes(spread);
        }

        if (call.Receiver is not PayloadValue payload || Needs(call) is not { } kinds)
        {
            return null;
        }

        var interpreter = call.Interpreter;
        interpreter.Use(payload, kinds, $"has {call.Name}() called on it", call.NamePlace);
        var name = Interpreter.NameOf(call[0]) is { } key ? call.Place.Contains(key.Place) ? key : key with { Place = call.NamePlace, Form = NameForm.Implied } : null;
        switch (call.Name)
        {
            case "get" or "pop" when name is not null:
                var field = interpreter.Field(payload.With(isSafe: true), name, call.Name == "pop" && call[1] is null ? Need.Required : Need.Optional);
                return call[1] is { } fallback && !ChoiceValue.IsNull(fallback) ? WithDefault(interpreter, field, fallback) : field;
            case "pop" when call[0] is null or ConstantValue:
                return interpreter.ItemOf(payload, call.Place);
            case "setdefault":
                interpreter.SetMember(payload, name, ConstantValue.Null);
                return new UnknownValue();
            case "update":
                interpreter.Extend(payload, PythonCollections.Updated(interpreter.NewObject(), call));
                return ConstantValue.Null;
            case "items" or "values":
                var value = new PayloadValue(payload.Reply, payload.Path.Each, payload.Serializer, payload.Outcome) { Declared = payload.Type?.MapValue };
                return ListValue.Like(call.Name == "values" ? value : new ListValue(UnknownValue.Of(Kinds.String), value));
            case "sort":
                interpreter.Map(payload, call["key"], call.Place);
                return ConstantValue.Null;
            case "copy":
                return payload;
            default:
                return new UnknownValue();
        }
    }

    private static Symbolic WithDefault(Interpreter interpreter, Symbolic field, Symbolic fallback)
    {
        var either = interpreter.OrElse(field, () => fallback);
        if (either.Options[0] is PayloadValue found && found.Path == (field as PayloadValue)?.Path)
        {
            found.KeepsNull = true;
        }

        return either;
    }

    private static Kinds? Needs(Invocation call) => call.Name switch
    {
        "get" or "items" or "keys" or "values" or "update" or "setdefault" => Kinds.Object,
        "append" or "extend" or "insert" or "sort" or "reverse" or "remove" => Kinds.Array,
        "pop" or "copy" => Kinds.Object | Kinds.Array,
        "index" or "count" => Kinds.Array | Kinds.String,
        "upper" or "lower" or "casefold" or "title" or "capitalize" or "strip" or "lstrip" or "rstrip" or "split" or "rsplit" or "splitlines" or "partition" or "rpartition"
            or "startswith" or "endswith" or "replace" or "removeprefix" or "removesuffix" or "encode" or "find" or "zfill" or "ljust" or "rjust" or "center" or "isdigit"

            // A model has made a date, or some other object, of it.
            when call.Receiver!.Type is null or { Name: "str" or "any" } or { Kinds: Kinds.Integer or Kinds.Number } => Kinds.String,
        _ => null,
    };

    /// <summary>A <c>SimpleNamespace</c> of a payload's fields.</summary>
    private sealed class Attributes(PayloadValue payload) : LibraryValue
    {
        public override Symbolic? Member(Interpreter interpreter, string name, Place place) =>
            name.StartsWith("__", StringComparison.Ordinal) ? null : interpreter.Field(payload, new FieldName(name, place, NameForm.Member), Need.Required);

        public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value) => interpreter.SetMember(payload, name, value);
    }
}
