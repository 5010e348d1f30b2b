using System.Text;

namespace Plumbline.Schema;

/// <summary>
/// Draws a candidate by walking a pattern and repeating what its groups gave, which no automaton can do. Lookarounds are
/// passed over, so the candidate has yet to be judged.
/// </summary>
internal sealed class PatternWalk
{
    private const int MaxExtraRepeats = 8;
    private const int MaxSteps = 10_000;

    private static readonly CodePointSet Printable = CodePointSet.Between(' ', '~');
    private static readonly CodePointSet Surrogates = CodePointSet.Between(0xD800, 0xDFFF);

    private readonly Choices _choices;
    private readonly StringBuilder _text = new();
    private readonly Dictionary<int, string> _captures = [];
    private int _steps;

    private PatternWalk(Choices choices) => _choices = choices;

    /// <summary>Null where the walk meets an empty class or grows too long.</summary>
    public static string? Draw(Pattern pattern, Choices choices) => new PatternWalk(choices) is var walk && walk.Visit(pattern.Root) ? walk._text.ToString() : null;

    private bool Visit(PatternNode node) => ++_steps + _text.Length <= MaxSteps && node switch
    {
        CharacterNode character => AppendOneOf(character.Set),
        SequenceNode sequence => Array.TrueForAll(sequence.Items, Visit),
        ChoiceNode choice => Visit(_choices.Pick(choice.Options)),
        RepeatNode repeat => repeat.Min <= MaxSteps
            && Enumerable.Repeat(repeat.Body, repeat.Min + _choices.Next(Math.Min(repeat.Max - repeat.Min, MaxExtraRepeats) + 1)).All(Visit),
        GroupNode group => Capture(group),
        BackReferenceNode reference => AppendCapture(reference),
        _ => true,
    };

    private bool AppendOneOf(CodePointSet set)
    {
        var usable = set.Intersect(Printable) is { IsEmpty: false } printable ? printable : set.Except(Surrogates);
        if (!usable.IsEmpty)
        {
            _text.Append(char.ConvertFromUtf32(usable.ElementAt(_choices.Next(usable.CountBelow(CodePointSet.MaxCodePoint + 1)))));
        }

        return !usable.IsEmpty;
    }

    private bool Capture(GroupNode group)
    {
        var start = _text.Length;
        var isWalked = Visit(group.Body);
        _captures[group.Number] = _text.ToString(start, _text.Length - start);
        return isWalked;
    }

    private bool AppendCapture(BackReferenceNode reference)
    {
        _text.Append(reference.Groups.Select(_captures.GetValueOrDefault).FirstOrDefault(capture => capture is not null));
        return true;
    }
}
