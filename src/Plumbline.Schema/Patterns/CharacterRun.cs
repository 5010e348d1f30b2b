namespace Plumbline.Schema;

/// <summary>
/// A pattern of the form <c>^[set]{min,max}$</c>. It is the commonest kind, and its counts are plain length bounds, which
/// need no states.
/// </summary>
internal sealed record CharacterRun(CodePointSet Set, int Min, int Max)
{
    public static CharacterRun? Of(PatternNode root) =>
        Ungroup(root) is SequenceNode { Items: [var start, var middle, var end] }
        && ReferenceEquals(start, Anchors.Start) && ReferenceEquals(end, Anchors.End)
        && Ungroup(middle) is RepeatNode repeat && SetOf(repeat.Body) is { } set
            ? new CharacterRun(set, repeat.Min, repeat.Max)
            : null;

    private static CodePointSet? SetOf(PatternNode node) => Ungroup(node) switch
    {
        CharacterNode character => character.Set,
        ChoiceNode { Options.Length: <= 16 } choice when Array.ConvertAll(choice.Options, SetOf) is var sets && Array.TrueForAll(sets, set => set is not null) =>
            sets.Aggregate((left, right) => left!.Union(right!)),
        _ => null,
    };

    private static PatternNode Ungroup(PatternNode node) => node is GroupNode group ? Ungroup(group.Body) : node;
}
