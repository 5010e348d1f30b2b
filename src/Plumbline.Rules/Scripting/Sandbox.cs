using Jint;
using Jint.Native;
using Jint.Runtime.Interop;

namespace Plumbline.Rules;

/// <summary>A function of a script. Arguments are copied in, and the result is copied out as <c>JSON.stringify</c> sees it.</summary>
/// <exception cref="PlumblineException">The function threw, or passed a limit.</exception>
internal delegate Value ScriptFunction(params Value[] arguments);

/// <summary>
/// Runs a user's JavaScript, which reaches nothing but the language's own objects and what it is handed. Threads take
/// turns, so a script keeps one state and needs no locks.
/// </summary>
internal sealed class Sandbox : IDisposable
{
    private const string OwnSource = "<plumb>";

    private readonly Lock _turn = new();
    private readonly Engine _engine;
    private readonly ScriptErrors _errors;
    private readonly AllocationLimit _memory;
    private readonly JsValue _call;

    /// <param name="limits">What each call may use.</param>
    /// <param name="log">Takes the lines of <c>console.log</c>.</param>
    public Sandbox(ScriptLimits? limits = null, TextWriter? log = null)
    {
        limits ??= new();
        _errors = new ScriptErrors(limits);
        _memory = new AllocationLimit(limits.MemoryBytes);
        _memory.Start();
        _engine = new Engine(options =>
        {
            options.Strict().DisableStringCompilation().LocalTimeZone(TimeZoneInfo.Utc)
                .MaxStatements(limits.Statements).TimeoutInterval(limits.Time).LimitMemory(limits.MemoryBytes).LimitRecursion(limits.Recursion)
                .Constraint(_memory);
            options.Interop.Enabled = false;
            options.Constraints.StackOverflowGuard = true;
            options.Constraints.RegexTimeout = limits.RegexTime;
            options.Constraints.MaxArraySize = (uint)(limits.MemoryBytes / 32);
            options.Json.MaxParseDepth = Limits.Depth;
        });
        var write = Wrap("write", line =>
        {
            log?.Write($"{line[0].GetString()}\n");
            log?.Flush();
            return default;
        });
        _call = _engine.Call(_engine.Evaluate(SandboxSetup.Script, OwnSource), write, limits.MemoryBytes);
    }

    /// <summary>Runs a user's script for what it defines.</summary>
    /// <exception cref="PlumblineException">It is not valid, threw, or passed a limit.</exception>
    public void Run(SourceText script) => Enter(() => _engine.Execute(_errors.Remember(script), script.Name));

    /// <summary>The function that a user's expression gives.</summary>
    /// <exception cref="PlumblineException">It is not valid, threw, or passed a limit.</exception>
    public ScriptFunction Compile(SourceText expression) => Bind(Enter(() => _engine.Evaluate(_errors.Remember(expression), expression.Name)));

    /// <summary>The function that our own expression gives. Its errors are placed in the user's code that led to them.</summary>
    public ScriptFunction CompileOwn(string expression) => Bind(Enter(() => _engine.Evaluate(expression, OwnSource)));

    /// <summary>Gives scripts a global function.</summary>
    public void Define(string name, Func<Value[], Value> function) => Enter(() => _engine.SetValue(name, (JsValue)Wrap(name, function)));

    /// <summary>Runs our own code on the engine, under the limits, for callers that keep its values between calls.</summary>
    /// <exception cref="PlumblineException">A script threw, or passed a limit.</exception>
    public T Use<T>(Func<Engine, T> run) => Enter(() => run(_engine));

    public void Dispose() => _engine.Dispose();

    private ClrFunction Wrap(string name, Func<Value[], Value> function) =>
        new(_engine, name, (_, arguments) =>
            ScriptValues.ToScript(_engine, function(Array.ConvertAll(arguments, argument => ScriptValues.FromScript(_engine, argument)))));

    // The result is written as JSON inside the call, because getters and toJSON are the script's code too.
    private ScriptFunction Bind(JsValue function) => arguments => Enter(() =>
        ScriptValues.FromJson(_engine.Call(_call, [function, .. arguments.Select(argument => ScriptValues.ToScript(_engine, argument))])));

    private T Enter<T>(Func<T> run)
    {
        lock (_turn)
        {
            Exception failure;
            try
            {
                _memory.Start();
                var result = run();
                _memory.Check();
                return result;
            }
            catch (Exception fault)
            {
                // A handler runs on top of the frames that threw, where there may be no stack left.
                failure = fault;
            }

            // A limit ends a call without unwinding it, and its frames would count against the next one.
            _engine.Advanced.ResetCallStack();
            throw _errors.Explain(failure);
        }
    }
}
