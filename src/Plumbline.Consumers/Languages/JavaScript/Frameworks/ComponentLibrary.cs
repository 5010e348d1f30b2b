using System.Runtime.InteropServices;

namespace Plumbline.Consumers;

/// <summary>How a payload gets from a request to a view: the state of React, Vue and Angular, TanStack Query and SWR.</summary>
internal sealed class ComponentLibrary : ScriptLibrary
{
    private readonly Dictionary<string, StateValue> _states = [];

    public override Symbolic? Call(Invocation call)
    {
        var interpreter = call.Interpreter;
        if (call is { Name: "setState", Receiver: ObjectValue { Class: not null } component } && call[0] is ObjectValue changes)
        {
            var state = interpreter.Member(component, "state", default);
            foreach (var slot in changes.Fields.Values)
            {
                interpreter.SetMember(state, slot.Name, interpreter.Guarded(slot.Present));
            }

            return ConstantValue.Null;
        }

        if (call.FullName is not { } full)
        {
            return null;
        }

        return (full[..Math.Max(0, full.Length - call.Name.Length - 1)] is "react" or "React" or "preact/hooks" or "vue" or "@angular/core" || call.Name.StartsWith("use", StringComparison.Ordinal) ? call.Name : full) switch
        {
            "useState" => StateAt(call) is var state ? new ListValue(state.Get(interpreter), new LibraryFunction(set => state.Set(interpreter, set[0])) { Escaped = () => state.Names?.Open() }) : null,
            "useReducer" => StateAt(call with { Arguments = call.Arguments.Count == 2 ? [call.Arguments[1]] : [], TypeArguments = [] }) is var reduced
                ? new ListValue(reduced.Get(interpreter), new LibraryFunction(dispatch => reduced.Set(interpreter, interpreter.Apply(call[0], reduced.Get(interpreter), dispatch[0] ?? ConstantValue.Null)))) : null,
            "useRef" or "ref" or "shallowRef" or "signal" or "createContext" => StateAt(call),
            "useContext" => (call[0] as StateValue)?.Get(interpreter),
            "reactive" when interpreter.File.HasMarkup && call[0] is ObjectValue bound => Bound(interpreter, bound),
            "useCallback" or "memo" or "forwardRef" or "reactive" => call[0],
            "useMemo" => interpreter.Apply(call[0]),
            "computed" => ObjectWith(interpreter, ("value", interpreter.Apply(call[0]))),
            "@tanstack/react-query.queryOptions" or "@tanstack/react-query.infiniteQueryOptions" => call[0],
            "useQuery" or "useSuspenseQuery" or "useInfiniteQuery" or "useSuspenseInfiniteQuery" => Query(call),
            "useMutation" => Mutation(call),
            "swr" or "swr/immutable" when call[0] is { } key && call[1] is { } fetcher and not (ObjectValue or ConstantValue) =>
                Result(interpreter, interpreter.Call(fetcher, call with { Arguments = [new Argument(ChoiceValue.WithoutNull(key is FunctionValue ? interpreter.Apply(key) : key))], TypeArguments = [] }), call, default),
            _ => null,
        };
    }

    /// <summary>A hook has one state for each chain of calls that reaches it, so that its users' payloads stay apart.</summary>
    private StateValue StateAt(Invocation call)
    {
        var key = $"{call.Place.File}:{call.Place.Start}";
        for (var frame = call.Interpreter.Frame; frame is not null; frame = frame.Caller)
        {
            key += frame.Site.Exists ? $" {frame.Site.File}:{frame.Site.Start}" : "";
        }

        return CollectionsMarshal.GetValueRefOrAddDefault(_states, key, out _) ??= new StateValue(call[0], call.TypeArguments is [var type] ? type : null,
            // The handlers of a component are all followed only where it is followed by itself.
            call is { Name: "useState", Interpreter.Frame.Site.Exists: false } && call[0] is ObjectValue { IsOpen: false, Fields.Count: > 0 } form ? new FormNames(form.Fields.Keys, call.Interpreter.Sources) : null);
    }

    /// <summary>The inputs of a template may set any field.</summary>
    private static ObjectValue Bound(Interpreter interpreter, ObjectValue state)
    {
        state.IsOpen = true;
        foreach (var slot in state.Fields.Values.ToArray())
        {
            interpreter.SetField(state, slot.Name, StateValue.Changeable(slot.Present));
        }

        return state;
    }

    private static ObjectValue? Query(Invocation call)
    {
        var settings = new Settings(call.Arguments.Select(argument => argument.Value).LastOrDefault(value => value is ObjectValue));
        return (settings.Given("queryFn") ?? call[1] as FunctionValue) is { } function ? Result(call.Interpreter, call.Interpreter.Apply(function), call, settings) : null;
    }

    private static ObjectValue? Mutation(Invocation call)
    {
        var settings = new Settings(call.Arguments.Select(argument => argument.Value).LastOrDefault(value => value is ObjectValue));
        if ((settings.Given("mutationFn") ?? call[0] as FunctionValue) is not { } function)
        {
            return null;
        }

        var mutate = new LibraryFunction(later => Result(call.Interpreter, call.Interpreter.Call(function, later with { Arguments = [.. later.Arguments.Take(1)] }), call, settings)["data"]!);
        return ObjectWith(call.Interpreter, ("mutate", mutate), ("mutateAsync", mutate));
    }

    /// <summary>These libraries catch what is thrown, and offer it as <c>error</c>.</summary>
    private static ObjectValue Result(Interpreter interpreter, Symbolic data, Invocation call, Settings settings)
    {
        PromiseLibrary.Handle(data);
        data = interpreter.Declare(data, call.TypeArguments is [var type, ..] ? type : null);
        if (call.Name.Contains("Infinite", StringComparison.Ordinal))
        {
            interpreter.Perhaps(() => interpreter.Apply(settings.Given("getNextPageParam"), data));
            data = ObjectWith(interpreter, ("pages", ListValue.Like(data)));
        }

        data = settings.Given("select") is { } select ? interpreter.Apply(select, data) : data;
        interpreter.Perhaps(() => interpreter.Apply(settings.Given("onSuccess"), data));

        // Vue's version wraps the data in a ref.
        return ObjectWith(interpreter, ("data", call.FullName!.Contains("vue", StringComparison.Ordinal) ? ObjectWith(interpreter, ("value", data)) : data));
    }
}
