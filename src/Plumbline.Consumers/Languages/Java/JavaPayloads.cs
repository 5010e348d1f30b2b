using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>The methods of a reply's JSON, as a tree of Jackson, Gson or org.json, or as maps and lists. Their names do not clash.</summary>
internal sealed class JavaPayloads : Library
{
    private const Kinds Scalar = Kinds.String | Kinds.Number | Kinds.Boolean;

    public override Language Language => Language.Java;

    public override Symbolic? Call(Invocation call)
    {
        if (call.Receiver is not PayloadValue payload)
        {
            return null;
        }

        var interpreter = call.Interpreter;
        switch (call.Name)
        {
            case "get" or "getAsJsonObject" or "getAsJsonArray" or "getAsJsonPrimitive" or "required" when call[0] is { } key:
                return As(Step(payload, key, call.Name == "required" ? Need.Required : Need.Expected, call), call);

            // What is missing is an empty node, which the code may or may not be ready for.
            case "path" or "withArray" when call[0] is { } key:
                return Safe(Step(payload, key, Need.Tested, call));
            case "at" when call[0] is TextValue { Pieces: [{ Text: ['/', ..] } pointer] }:
                return At(payload, pointer, call);
            case "getOrDefault" or ['o', 'p', 't', ..] when call[0] is { } key:
                return Safe(Step(payload, key, Need.Optional, call));
            case "getString" or "getInt" or "getLong" or "getDouble" or "getFloat" or "getBigDecimal" or "getBoolean" or "getJSONObject" or "getJSONArray" when call[0] is { } key:
                return As(Step(payload, key, Need.Required, call), call);
            case "has" or "hasNonNull" or "containsKey" or "isNull" when call[0] is { } key:
                var has = interpreter.Operate("in", key, payload, call.NamePlace);
                return call.Name == "isNull" ? new ClaimValue("!", has) : has;
            case "isNull" or "isMissingNode" or "isJsonNull":
                return interpreter.Operate("==", payload, ConstantValue.Null, call.NamePlace);
            case "isArray" or "isObject" or "isTextual" or "isNumber" or "isInt" or "isBoolean" or "isValueNode" or "isJsonArray" or "isJsonObject" or "isJsonPrimitive":
                Interpreter.Lower(payload, Need.Tested);
                return new ClaimValue(ClaimValue.IsOfType, payload);
            case "stream" or "parallelStream" or "iterator" or "elements" or "spliterator" or "asList" or "forEach" or "map" or "filter" or "flatMap" or "mapToInt" or "mapToLong" or "mapToDouble"
                or "sort" or "min" or "max" or "allMatch" or "noneMatch" or "distinct" or "skip" or "subList" or "findAny"
                or "toList" or "collect" or "sorted" or "limit" or "anyMatch" or "findFirst" or "getFirst" or "getLast" when call[0] is not FunctionValue { Syntax.Parameters.Length: 2 }:
                return JavaCollections.OfList(ListValue.Like(interpreter.ItemOf(payload, call.NamePlace)), call);
            case "toString" or "toPrettyString" when payload.Type?.Kinds is null or Kinds.All:
                return new EncodedValue(payload);
            case "put" or "putIfAbsent" or "computeIfAbsent" or "compute" or "merge" or "set" or "putArray" or "putObject" or "putNull" or "putPOJO" or "putOpt" or "addProperty" when call[0] is { } key:
                interpreter.SetMember(payload, Interpreter.NameOf(key), new UnknownValue());
                return Called(payload, Kinds.All, call);
            case "add" when call.Arguments is [{ Value: TextValue key }, _]:
                interpreter.SetMember(payload, Interpreter.NameOf(key), new UnknownValue());
                return Called(payload, Kinds.All, call);
            case "putAll" or "setAll" when call[0] is { } more:
                interpreter.Extend(payload, more);
                return Called(payload, Kinds.All, call);
            case "deepCopy":
                return payload;
            default:
                if (call.Name is ['a', 's', ..] && call[0] is not null && payload.IsSafe)
                {
                    Interpreter.Lower(payload, Need.Optional);
                }
                else if (payload.IsSafe && Accepted(call.Name) != Kinds.All)
                {
                    Expect(payload, interpreter);
                }

                return payload.Type?.Class is null && Accepted(call.Name) != Kinds.All ? As(payload, call) : Called(payload, Kinds.All, call);
        }
    }

