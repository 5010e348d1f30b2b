namespace Plumbline.Consumers;

/// <summary>Payloads that reach a view from outside it: through a store of Zustand, a thunk of Redux, the props of a Next.js page, or a route's loader.</summary>
internal sealed class StoreLibrary : ScriptLibrary
{
    public override Symbolic? Call(Invocation call) => call.FullName switch
    {
        "zustand" or "zustand.create" => call[0] is null ? new LibraryFunction(Store) : Store(call),
        "zustand/middleware.persist" or "zustand/middleware.devtools" => call[0],
        "@reduxjs/toolkit.createAsyncThunk" when call[1] is FunctionValue thunk => ObjectWith(call.Interpreter, ("fulfilled", new Fulfilled(thunk))),
        null when call.Name == "addCase" && call[0] is Fulfilled action => Reduce(call, action.Thunk),
        not null when call.Name == "useLoaderData" && call.Interpreter.Frame.Function?.Scope.Module is { } module => Loaded(call.Interpreter, module, "clientLoader", "loader"),
        _ => null,
    };

    public override Symbolic? Supply(Interpreter interpreter, FunctionValue function, ParameterSyntax parameter) =>
        function.Syntax.Parameters is [_] && function.Scope.Module is var module && module.Scope.Own("default")?.Value is FunctionValue page && page.Syntax == function.Syntax
            ? new Settings(Loaded(interpreter, module, "getServerSideProps", "getStaticProps")).Given("props") : null;

    private static Symbolic? Loaded(Interpreter interpreter, ModuleValue module, params string[] names) =>
        names.Select(name => module.Scope.Own(name)?.Value).OfType<FunctionValue>().FirstOrDefault() is { } loader
            ? ChoiceValue.Join(interpreter.Apply(loader).Options.Select(option => option is ReplyValue ? interpreter.Parse(option) : option)) : null;

    private static UnknownValue Reduce(Invocation call, FunctionValue thunk)
    {
        var (interpreter, sent) = (call.Interpreter, call.Interpreter.Sent.Count);
        var payload = interpreter.Perhaps(() => interpreter.Apply(thunk));

        // What a thunk throws becomes an action.
        interpreter.Sent.Skip(sent).Where(reply => reply.Call.ThrowsOnFailure).ToList().ForEach(PromiseLibrary.Handle);
        interpreter.Apply(call[1], new UnknownValue(), ObjectWith(interpreter, ("payload", payload)));
        return new UnknownValue();
    }

    private static LibraryFunction Store(Invocation call)
    {
        var interpreter = call.Interpreter;
        var store = ObjectWith(interpreter);
        var set = new LibraryFunction(change =>
        {
            Put(interpreter, store, change[0] is FunctionValue update ? interpreter.Apply(update, store) : change[0]);
            return ConstantValue.Null;
        });
        Put(interpreter, store, interpreter.Apply(call[0], set, new LibraryFunction(_ => store)));
        return new LibraryFunction(use => use[0] is null ? store : interpreter.Apply(use[0], store));
    }

    private static void Put(Interpreter interpreter, ObjectValue store, Symbolic? changes)
    {
        foreach (var slot in (changes as ObjectValue)?.Fields.Values.ToArray() ?? [])
        {
            interpreter.SetField(store, slot.Name, StateValue.Changeable(interpreter.Guarded(slot.Present)));
        }
    }

    private sealed class Fulfilled(FunctionValue thunk) : LibraryValue
    {
        public FunctionValue Thunk { get; } = thunk;
    }
}
