namespace Plumbline.Consumers;

// Walking through one of the consumer's own functions.
internal sealed partial class Interpreter
{
    private const int MostCallDepth = 14;
    private const int MostIdleDepth = 3;
    private const int MostStepsToSend = 8000;

    private readonly CallRecord _record = new();

    private FunctionValue MakeFunction(FunctionSyntax syntax, Scope scope, Symbolic? self = null)
    {
        var function = new FunctionValue(syntax, scope, self);

        // What a called function makes is followed when that function is followed by itself.
        if (_walk.Entry is null || _walk.Frame.Caller == _walk.Entry.Maker || _walk.Frame.Depth <= 1 || !_walk.Frame.Site.Exists || IsElementWithPayload(_walk.Frame))
        {
            Defer(function);
        }

        return function;
    }

    /// <summary>The handlers of a component that JSX gives a payload read it, though nothing that we see calls them.</summary>
    private static bool IsElementWithPayload(Frame frame) => frame.Site is { File: { Language: Language.JavaScript } file } site && file.Text.AsSpan(site.Start) is ['<', ..]
        && frame.Arguments.Any(argument => CallRecord.HoldsReply(argument.Value));

    private void Defer(FunctionValue function) =>
        _walk.Callbacks.Add(new Entry(function) { Maker = _walk.Frame, Facts = _walk.Facts, IsCaught = _walk.IsCaught, Outer = _walk.Entry });

    private Symbolic CallFunction(FunctionValue function, Invocation call) => CallDecorated(function, call) ?? CallBare(function, call);

    private Symbolic CallBare(FunctionValue function, Invocation call)
    {
        function.WasCalled = true;
        function = ChooseOverload(function, call);
        var (walk, syntax, module) = (_walk, function.Syntax, function.Scope.Module);
        var isIdle = call.Place.Exists && !Sources.UsesLibrary(module.File) && !module.Sends && !call.Arguments.Any(argument => Matters(argument.Value));
        var isFutile = (isIdle && walk.Frame.IdleDepth >= MostIdleDepth) || (_record.IsBarren(syntax) && !walk.IsRehearsal)
            || (walk.Frame.Depth > 1 && walk.Steps - walk.LastAdvance > MostStepsToSend && !_record.IsProven(syntax));
        if (syntax.Body is null || walk.Frame.Depth >= MostCallDepth || walk.Steps > MostSteps || IsRunning(syntax)
            || (isFutile && MayPassOver(function, call)) || (_record.IsExhausted(syntax) && BringsNothing(function, call)))
        {
            return Unfollowed(call, syntax.ReturnType is { } type ? new TypeReference(type, function.Scope) : null);
        }

        var (steps, sent, known, spare) = (walk.Steps, walk.Sent.Count, Consumer.Calls.Count, walk.SpareSteps);
        walk.LastAdvance = walk.Frame.Depth <= 1 ? steps : walk.LastAdvance;
        var result = Enter(function, call, isIdle);
        var isPromising = _record.IsPromising(syntax) || CallRecord.ServesRequests(syntax.Traits.HasFlag(Traits.Constructor) ? function.Self ?? result : result);
        _record.Add(syntax, walk.MustStartAgain ? 0 : walk.Steps - steps, isPromising);
        walk.SpareSteps = isFutile && walk.Sent.Count == sent ? spare - (walk.Steps - steps) : walk.SpareSteps;
        if (walk.Sent.Count > sent)
        {
            _record.AddRepeat(syntax, walk.Steps - steps, isNew: Consumer.Calls.Count > known && !BringsNothing(function, call), givesReply: CallRecord.HoldsReply(result));
            walk.LastAdvance = walk.Steps;
            _record.Prove(syntax);
        }
        else if (isPromising && !_record.IsProven(syntax))
        {
            walk.Promising.Add(syntax);
        }

        return result;
    }

