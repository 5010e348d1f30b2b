namespace Plumbline.Consumers;

/// <summary>A library of JavaScript.</summary>
internal abstract class ScriptLibrary : Library
{
    public sealed override Language Language => Language.JavaScript;

    public static Library[] All() =>
    [
        new PromiseLibrary(), new FetchLibrary(), new AxiosLibrary(), new JsonClientLibrary(), new UrlLibrary(), new ComponentLibrary(), new StoreLibrary(),
        new ObservableLibrary(), new GlobalLibrary(), new ArrayLibrary(), new StringLibrary(),
    ];

    /// <summary>An object with these fields among others.</summary>
    public static ObjectValue ObjectWith(Interpreter interpreter, params ReadOnlySpan<(string Name, Symbolic Value)> fields)
    {
        var made = interpreter.NewObject();
        made.IsOpen = true;
        foreach (var (name, value) in fields)
        {
            interpreter.SetField(made, new FieldName(name, default, NameForm.Implied), value);
        }

        return made;
    }

    /// <summary>The external name that is called, without the global object before it.</summary>
    protected static string? Called(Invocation call) => call.FullName is { } name && name.IndexOf('.', StringComparison.Ordinal) is var dot and > 0
        && name.AsSpan(0, dot) is "window" or "globalThis" or "self" or "global" ? name[(dot + 1)..] : call.FullName;

    /// <summary>Records that a method which only some types have is called on a payload.</summary>
    protected static void UseReceiver(Invocation call, Schema.Kinds accepts)
    {
        if (call is { IsOptional: true, Receiver: { } receiver })
        {
            Interpreter.Lower(receiver, Need.Optional);
        }

        call.Interpreter.Use(call.Receiver, accepts, $"has {call.Name}() called on it", call.NamePlace, failsOnNull: !call.IsOptional);
    }

    /// <summary>What a method that tests its receiver gives. If it holds, the receiver was there.</summary>
    protected static Symbolic Verdict(Invocation call) =>
        call is { IsOptional: true, Receiver: PayloadValue payload } ? new ClaimValue("&&", payload, new UnknownValue()) : UnknownValue.Of(Schema.Kinds.Boolean);
}
