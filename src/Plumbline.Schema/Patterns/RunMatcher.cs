using System.Buffers;

namespace Plumbline.Schema;

/// <summary>Matches a <see cref="CharacterRun"/> with a vectorised scan and a count.</summary>
internal sealed class RunMatcher(CharacterRun run) : PatternMatcher
{
    private readonly SearchValues<byte> _ascii =
        SearchValues.Create([.. Enumerable.Range(0, 0x80).Where(run.Set.Contains).Select(codePoint => (byte)codePoint)]);

    public override bool? IsMatch(ReadOnlySpan<byte> utf8, StepBudget? backtracking)
    {
        var count = utf8.Length;
        for (var index = utf8.IndexOfAnyExcept(_ascii); index >= 0 && index < utf8.Length;)
        {
            var start = index;
            if (_ascii.Contains(utf8[index]))
            {
                index++;
            }
            else if (!run.Set.Contains(CodePointReader.Read(utf8, ref index)))
            {
                return false;
            }

            count -= index - start - 1;
        }

        return count >= run.Min && count <= run.Max;
    }
}
