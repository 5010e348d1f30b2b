namespace Plumbline.Schema;

/// <summary>Holds candidates against the real matchers and format checks, so that no approximation leaks into an answer.</summary>
internal sealed class CandidateJudge(StringConstraints constraints, IReadOnlySet<string> excluded)
{
    private const int RejectionsPerLength = 64;
    private const int RejectionsPerSpace = 512;
    private const int RejectedCharactersPerSpace = 100_000;

    private readonly StepBudget _backtracking = new(2_000_000);

    /// <summary>Whether some candidate could not be judged.</summary>
    public bool IsInDoubt { get; private set; }

    public bool Accepts(string text) => !excluded.Contains(text) && Meets(Utf8Text.Encode(text));

    /// <summary>The plainest acceptable string of the space, the empty one aside.</summary>
    /// <param name="space">Where to look.</param>
    /// <param name="sawAll">Whether every one of its strings was judged.</param>
    public string? FindIn(StringSpace space, out bool sawAll)
    {
        var spelling = new StepBudget(2_000_000 + (16L * Math.Min(constraints.MinLength, StringSpace.MaxLength)) + (64L * excluded.Count));
        var (rejections, rejectedCharacters) = (0, 0);
        sawAll = space.IsComplete;
        for (var next = space.NextLength(1); next is { } length; next = space.NextLength(length + 1))
        {
            if (length > StringSpace.MaxLength || rejections >= RejectionsPerSpace || rejectedCharacters >= RejectedCharactersPerSpace || spelling.IsSpent)
            {
                sawAll = false;
                break;
            }

            var limit = rejections + RejectionsPerLength;
            foreach (var text in space.Spell(length, spelling).Where(text => !excluded.Contains(text)))
            {
                if (Meets(Utf8Text.Encode(text)))
                {
                    return text;
                }

                rejectedCharacters += length;
                if (++rejections == limit || rejectedCharacters >= RejectedCharactersPerSpace)
                {
                    sawAll = false;
                    break;
                }
            }
        }

        sawAll &= !spelling.IsSpent;
        return null;
    }

    private bool Meets(byte[] utf8)
    {
        var length = Utf8Text.CountCodePoints(utf8);
        return length >= constraints.MinLength && length <= constraints.MaxLength
            && constraints.Formats.All(format => format.IsValid(utf8))
            && !constraints.NotFormats.Any(format => format.IsValid(utf8))
            && constraints.Patterns.All(pattern => Matches(pattern, utf8) == true)
            && constraints.NotPatterns.All(pattern => Matches(pattern, utf8) == false);
    }

    private bool? Matches(Pattern pattern, byte[] utf8)
    {
        var matches = pattern.IsMatchWithin(utf8, _backtracking);
        IsInDoubt |= matches is null;
        return matches;
    }
}
