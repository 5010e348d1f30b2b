namespace Plumbline.Schema;

/// <summary>Makes a list of choices shorter, or else smaller, for as long as its value stays of interest.</summary>
internal sealed class Shrinker(GeneratedValue start, Func<Value, bool> isOfInterest)
{
    private const int MostAttempts = 5000;
    private const int LongestDeletion = 8;

    private readonly Dictionary<string, bool> _verdicts = [];
    private GeneratedValue _best = start;
    private int _attempts;

    private IReadOnlyList<int> Best => _best.Choices;

    public GeneratedValue Run()
    {
        for (GeneratedValue? before = null; before != _best;)
        {
            before = _best;
            for (var i = 0; i < Best.Count; i++)
            {
                if (Try(Best.Take(i)))
                {
                    break;
                }

                DeleteAt(i);
                LowerAt(i);
            }
        }

        return _best;
    }

    private void DeleteAt(int position)
    {
        for (var length = LongestDeletion; length > 0 && position < Best.Count; length--)
        {
            // Turning an optional part off only pays together with deleting the choices that it made.
            IReadOnlyList<int> current = Best;
            _ = Try([.. current.Take(position), .. current.Skip(position + length)]) || Try([.. current.Take(position), 0, .. current.Skip(position + length + 1)]);
        }
    }

    private void LowerAt(int position)
    {
        for (var tooLow = -1; position < Best.Count && tooLow + 1 < Best[position];)
        {
            var lower = tooLow < 0 ? 0 : tooLow + ((Best[position] - tooLow) / 2);
            tooLow = Try([.. Best.Take(position), lower, .. Best.Skip(position + 1)]) ? tooLow : lower;
        }
    }

    private bool Try(IEnumerable<int> choices)
    {
        if (_attempts++ >= MostAttempts || _best.Replay([.. choices]) is not { } candidate || !IsSimpler(candidate))
        {
            return false;
        }

        var text = candidate.Value.ToString();
        if (!_verdicts.TryGetValue(text, out var isStillOfInterest))
        {
            _verdicts[text] = isStillOfInterest = isOfInterest(candidate.Value);
        }

        _best = isStillOfInterest ? candidate : _best;
        return isStillOfInterest;
    }

    // One choice can stand for a long string, so the value's own size counts before the list's.
    private bool IsSimpler(GeneratedValue candidate) => (SizeOf(candidate.Value), candidate.Choices.Count).CompareTo((SizeOf(_best.Value), Best.Count)) switch
    {
        0 => candidate.Choices.ToArray().AsSpan().SequenceCompareTo([.. Best]) < 0,
        var order => order < 0,
    };

    private static int SizeOf(Value value) =>
        1 + (value.Kind == ValueKind.String ? value.Utf8.Length : value.Items.Sum(SizeOf) + value.Members.Sum(member => SizeOf(member.Value)));
}
