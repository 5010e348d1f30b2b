namespace Plumbline.Schema;

/// <summary>Anchors as the lookarounds that they stand for, so that the matchers need know only those.</summary>
internal static class Anchors
{
    public static PatternNode Start { get; } = Behind(CodePointSet.Any, isNegated: true);

    public static PatternNode End { get; } = Ahead(CodePointSet.Any, isNegated: true);

    public static PatternNode LineStart { get; } = Behind(CharacterClasses.Dot, isNegated: true);

    public static PatternNode LineEnd { get; } = Ahead(CharacterClasses.Dot, isNegated: true);

    public static PatternNode EndOrFinalNewline { get; } =
        new LookNode(new SequenceNode(new RepeatNode(new CharacterNode(CodePointSet.Of('\n')), 0, 1), End), IsBehind: false, IsNegated: false);

    public static PatternNode WordBoundary { get; } = new ChoiceNode(Between(wordBefore: true, wordAfter: false), Between(wordBefore: false, wordAfter: true));

    public static PatternNode NoWordBoundary { get; } = new ChoiceNode(Between(wordBefore: true, wordAfter: true), Between(wordBefore: false, wordAfter: false));

    private static SequenceNode Between(bool wordBefore, bool wordAfter) =>
        new(Behind(CharacterClasses.Word, !wordBefore), Ahead(CharacterClasses.Word, !wordAfter));

    private static LookNode Behind(CodePointSet set, bool isNegated) => new(new CharacterNode(set), IsBehind: true, isNegated);

    private static LookNode Ahead(CodePointSet set, bool isNegated) => new(new CharacterNode(set), IsBehind: false, isNegated);
}
