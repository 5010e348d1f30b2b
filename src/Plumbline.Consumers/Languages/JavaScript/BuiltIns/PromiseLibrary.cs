namespace Plumbline.Consumers;

/// <summary>Promises, each of which is the value that it ends in. One that is rejected ends in none.</summary>
internal sealed class PromiseLibrary : ScriptLibrary
{
    /// <summary>Notes that the failure of whatever calls gave a value is handled.</summary>
    public static void Handle(Symbolic? value)
    {
        foreach (var reply in RepliesIn(value))
        {
            reply.Call.HandlesErrors = true;
        }
    }

    /// <summary>Runs a handler of the receiver's failure, and gives what it returns.</summary>
    public static Symbolic Rescue(Invocation call, Symbolic? handler)
    {
        List<ReplyValue> sent = [.. call.SentByReceiver, .. RepliesIn(call.Receiver)];

        // main().catch(...) is where a program ends. It does not make up for a status that nothing looks at.
        var isLastResort = call.Interpreter.Entry is null && !RepliesIn(call.Receiver).Any();
        sent.FindAll(reply => !isLastResort || reply.Call.ThrowsOnFailure || reply.Call.Url.Any(piece => call.Place.Contains(piece.Site))).ForEach(Handle);
        return call.Interpreter.Perhaps(() => call.Interpreter.Apply(handler, AxiosError.Of(sent) ?? (Symbolic)new UnknownValue()));
    }

    public override Symbolic? Call(Invocation call) => (Called(call) ?? call.Name, call.Receiver) switch
    {
        ("then", { } value) => Then(call, value),
        ("catch", { } value) => Rescue(call, call[0]) is ObjectValue or ListValue && value is PayloadValue payload ? payload.With(isSafe: true) : value,
        ("finally", { } value) => value,
        ("Promise.resolve" or "Promise.all", null) => call[0] ?? ConstantValue.Null,
        ("Promise.reject", null) => Rejected(call),
        ("Promise.race" or "Promise.any", null) when call[0] is { } promises => call.Interpreter.ItemOf(promises, default),
        ("Promise.allSettled", null) when call[0] is ListValue promises => new ListValue(promises.Items.Select(value => Settled(call.Interpreter, value))) { IsOpen = promises.IsOpen },
        ("Promise", null) => Construct(call),
        _ => null,
    };

    private static IEnumerable<ReplyValue> RepliesIn(Symbolic? value) =>
        (value?.Options ?? []).Select(option => option as ReplyValue ?? (option as PayloadValue)?.Reply).OfType<ReplyValue>();

    private static Symbolic Then(Invocation call, Symbolic value)
    {
        if (call[1] is { } handler and not ConstantValue)
        {
            Rescue(call, handler);
        }

        return call[0] is null or ConstantValue ? value : call.Interpreter.Apply(call[0], value);
    }

    private static ConstantValue Rejected(Invocation call)
    {
        Handle(call[0]);
        return ConstantValue.Null;
    }

    private static ObjectValue Settled(Interpreter interpreter, Symbolic value)
    {
        Handle(value);
        return ObjectWith(interpreter, ("value", value));
    }

    private static Symbolic Construct(Invocation call)
    {
        List<Symbolic> results = [];
        call.Interpreter.Apply(call[0], new LibraryFunction(resolve =>
        {
            results.Add(call.Interpreter.Guarded(resolve[0] ?? ConstantValue.Null));
            return ConstantValue.Null;
        }), new UnknownValue("reject"));
        return results.Exists(result => !ChoiceValue.IsNull(result)) ? ChoiceValue.Join(results) : new UnknownValue();
    }
}
