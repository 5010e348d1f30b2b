namespace Plumbline.Schema;

/// <summary>A set of strings, as automata for ascending ranges of lengths.</summary>
internal sealed class StringSpace(List<StringAutomaton> pieces, bool coversAllLengths)
{
    /// <summary>The longest string that is ever spelled, in code points.</summary>
    public const int MaxLength = 1_000_000;

    private const int FarthestDrawnBound = 4096;

    private List<int>? _drawableLengths;

    /// <summary>False when a budget cut the automata short, so that strings may be missing.</summary>
    public bool IsComplete { get; } = coversAllLengths && pieces.TrueForAll(piece => piece.IsComplete);

    public bool IsEmpty => IsComplete && NextLength(0) is null;

    public bool HasOnlyOverlongStrings => NextLength(0) > MaxLength;

    public bool HasDrawableLengths => DrawableLengths.Count > 0;

    private List<int> DrawableLengths => _drawableLengths ??= ListDrawableLengths();

    public int? NextLength(int from)
    {
        foreach (var piece in pieces)
        {
            if (piece.Lengths.Next(from) is { } length)
            {
                return length;
            }
        }

        return null;
    }

    /// <summary>Mostly short, sometimes the shortest or the longest. Null when there is no length to draw.</summary>
    public int? DrawLength(Choices choices)
    {
        var lengths = DrawableLengths;
        if (lengths.Count <= 1)
        {
            return lengths.Count == 0 ? null : lengths[0];
        }

        var skipped = lengths[0] == 0 ? 1 : 0;
        return choices.Next(20) switch
        {
            0 => lengths[0],
            < 15 => AmongFirst(10),
            < 18 => AmongFirst(40),
            18 => AmongFirst(lengths.Count),
            _ => lengths[^1],
        };

        int AmongFirst(int count) => lengths[skipped + choices.Next(Math.Min(count, lengths.Count - skipped))];
    }

    public string Draw(int length, Choices choices) => PieceFor(length).Draw(length, choices);

    public IEnumerable<string> Spell(int length, StepBudget budget) => PieceFor(length).Spell(length, budget);

    private StringAutomaton PieceFor(int length) => pieces.Find(piece => length <= piece.Lengths.Max)!;

    private List<int> ListDrawableLengths()
    {
        var lengths = new List<int>();
        var next = NextLength(0);
        for (; next <= MaxLength && (lengths.Count == 0 || next <= lengths[0] + LengthTable.Horizon); next = NextLength(next.Value + 1))
        {
            lengths.Add(next.Value);
        }

        // The upper bound, where it is near enough.
        if (lengths.Count > 0 && next <= MaxLength && NextLength(lengths[0] + FarthestDrawnBound + 1) is null)
        {
            while (NextLength(next.Value + 1) is <= MaxLength and var later)
            {
                next = later;
            }

            lengths.Add(next.Value);
        }

        return lengths;
    }
}
