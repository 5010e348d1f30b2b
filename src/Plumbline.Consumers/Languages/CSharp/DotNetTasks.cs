namespace Plumbline.Consumers;

/// <summary>What only hands a value on: tasks, retry policies, lazy values and containers.</summary>
internal sealed class DotNetTasks : Library
{
    public override Language Language => Language.CSharp;

    public override Symbolic? Call(Invocation call) => call switch
    {
        { Class: not null } => null,
        { Receiver: { } task, Name: "ConfigureAwait" or "GetAwaiter" or "GetResult" or "WaitAsync" or "AsTask" or "Unwrap" } => task,
        { Receiver: { } task, Name: "ContinueWith" } => call.Interpreter.Apply(call[0], task),
        { Receiver: FunctionValue function, Name: "Invoke" } => call.Interpreter.Call(function, call),
        { Name: "GetRequiredService" or "GetService", TypeArguments: [var type] } => new UnknownValue(type.Name, type),
        { Name: "Run" or "StartNew" or "Execute" or "ExecuteAsync" or "Lazy", Arguments: [{ Value: FunctionValue work }, ..] } => call.Interpreter.Apply(work),
        _ when call.Is("Task.WhenAll") => call[0] is ListValue tasks && call.Arguments.Count == 1 ? tasks : new ListValue(call.Arguments.Select(argument => argument.Value)),
        _ when call.Is("Task.FromResult") || call.Is("ValueTask.FromResult") => call[0],
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => name == "Result" && target is not (ExternalValue or UnknownValue) ? target : null;
}