    private bool MayPassOver(FunctionValue function, Invocation call)
    {
        var mayContribute = _record.IsPromising(function.Syntax);
        foreach (var value in call.Arguments.Select(argument => argument.Value).Append(function.Self ?? ConstantValue.Null))
        {
            // A wrapper may send only once it is told its method or its path.
            if (CallRecord.HoldsReply(value) || (value is TextValue && Sources.UsesLibrary(function.Scope.Module.File) && _walk.Steps < MostStepsToSend))
            {
                return false;
            }

            mayContribute |= value is LibraryValue or ListValue or ReferenceValue or ChoiceValue || (value is ObjectValue owner && owner.Birth.Walk == _walk);
        }

        _walk.HasPassedOver |= mayContribute && _walk.IsScouting;
        return !mayContribute || _walk.IsScouting || _walk.SpareSteps <= 0;
    }

    /// <summary>Whether a call has nothing in it that could make a function send something other than it does by itself.</summary>
    private bool BringsNothing(FunctionValue function, Invocation call) => !call.Arguments.Select(argument => argument.Value).Append(function.Self ?? ConstantValue.Null)
        .Any(value => value is TextValue or FunctionValue or ReferenceValue || CallRecord.HoldsReply(value)
            || (CallRecord.ServesRequests(value) && (value is not ObjectValue owner || owner.Birth.Walk == _walk)));

    private bool IsRunning(FunctionSyntax syntax)
    {
        for (var frame = _walk.Frame; frame is not null; frame = frame.Caller)
        {
            if (frame.Function?.Syntax == syntax)
            {
                return true;
            }
        }

        return false;
    }

    private FunctionValue ChooseOverload(FunctionValue function, Invocation call)
    {
        var best = function.Overloads?.Where(member => member.Syntax is FunctionSyntax { Body: not null } overload && !IsRunning(overload))
            .MaxBy(member => Fit(((FunctionSyntax)member.Syntax).Parameters));
        return best is null ? function : new FunctionValue((FunctionSyntax)best.Syntax, best.Scope, function.Self) { Owner = best.Owner };

        int Fit(ParameterSyntax[] parameters)
        {
            var count = call.Arguments.Count;
            var fits = count >= parameters.Count(parameter => parameter.Default is null && !parameter.Traits.HasFlag(Traits.Rest))
                && (count <= parameters.Length || parameters.Any(parameter => parameter.Traits.HasFlag(Traits.Rest)));
            return (fits ? 100 : 0) + parameters.Zip(call.Arguments).Count(pair => pair.First.Type?.Name is { } name
                && (pair.Second.Value is TextValue ? name is "string" or "String" : pair.Second.Value.Type?.Syntax.Name == name));
        }
    }

    /// <summary>Walks a function's body, with unknown arguments where there is no call.</summary>
    private Symbolic Enter(FunctionValue function, Invocation? call, bool isIdle = false)
    {
        var (walk, syntax) = (_walk, function.Syntax);
        var (outerFrame, outerScope) = (walk.Frame, walk.Scope);
        var frame = walk.Frame = new Frame(outerFrame, function, call?.Place ?? default, call?.Arguments ?? []) { IdleDepth = isIdle ? outerFrame.IdleDepth + 1 : 0 };
        var typed = function is { Owner.Syntax.TypeParameters: [_, ..] parameters, Self.Type: { } instance } ? TypeReference.Bind(function.Scope, parameters, instance.ArgumentsOf(function.Owner)) : function.Scope;
        walk.Scope = new Scope(TypeReference.Bind(typed, syntax.TypeParameters, call?.TypeArguments ?? []), Now) { Frame = frame };
        frame.ReturnType = TypeOf(syntax.ReturnType);
        BindParameters(function, call);
        if (syntax.Body is BlockSyntax block)
        {
            RunAll(block.Body);
        }
        else if (syntax.Body is { } expression && Evaluate(expression, frame.ReturnType) is var value && walk.Ended is null)
        {
            Return(value);
            walk.Ended = Jump.Return;
        }

        if (walk.Ended is not (Jump.Return or Jump.Throw))
        {
            Return(null);
        }

        // A function that always throws ends its caller's branch. Outside a branch, it is more likely a blank for a subclass to fill.
        walk.Ended = frame.FactsAtReturn is null && walk.Branches > 0 ? Jump.Throw : null;
        (walk.Frame, walk.Scope, walk.Facts) = (outerFrame, outerScope, frame.FactsAtReturn ?? walk.Facts);
        return frame.Yielded ?? frame.Result ?? new UnknownValue(null, frame.ReturnType);
    }

