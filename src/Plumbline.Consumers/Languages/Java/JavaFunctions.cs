namespace Plumbline.Consumers;

/// <summary>Lambdas, method references, futures and <c>Optional</c>.</summary>
internal sealed class JavaFunctions : Library
{
    /// <summary>What the parser calls for <c>target::name</c>, with the target and the name as text.</summary>
    public const string Reference = "::";

    public override Language Language => Language.Java;

    public override Symbolic? Call(Invocation call)
    {
        var interpreter = call.Interpreter;
        return (call.Receiver, call.Name) switch
        {
            (null, Reference) when call[0] is { } target && Interpreter.NameOf(call[1]) is { } name => Referenced(target, name),
            (null, "of" or "ofNullable" or "empty") when call.Is($"Optional.{call.Name}") => new Maybe(call[0] ?? ConstantValue.Null),
            (null, "completedFuture") => call[0],
            (null, "requireNonNull") => call[0] is PayloadValue required ? required.With(isSafe: true) : call[0],
            (null, "requireNonNullElse" or "requireNonNullElseGet") when call[0] is { } value => new Maybe(value).Call(call with { Name = call.Name.EndsWith('t') ? "orElseGet" : "orElse", Arguments = [.. call.Arguments.Skip(1)] }),
            (null, "isNull" or "nonNull") when call[0] is { } value => interpreter.Operate(call.Name == "isNull" ? "==" : "!=", value, ConstantValue.Null, call.Place),
            (null, "supplyAsync" or "runAsync") or (UnknownValue, "submit") when call[0] is FunctionValue or MethodReference => interpreter.Apply(call[0]),
            (FunctionValue function, not ("andThen" or "compose")) => interpreter.Call(function, call),
            (PayloadValue { Type.IsNullable: true } field, not ("join" or "thenApply" or "thenAccept" or "thenCompose")) => new Maybe(field).Call(call),
            ({ } value, _) => Future(value, call),
            _ => null,
        };
    }

    /// <summary>The value of an <c>Optional</c> that may be empty.</summary>
    public static Symbolic Optional(Symbolic value) => new Maybe(value);

    private static MethodReference Referenced(Symbolic target, FieldName name)
    {
        // Whoever gets "parts::add" may call it out of sight.
        (target as ListValue)?.LoseSight();
        return new MethodReference(target, name);
    }

    private static Symbolic? Future(Symbolic value, Invocation call)
    {
        var name = call.Name.EndsWith("Async", StringComparison.Ordinal) ? call.Name[..^"Async".Length] : call.Name;
        if (name is "exceptionally" or "exceptionallyCompose" or "handle" or "whenComplete")
        {
            foreach (var reply in call.SentByReceiver)
            {
                reply.Call.HandlesErrors = true;
            }
        }

        if (name == "whenComplete")
        {
            call.Interpreter.Apply(call[0], value, new UnknownValue());
        }

        return name switch
        {
            "thenApply" or "thenCompose" or "thenAccept" => call.Interpreter.Apply(call[0], value),
            "handle" when call[0] is FunctionValue => call.Interpreter.Apply(call[0], value, new UnknownValue()),
            "thenCombine" or "thenAcceptBoth" => call.Interpreter.Apply(call[1], value, call[0] ?? new UnknownValue()),
            "whenComplete" or "exceptionally" or "exceptionallyCompose" or "orTimeout" or "toCompletableFuture" => value,
            "join" or "get" when value is not UnknownValue && (call.Arguments.Count == 0 || (name == "get" && call.Arguments.Count == 2)) => value,
            _ => null,
        };
    }

    private sealed class MethodReference(Symbolic target, FieldName name) : LibraryValue
    {
        /// <summary>Whether it names a type's instance method, so that the first argument is the receiver.</summary>
        private bool IsUnbound => target switch
        {
            ClassValue type => type.Find(name.Text)?.Any(member => member.Traits.HasFlag(Traits.Static)) != true,
            ExternalValue { Name: var type } => char.IsUpper(type[type.LastIndexOf('.') + 1]) && type is not ("Objects" or "Optional" or "Arrays" or "JsonParser" or "URI") && name.Text is not "valueOf",
            _ => false,
        };

        public override Symbolic? Call(Invocation call)
        {
            var made = new Invocation(call.Interpreter, name.Place, call.Arguments) { Name = name.Text, NamePlace = name.Place };
            if (name.Text == "new" && target is ExternalValue { Name: var type } && call.Interpreter.Frame.Function is { } caller)
            {
                made = made with { Constructed = new TypeReference(new TypeSyntax(type), caller.Scope) };
            }

            return name.Text == "new" ? call.Interpreter.Call(target, made)
                : IsUnbound && call[0] is { } receiver ? call.Interpreter.CallMethod(receiver, made with { Arguments = [.. call.Arguments.Skip(1)] })
                : call.Interpreter.CallMethod(target, made);
        }
    }

    private sealed class Maybe(Symbolic value) : LibraryValue
    {
        public override Symbolic? Call(Invocation call)
        {
            var interpreter = call.Interpreter;
            var present = ChoiceValue.Join(ChoiceValue.WithoutNull(value).Options.Select(option => option is PayloadValue payload ? payload.With(isSafe: true) : option));
            if (call.Name is not ("get" or "orElseThrow"))
            {
                Interpreter.Lower(value, Need.Optional);
            }

            var mapped = call.Name is "map" or "flatMap" or "filter" or "ifPresent" or "ifPresentOrElse" && !ChoiceValue.IsNull(value) ? interpreter.Perhaps(() => interpreter.Apply(call[0], present)) : null;
            return call.Name switch
            {
                "map" when mapped is not null => new Maybe(mapped),
                "flatMap" when mapped is not null => mapped,
                "map" or "flatMap" or "filter" or "ifPresent" or "ifPresentOrElse" => this,
                "orElse" => interpreter.OrElse(value, () => call[0] ?? ConstantValue.Null),
                "orElseGet" => interpreter.OrElse(value, () => interpreter.Apply(call[0])),
                "get" or "orElseThrow" => present,
                "isPresent" or "isEmpty" => new ClaimValue(call.Name == "isEmpty" ? "==" : "!=", value, ConstantValue.Null),
                "stream" => ListValue.Like(present),
                _ => null,
            };
        }
    }
}
