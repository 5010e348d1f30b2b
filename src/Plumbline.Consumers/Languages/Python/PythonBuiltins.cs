using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>The built-in functions, and those of the standard library that hand values on or need a type.</summary>
internal sealed class PythonBuiltins : Library
{
    /// <summary>What the parser calls for each item of a with statement.</summary>
    public const string Enter = "enter context";

    public override Language Language => Language.Python;

    public override Symbolic? Call(Invocation call) => call.FullName == "asyncio.gather" ? Gathered(call)
        : call[0] is not { } first ? null
        : call.FullName is not null ? Converting(call, first) ?? Looping(call, first) ?? Indirect(call, first)
        : call is { Receiver: UnknownValue, Name: "submit" } && first is FunctionValue ? new Future(call.Interpreter.Call(first, WithoutFirst(call)))
        : call.Name == "run_in_executor" && call[1] is { } work ? call.Interpreter.Call(work, WithoutFirst(WithoutFirst(call)))
        : call is { Receiver: UnknownValue, Name: "map" } && first is FunctionValue ? Mapped(call, first)
        : null;

    private static Symbolic? Converting(Invocation call, Symbolic value)
    {
        switch (call.FullName)
        {
            case "len":
                return Needing(Kinds.Array | Kinds.String | Kinds.Object, Kinds.Integer);
            case "int":
                return value is StatusValue or ConstantValue { Kind: Kinds.Integer } ? value : Needing(Kinds.Number | Kinds.String | Kinds.Boolean, Kinds.Integer);
            case "float" or "decimal.Decimal":
                return Needing(Kinds.Number | Kinds.String | Kinds.Boolean, call.Name == "float" ? Kinds.Number : Kinds.All);
            case "round" or "abs" or "math.floor" or "math.ceil":
                return Needing(Kinds.Number | Kinds.Boolean, Kinds.Number);
            case "datetime.datetime.fromtimestamp" or "datetime.datetime.utcfromtimestamp":
                return Needing(Kinds.Number, Kinds.All);
            case "datetime.datetime.fromisoformat" or "datetime.date.fromisoformat" or "datetime.datetime.strptime" or "uuid.UUID":
                return Needing(Kinds.String, Kinds.All);
            case "range" when value is ConstantValue { Integer: 200 } && call[1] is ConstantValue { Integer: > 200 and <= 400 }:
                return new ListValue(value, ConstantValue.Of(201)) { IsOpen = true };
            case "range":
                return ListValue.Like(Needing(Kinds.Number, Kinds.Integer));
            case "bool":
                return new ClaimValue("!", new ClaimValue("!", value));
            case "type":
                return new ClaimValue(ClaimValue.TypeOf, value) { Place = call.Place };
            case "print":
                return ConstantValue.Null;
            default:
                return null;
        }

        UnknownValue Needing(Kinds accepts, Kinds gives)
        {
            call.Interpreter.Use(value, accepts, $"is given to {call.Name}()", call.Place);
            return UnknownValue.Of(gives);
        }
    }

    private static Symbolic? Looping(Invocation call, Symbolic first)
    {
        var interpreter = call.Interpreter;
        switch (call.FullName)
        {
            case "list" or "tuple" or "iter" when first is ListValue known:
                return new ListValue(known.Items) { IsOpen = known.IsOpen };
            case "list" or "tuple" or "iter" or "set" or "reversed" or "itertools.islice" or "tqdm.tqdm" or "asyncio.as_completed" or "concurrent.futures.as_completed":
                return ListValue.Like(Item(first));
            case "sorted" or "min" or "max" or "itertools.groupby":
                var item = call[1] is null || call.Name == "groupby" ? Item(first) : new UnknownValue();
                _ = interpreter.Perhaps(() => interpreter.Apply(call["key"], item));
                return call.Name == "sorted" ? ListValue.Like(item) : call.Name == "groupby" ? ListValue.Like(new ListValue(new UnknownValue(), ListValue.Like(item))) : item;
            case "heapq.nlargest" or "heapq.nsmallest" when call[1] is { } ranked:
                var candidate = Item(ranked);
                _ = interpreter.Perhaps(() => interpreter.Apply(call[2, "key"], candidate));
                return ListValue.Like(candidate);
            case "itertools.chain" or "itertools.chain.from_iterable":
                return ListValue.Like(ChoiceValue.Join(call.Arguments.Select(part => Item(part.IsSpread || call.Name != "chain" ? Item(part.Value) : part.Value))));
            case "random.choice":
                return Item(first);
            case "sum":
                interpreter.Use(Item(first), Kinds.Number | Kinds.Boolean | (call[1] is ListValue ? Kinds.Array : Kinds.None), "is summed", call.Place);
                return new UnknownValue();
            case "all" or "any" when first is ListValue { IsOpen: false, Items: [_, ..] } conditions:
                return conditions.Items.Aggregate((before, next) => new ClaimValue(call.Name == "all" ? "&&" : "||", before, next) { Place = call.Place });
            case "next":
                return call[1] is { } fallback ? ChoiceValue.Join(Item(first), fallback) : Item(first);
            case "enumerate":
                return ListValue.Like(new ListValue(UnknownValue.Of(Kinds.Integer), Item(first)));
            case "zip" when !call.IsOpen:
                return ListValue.Like(new ListValue(call.Arguments.Where(argument => argument.Name is null).Select(argument => Item(argument.Value))));
            case "map":
                return Mapped(call, first);
            case "filter" when call[1] is { } source:
                var kept = Item(source);
                var test = interpreter.Perhaps(() => interpreter.Apply(first, kept));
                interpreter.Assume(ChoiceValue.IsNull(first) ? kept : test);
                return ListValue.Like(kept);
            default:
                return null;
        }

        Symbolic Item(Symbolic source) => interpreter.ItemOf(source, call.Place);
    }