    private void Return(Symbolic? value)
    {
        var frame = _walk.Frame;
        if (value is null && frame.Function?.Syntax.Results is [_, ..] results)
        {
            var values = new ListValue(results.Select(result => Evaluate(result.Target)));
            value = values.Items is [var only] ? only : values;
        }

        value = Declare(Guarded(value ?? ConstantValue.Null), frame.ReturnType);
        frame.Result = frame.Result is null ? value : ChoiceValue.Join(frame.Result, value);
        frame.FactsAtReturn = frame.FactsAtReturn?.Intersect(_walk.Facts) ?? _walk.Facts;
    }

    private void BindParameters(FunctionValue function, Invocation? call)
    {
        var syntax = function.Syntax;
        var positional = new Queue<Symbolic>(call?.Arguments.TakeWhile(argument => argument is { Name: null, IsSpread: false }).Select(argument => argument.Value) ?? []);
        var isOpen = call?.IsOpen ?? true;
        var parameters = syntax.Parameters.AsSpan();
        if (function.Self is { } self && !syntax.Traits.HasFlag(Traits.Lambda))
        {
            if (Language != Language.Python)
            {
                Bind(syntax.Receiver?.Target ?? new NameSyntax("this"), self, true);
            }
            else if (parameters is [var first, ..] && (first.Traits.HasFlag(Traits.Receiver) || (!syntax.Traits.HasFlag(Traits.Static) && self is not ClassValue)))
            {
                Bind(first.Target, first.Traits.HasFlag(Traits.Receiver) && self is ObjectValue { Class: { } type } ? type : self, true);
                parameters = parameters[1..];
            }
        }

        foreach (var parameter in parameters)
        {
            var (name, type) = ((parameter.Target as NameSyntax)?.Name, TypeOf(parameter.Type));
            var value = parameter.Traits.HasFlag(Traits.NamedRest) ? NamedRest(syntax, call)
                : parameter.Traits.HasFlag(Traits.Rest) ? Rest(positional, call?.Arguments.Any(argument => argument is { IsSpread: true, SpreadsNames: false }) ?? true)
                : (name is null ? null : call?[name]) ?? (positional.TryDequeue(out var next) ? next : null);
            if (value is null && isOpen)
            {
                // A default that is a client or a function says more than nothing; any other would hide what callers pass.
                value = Libraries.Select(library => call is null ? library.Supply(this, function, parameter) : null).FirstOrDefault(supplied => supplied is not null)
                    ?? (parameter.Default is { } given && Evaluate(given, type) is (LibraryValue or ExternalValue or ObjectValue { Class: not null }) and var usual ? usual : new UnknownValue(name, type));
            }
            else if (parameter.Default is { } fallback && (value is null || Language == Language.JavaScript))
            {
                value = OrElse(value ?? ConstantValue.Null, () => Evaluate(fallback, type));
            }

            value ??= call!.Place.Exists ? ConstantValue.Null : new UnknownValue(name, type);
            (value as LibraryFunction)?.Escape();
            Bind(parameter.Target, value, true, type);
            if (parameter.Traits.HasFlag(Traits.Field) && name is not null && function.Self is ObjectValue instance)
            {
                SetField(instance, new FieldName(name, At(parameter.Target), NameForm.Implied), Declare(value, type));
            }
        }

        foreach (var result in syntax.Results)
        {
            var type = TypeOf(result.Type);
            Bind(result.Target, ZeroOf(type), true, type);
        }
    }

    private static ListValue Rest(Queue<Symbolic> positional, bool isOpen)
    {
        var rest = new ListValue(positional) { IsOpen = isOpen };
        positional.Clear();
        return rest;
    }

    private ObjectValue NamedRest(FunctionSyntax syntax, Invocation? call)
    {
        var rest = new ObjectValue(Now) { IsOpen = call?.Arguments.Any(argument => argument.SpreadsNames) ?? true };
        _walk.Frame.NamedRest = rest;
        foreach (var argument in call?.Arguments ?? [])
        {
            if (argument.Name is { } name && !syntax.Parameters.Any(parameter => parameter.Target is NameSyntax own && own.Name == name.Text))
            {
                SetField(rest, name, argument.Value, argument.IsConditional);
            }
        }

        return rest;
    }
}
