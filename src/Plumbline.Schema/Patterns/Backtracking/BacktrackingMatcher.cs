using System.Buffers;

namespace Plumbline.Schema;

/// <summary>Matches as ECMA-262 describes it, one path at a time, within a budget. Only back-references need this.</summary>
internal sealed class BacktrackingMatcher(PatternNode root) : PatternMatcher
{
    private const long StepsPerMatch = 5_000_000;
    private const long StepsPerByte = 100;

    private readonly BacktrackingProgram _program = new(root);

    public override bool? IsMatch(ReadOnlySpan<byte> utf8, StepBudget? backtracking)
    {
        var allowed = backtracking?.Left ?? StepsPerMatch + (StepsPerByte * utf8.Length);
        var memory = ArrayPool<int>.Shared.Rent(_program.RegisterCount + utf8.Length);
        var text = memory.AsSpan(_program.RegisterCount);
        var run = new BacktrackingRun(_program.Code, text[..CodePointReader.ReadAll(utf8, text)], memory.AsSpan(0, _program.RegisterCount), allowed);
        var found = run.Search();
        backtracking?.TrySpend(allowed - run.StepsLeft);
        run.Dispose();
        ArrayPool<int>.Shared.Return(memory);
        return found;
    }
}
