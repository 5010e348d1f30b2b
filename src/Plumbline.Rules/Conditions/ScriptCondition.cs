using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Jint;
using Jint.Runtime;

namespace Plumbline.Rules;

/// <summary>A condition in JavaScript. It is parsed once, and runs on whichever engine is free.</summary>
internal sealed partial class ScriptCondition : ICondition
{
    private readonly ConcurrentBag<ConditionEngine> _engines;
    private readonly Probation _probation = new(TimeProvider.System);

    /// <exception cref="PlumblineException">It is not one expression.</exception>
    public ScriptCondition(Value written, IReadOnlyList<RuleField> fields, ConcurrentBag<ConditionEngine> engines)
    {
        (_engines, Syntax) = (engines, new ConditionSyntax(written, fields));
        var options = new ScriptPreparationOptions { ParsingOptions = new() { RegexTimeout = ConditionEngine.Limits.RegexTime } };
        try
        {
            Prepared = Engine.PrepareScript(Syntax.Function, strict: true, options: options);
        }
        catch (ScriptPreparationException error)
        {
            throw new PlumblineException($"the condition cannot be used: {error.InnerException?.Message ?? error.Message}", written.Location, error);
        }
    }

    public ConditionSyntax Syntax { get; }

    public Prepared<Acornima.Ast.Script> Prepared { get; }

    public ValueTask<RuleVerdict> JudgeAsync(Value match, RuleSubject subject, CancellationToken cancellation) => new(Judge(match, subject));

    [GeneratedRegex(@"^(?:Cannot read propert(?:y '(\w+)' of \w+|ies of \w+ \(reading '(\w+)'\))"
        + @"|Property '(\w+)' of object is not a function|([\w.]+) is not a function)$")]
    private static partial Regex UsualError();

    private RuleVerdict Judge(Value match, RuleSubject subject)
    {
        if (_probation.StatementsFor(subject.Payload) is not { } statements)
        {
            return new(false, "it keeps passing its limits, so it was not run", IsOverrun: true);
        }

        var engine = _engines.TryTake(out var free) ? free : ConditionEngine.Start();
        try
        {
            return new(engine.Holds(this, match, subject, statements));
        }
        catch (PlumblineException failure) when (failure.InnerException is StatementsCountOverflowException or TimeoutException
            or MemoryLimitExceededException or OutOfMemoryException or RecursionDepthOverflowException or InsufficientExecutionStackException)
        {
            var ranOn = failure.InnerException is StatementsCountOverflowException;
            _probation.Record(wasCheapToStop: ranOn || failure.InnerException is RecursionDepthOverflowException);
            return new(false, ranOn ? "it ran too long" : failure.Cause, IsOverrun: true);
        }
        catch (PlumblineException failure)
        {
            return new(false, Describe(failure.InnerException?.Message ?? ""));
        }
        finally
        {
            _engines.Add(engine);
        }
    }

    /// <summary>An error may quote the payload, so its words are given only where they come from us or from the condition.</summary>
    private string Describe(string error) =>
        error.StartsWith(ConditionLibrary.ErrorMark, StringComparison.Ordinal) ? error[ConditionLibrary.ErrorMark.Length..]
        : UsualError().Match(error) is { Success: true } usual && usual.Groups.Values.Skip(1).All(name => Syntax.Function.Contains(name.Value, StringComparison.Ordinal))
            ? error
        : "it threw an error";
}
