using Jint;
using Jint.Constraints;
using Jint.Native;

namespace Plumbline.Rules;

/// <summary>A sandbox with the helpers in it. It serves one call at a time.</summary>
internal sealed class ConditionEngine : IDisposable
{
    // A double keeps any 15 digits.
    private const int SafeLength = 15;
    private const int MostAttempts = 4;

    private static readonly Prepared<Acornima.Ast.Script> Library = Engine.PrepareScript(ConditionLibrary.Script, strict: true);

    private readonly Sandbox _sandbox = new(Limits);
    private readonly Dictionary<ScriptCondition, JsValue> _functions = [];
    private readonly JsValue _decimal;
    private readonly JsValue _forget;

    private ConditionEngine() => (_decimal, _forget) = _sandbox.Use(engine =>
    {
        var made = engine.Evaluate(Library).AsArray();
        return (made[0], made[1]);
    });

    /// <summary>The count of statements stops a loop early. Time is the last resort, since a busy machine must not fail a sound rule.</summary>
    public static ScriptLimits Limits { get; } = new()
    {
        Statements = 1_000_000,
        Time = TimeSpan.FromSeconds(2),
        RegexTime = TimeSpan.FromSeconds(0.5),
        Recursion = 500,
    };

    /// <summary>The set-up runs under the rules' own limit on time, which the first one can pass on a busy machine while it is compiled.</summary>
    public static ConditionEngine Start()
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return new();
            }
            catch (Exception late) when (attempt < MostAttempts && late.GetBaseException() is TimeoutException)
            {
            }
        }
    }

    /// <exception cref="PlumblineException">The condition threw, or passed a limit.</exception>
    public bool Holds(ScriptCondition condition, Value match, RuleSubject subject, int statements) => _sandbox.Use(engine =>
    {
        engine.Constraints.Find<MaxStatementsConstraint>()!.MaxStatements = statements;
        if (!_functions.TryGetValue(condition, out var function))
        {
            _functions[condition] = function = engine.Evaluate(condition.Prepared);
        }

        if (condition.Syntax.IsExact && subject.Copy?.Owner != this)
        {
            engine.Call(_forget);
        }

        Func<Value, JsValue?>? exact = condition.Syntax.IsExact
            ? number => number.Utf8.Length > SafeLength || number.Utf8.ContainsAny("eE"u8) ? engine.Call(_decimal, (JsValue)number.AsText()!) : null
            : null;
        var arguments = Array.ConvertAll(condition.Syntax.Variables, variable => variable.Meaning switch
        {
            Meaning.Root => (subject.Copy?.Owner == this ? subject.Copy : subject.Copy = (this, ScriptValues.ToScript(engine, subject.Payload, exact))).Value.Root,
            Meaning.Match => ScriptValues.ToScript(engine, match, exact),
            Meaning.MatchUnlessObject when match.Kind != ValueKind.Object => ScriptValues.ToScript(engine, match, exact),
            _ when variable.Name == "length" && match.Kind is ValueKind.Array or ValueKind.String =>
                (JsValue)(match.Kind == ValueKind.Array ? match.Count : match.GetString().Length),
            _ => ScriptValues.ToScript(engine, match[variable.Name], exact),
        });
        return engine.Call(function, arguments).AsBoolean();
    });

    public void Dispose() => _sandbox.Dispose();
}
