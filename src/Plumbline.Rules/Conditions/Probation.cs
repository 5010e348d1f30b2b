namespace Plumbline.Rules;

/// <summary>
/// Keeps a runaway condition from costing its whole limit on every payload. After a few overruns it gets, for a while,
/// only the statements that a sound rule needs, so that the payloads on which it ends are still judged. Thread-safe.
/// </summary>
internal sealed class Probation(TimeProvider clock)
{
    private const int FreeOverruns = 3;
    private const int LeastStatements = 1000;
    private const int StatementsPerNode = 100;

    private static readonly TimeSpan Term = TimeSpan.FromSeconds(30);

    private int _overruns;
    private volatile Sentence? _sentence;

    private Sentence? Current => _sentence is { } sentence && clock.GetElapsedTime(sentence.Start) < Term ? sentence : null;

    /// <summary>Null when the condition is not to run at all.</summary>
    public int? StatementsFor(Value payload) => Current switch
    {
        null => ConditionEngine.Limits.Statements,
        { IsBarred: true } => null,
        _ => (int)Math.Min(ConditionEngine.Limits.Statements, LeastStatements + ((long)StatementsPerNode * (payload.Document.After(payload.Index) - payload.Index))),
    };

    /// <param name="wasCheapToStop">False where fewer statements would not help, as with a regular expression that backtracks.</param>
    public void Record(bool wasCheapToStop)
    {
        if (Current is { } sentence)
        {
            _sentence = wasCheapToStop ? _sentence : sentence with { IsBarred = true };
        }
        else if (Interlocked.Increment(ref _overruns) >= FreeOverruns)
        {
            _sentence = new(clock.GetTimestamp(), IsBarred: false);
        }
    }

    private sealed record Sentence(long Start, bool IsBarred);
}