    private static Symbolic? Indirect(Invocation call, Symbolic first) => call.FullName switch
    {
        "getattr" when call[1] is { } name && first is not PayloadValue => ChoiceValue.Join(name.Options.Select(option =>
            option.Literal is { } known ? call.Interpreter.Member(first, known, default) : AnyVerb(first))),
        "setattr" when first is ObjectValue instance && call[1] is { } name && call[2] is { } value => Assigned(call.Interpreter, instance, Interpreter.NameOf(name), value),
        Enter => Entered(first, call),
        "functools.partial" => new LibraryFunction(later =>
            call.Interpreter.Call(first, later with { Arguments = [.. call.Arguments.Skip(1).Where(given => given.Name is null), .. later.Arguments, .. call.Arguments.Where(given => given.Name is not null)] })),
        "operator.itemgetter" => new LibraryFunction(later => later[0] is not { } item ? new UnknownValue()
            : new ListValue(call.Arguments.Select(key => call.Interpreter.Index(item, key.Value, call.Place))) is var values && values.Items is [var only] ? only : values),
        "asyncio.run" or "asyncio.create_task" or "asyncio.ensure_future" or "asyncio.wait_for" or "contextlib.closing" => first,
        "asyncio.to_thread" => call.Interpreter.Call(first, WithoutFirst(call)),
        _ => null,
    };

    private static ListValue Gathered(Invocation call) =>
        new(call.Arguments.Where(argument => argument.Name is null).Select(argument => argument.IsSpread ? call.Interpreter.ItemOf(argument.Value, call.Place) : argument.Value)) { IsOpen = call.IsOpen };

    // A list here is what a generator yields, under contextmanager.
    private static Symbolic Entered(Symbolic manager, Invocation call) => manager switch
    {
        ListValue yielded => call.Interpreter.ItemOf(yielded, call.Place),
        ObjectValue { Class: { } type } when (type.Find("__enter__") ?? type.Find("__aenter__")) is [{ Syntax: FunctionSyntax { Name: { } name } }, ..] =>
            call.Interpreter.CallMethod(manager, call with { Name = name, FullName = null, Arguments = [] }),
        _ => manager,
    };

    /// <summary>With an unknown name, any blank that the constructor left may be filled.</summary>
    private static ConstantValue Assigned(Interpreter interpreter, ObjectValue instance, FieldName? name, Symbolic value)
    {
        foreach (var (field, slot) in name is null ? instance.Fields.Where(entry => entry.Value.Value.Literal == "" || ChoiceValue.IsNull(entry.Value.Value)) : [])
        {
            interpreter.Write(slot, new UnknownValue(field));
        }

        interpreter.SetMember(instance, name, value);
        return ConstantValue.Null;
    }

    /// <summary>A client's method of an unknown name is still a request, to be counted as skipped.</summary>
    private static Symbolic AnyVerb(Symbolic owner) => owner is PythonClient or ExternalValue { Name: PythonClient.Requests or PythonClient.Httpx }
        ? new LibraryFunction(call => call.Interpreter.CallMethod(owner, call with { Name = "request", Arguments = [new Argument(new UnknownValue("method")), .. call.Arguments] }))
        : new UnknownValue();

    // The interpreter's own Map also passes an index, which would fill a parameter that has a default.
    private static ListValue? Mapped(Invocation call, Symbolic function) => call[1] is { } source && call[2] is null
        ? call.Interpreter.Map(source, new LibraryFunction(each => call.Interpreter.Call(function, each with { Place = call.Place, Arguments = [each.Arguments[0]] })), call.Place)
        : null;

    private static Invocation WithoutFirst(Invocation call) => call with { Arguments = [.. call.Arguments.Skip(1)] };

    private sealed class Future(Symbolic result) : LibraryValue
    {
        public override Symbolic? Call(Invocation call) => call.Name == "result" ? result : null;
    }
}
