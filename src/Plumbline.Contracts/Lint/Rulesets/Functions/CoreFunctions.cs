using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Spectral's core functions, by name, and the short ones among them.</summary>
internal static class CoreFunctions
{
    private static readonly Dictionary<string, Func<FunctionCall, CoreFunction>> Readers = new()
    {
        ["alphabetical"] = AlphabeticalFunction.Read,
        ["casing"] = TextFunctions.Casing,
        ["defined"] = _ => (target, _) => target.Value.Exists ? [] : [new(subject => $"{subject} is missing")],
        ["enumeration"] = Enumeration,
        ["falsy"] = _ => (target, _) => ScriptValue.Of(target.Value).IsTruthy ? [new(subject => $"{subject} must be absent, false or empty")] : [],
        ["length"] = Length,
        ["or"] = call => Among(call, isExclusive: false),
        ["pattern"] = TextFunctions.Pattern,
        ["schema"] = SchemaFunction.Read,
        ["truthy"] = _ => (target, _) => ScriptValue.Of(target.Value).IsTruthy ? [] : [new(subject => target.Value.Exists ? $"{subject} must not be {JsonText.Brief(target.Value)}" : $"{subject} is missing")],
        ["typedEnum"] = _ => TypedEnum,
        ["undefined"] = _ => (target, _) => target.Value.Exists ? [new(subject => $"{subject} must be absent")] : [],
        ["unreferencedReusableObject"] = Unreferenced,
        ["xor"] = call => Among(call, isExclusive: true),
    };

    public static IEnumerable<string> Names => Readers.Keys;

    /// <summary>What reads the function's options, and throws for malformed ones. Null for an unknown name.</summary>
    public static Func<FunctionCall, CoreFunction>? Find(string name) => Readers.GetValueOrDefault(name);

    private static CoreFunction Enumeration(FunctionCall call)
    {
        var list = call.Taking("values").Required("values");
        Value[] values = list.Kind == ValueKind.Array ? [.. list.Items] : throw RulesetValues.Wrong(list, "values", "a list");
        var allowed = values.ToHashSet();
        return (target, _) => target.Value is { Exists: true, Kind: < ValueKind.Array } value && !allowed.Contains(value)
            ? [new(_ => values.Length == 0 ? $"{JsonText.Brief(value)} is not allowed" : $"{JsonText.Brief(value)} must be {Phrases.Values(values, "or")}")]
            : [];
    }

    private static CoreFunction Length(FunctionCall call)
    {
        double? Bound(string name) => call.Options[name] is { Exists: true } bound
            ? bound.AsText() is { Length: > 0 } && ScriptValue.Of(bound).ToNumber() is var number and not double.NaN ? number : throw RulesetValues.Wrong(bound, name, "a number")
            : null;

        var (min, max) = call.Taking("min", "max").Options.Count > 0 ? (Bound("min"), Bound("max")) : throw call.Needs("\"min\" or \"max\"");
        return (target, _) =>
        {
            var (size, what) = target.Value switch
            {
                { Kind: ValueKind.String } text => (text.GetString().Length, "a length of "),
                { Kind: ValueKind.Number } number => (ScriptValue.Of(number).ToNumber(), "a value of "),
                { Kind: ValueKind.Array or ValueKind.Object } container => (container.Count, "a length of "),
                _ => (double.NaN, ""),
            };
            var broken = size < min ? $"at least {call.Options["min"].AsText()}" : size > max ? $"at most {call.Options["max"].AsText()}" : null;
            return broken is null ? [] : [new(subject => $"{subject} must have {what}{broken}, not {ScriptValue.Of(size).ToText()}")];
        };
    }

    private static CoreFunction Among(FunctionCall call, bool isExclusive)
    {
        var list = call.Taking("properties").Required("properties");
        string[] names = list is { Kind: ValueKind.Array, Count: >= 2 }
            ? [.. list.Items.Select(item => RulesetValues.Text(item, "a property")).Distinct()]
            : throw RulesetValues.Wrong(list, "properties", "a list of two or more names");
        return (target, _) => target.Value.Kind != ValueKind.Object ? [] : Array.FindAll(names, name => target.Value[name].Exists) switch
        {
            [] => [new(subject => $"{subject} must have {Phrases.List(Array.ConvertAll(names, JsonText.Quote), "or")}")],
            [_, _, ..] present when isExclusive => [new(subject => $"{subject} must have only one of {Phrases.List(Array.ConvertAll(present, JsonText.Quote), "and")}")],
            _ => [],
        };
    }

    private static IEnumerable<FunctionFault> TypedEnum(FunctionTarget target, FunctionContext context)
    {
        var schema = target.Value;
        var types = RulesetValues.OneOrMany(schema["type"]).Select(type => type.AsString()).OfType<string>().ToList();
        var isNullable = schema["nullable"].IsTrue || schema["x-nullable"].IsTrue;
        bool Fits(Value item, string type) => type == "object" ? item.Kind == ValueKind.Object : TypeStep.TestOf(type)?.Invoke(item) ?? true;

        return from item in target.Node.Follow(schema["enum"]).Items
               where types.Count > 0 && !(isNullable && item.Kind == ValueKind.Null) && !types.Exists(type => Fits(item, type))
               select new FunctionFault(_ => $"{JsonText.Brief(item)} is not of the type {Phrases.List(types, "or")}", item);
    }

    private static CoreFunction Unreferenced(FunctionCall call)
    {
        var location = call.Taking("reusableObjectsLocation").Required("reusableObjectsLocation");
        var pointer = location.AsString() is ['#', .. var fragment] ? Uri.UnescapeDataString(fragment) : throw RulesetValues.Wrong(location, "reusableObjectsLocation", "a pointer such as \"#/definitions\"");
        return (target, context) =>
            from member in target.Value.Members
            let defined = JsonPointer.Resolve(context.Root, pointer)[member.Name]
            where defined.Exists && !context.References.IsUsed(defined)
            select new FunctionFault(subject => $"nothing refers to {subject}", defined);
    }
}