    /// <summary>To take the value of <c>path("x")</c> with no check and no default is to count on it. Code that looks for a failure's text only hopes.</summary>
    private static void Expect(PayloadValue payload, Interpreter interpreter)
    {
        var succeeded = interpreter.OutcomeOf(payload).Succeeded;
        if (succeeded == false || (succeeded is null && payload.Path.ToString().Split('.', '[')[0] is "error" or "errors" or "message" or "detail"))
        {
            return;
        }

        for (var step = payload; step is not null && !interpreter.Facts.Has(step.Path, Fact.Present) && !interpreter.Facts.Has(step.Path, Fact.Inspected); step = step.Owner)
        {
            if (step.Read is { Need: Need.Tested } read)
            {
                read.Need = Need.Expected;
            }
        }
    }

    /// <summary>Jackson's <c>as</c> methods convert between numbers and booleans too.</summary>
    private static Kinds Accepted(string method) => method switch
    {
        "getAsJsonObject" or "getJSONObject" => Kinds.Object,
        "getAsJsonArray" or "getJSONArray" => Kinds.Array,
        "getString" or "textValue" => Kinds.String,
        "intValue" or "longValue" or "doubleValue" or "floatValue" or "decimalValue" => Kinds.Number,
        "booleanValue" => Kinds.Boolean,
        "getBoolean" or "getAsBoolean" => Kinds.Boolean | Kinds.String,
        "getInt" or "getLong" or "getDouble" or "getFloat" or "getBigDecimal" or "getAsInt" or "getAsLong" or "getAsDouble" or "getAsFloat" or "getAsBigDecimal" => Kinds.Number,
        "asInt" or "asLong" or "asDouble" => Kinds.Number | Kinds.Boolean,
        "asBoolean" => Kinds.Boolean | Kinds.String | Kinds.Integer,
        "asText" or "asString" or "getAsString" or "getAsJsonPrimitive" => Scalar,
        _ => Kinds.All,
    };

    private static Symbolic As(Symbolic value, Invocation call)
    {
        var kinds = Accepted(call.Name);
        var unknown = kinds == Kinds.All ? null : Called(value, kinds, call);
        return unknown is null || kinds is Kinds.Object or Kinds.Array || call.Name == "getAsJsonPrimitive" ? value : unknown;
    }

    private static UnknownValue Called(Symbolic value, Kinds kinds, Invocation call)
    {
        // All three libraries turn digits into a number, except in Jackson's intValue() and its like.
        var how = call[0] is TextValue && kinds != Kinds.All ? $"is read with {call.Name}()" : $"has {call.Name}() called on it";
        call.Interpreter.Use(value, kinds, how, call.NamePlace, readsNumericText: !call.Name.EndsWith("Value", StringComparison.Ordinal));
        return new UnknownValue((value as PayloadValue)?.Path.Name?.Text)
        {
            Kinds = call.Name.EndsWith("Int", StringComparison.Ordinal) || call.Name.EndsWith("Long", StringComparison.Ordinal) || call.Name is "size" or "length" ? Kinds.Integer : Kinds.All,
        };
    }

    private static Symbolic Step(PayloadValue owner, Symbolic key, Need need, Invocation call) =>
        Interpreter.NameOf(key) is { } name ? call.Interpreter.Field(owner, name.Place.Exists && (call.Place.Contains(name.Place) || IsPassedIn(key, call)) ? name : name with { Place = call.NamePlace, Form = NameForm.Implied }, need)
        : (SentValues.KindsOf(key) & ~Kinds.Number) == 0 || owner.Type is { Item: not null } or { MapValue: not null } ? call.Interpreter.ItemOf(owner, call.NamePlace, "is indexed by position")
        : new UnknownValue();

    /// <summary>A function that reads whichever field it is given is not to blame for the name.</summary>
    private static bool IsPassedIn(Symbolic key, Invocation call) => key is TextValue { Pieces: [{ Frame: { } frame }] } && frame != call.Interpreter.Frame && call.Interpreter.Frame.IsWithin(frame);

    private static Symbolic At(Symbolic value, TextPiece pointer, Invocation call)
    {
        foreach (var range in pointer.Text.AsSpan(1).Split('/'))
        {
            var step = pointer.Slice(range.Start.Value + 1, range.End.Value - range.Start.Value);
            value = value is not PayloadValue owner || step.Text!.Contains('~', StringComparison.Ordinal) ? new UnknownValue()
                : Safe(Step(owner, step.Text.All(char.IsAsciiDigit) ? ConstantValue.Of(0) : new TextValue(step), Need.Tested, call));
        }

        return value;
    }

    private static Symbolic Safe(Symbolic value) => value is PayloadValue payload ? payload.With(isSafe: true) : value;
}
