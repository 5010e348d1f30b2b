namespace Plumbline.Consumers;

/// <summary>RxJS. Like a promise, an observable is the value that it gives.</summary>
internal sealed class ObservableLibrary : ScriptLibrary
{
    public override Symbolic? Call(Invocation call)
    {
        var interpreter = call.Interpreter;
        if (call.FullName?.StartsWith("rxjs", StringComparison.Ordinal) == true)
        {
            return call.Name switch
            {
                "firstValueFrom" or "lastValueFrom" or "forkJoin" or "of" => call[0],
                "map" or "switchMap" or "mergeMap" or "concatMap" or "exhaustMap" => call[0],
                "tap" or "catchError" or "retry" or "take" or "first" or "takeUntil" or "timeout" or "finalize" or "share" or "shareReplay" or "delay" or "debounceTime" =>
                    new LibraryFunction(pipe => PassOn(call, pipe[0]!)),
                _ => null,
            };
        }

        if (call.Receiver is not { } source || !source.Options.Any(option => option is PayloadValue or ReplyValue or ListValue or ObjectValue))
        {
            return null;
        }

        switch (call.Name)
        {
            case "pipe":
                return call.Arguments.Aggregate(source, (value, step) => interpreter.Apply(step.Value, value));
            case "toPromise":
                return source;
            case "subscribe" when source is not ObjectValue { Class: not null }:
                var observer = Settings.At(call, 0);
                PromiseLibrary.Handle((call[1] ?? observer.Given("error")) is null ? null : source);
                interpreter.Apply(observer.Given("next") ?? call[0], source);
                return new UnknownValue();
            default:
                return null;
        }
    }

    private static Symbolic PassOn(Invocation step, Symbolic value)
    {
        PromiseLibrary.Handle(step.Name == "catchError" ? value : null);
        step.Interpreter.Apply(step.Name == "tap" ? step[0] : null, value);
        return value;
    }
}
