namespace Plumbline.Schema;

/// <summary>A parsed pattern. Flags are already applied, and anchors are spelled as lookarounds.</summary>
internal abstract record PatternNode
{
    public const int Unbounded = int.MaxValue;

    /// <summary>This node and all below it.</summary>
    public IEnumerable<PatternNode> SelfAndDescendants()
    {
        var pending = new Stack<PatternNode>([this]);
        while (pending.TryPop(out var node))
        {
            yield return node;
            PatternNode[] children = node switch
            {
                SequenceNode sequence => sequence.Items,
                ChoiceNode choice => choice.Options,
                RepeatNode repeat => [repeat.Body],
                GroupNode group => [group.Body],
                LookNode look => [look.Body],
                _ => [],
            };
            Array.ForEach(children, pending.Push);
        }
    }
}

internal sealed record CharacterNode(CodePointSet Set) : PatternNode;

internal sealed record SequenceNode(params PatternNode[] Items) : PatternNode;

internal sealed record ChoiceNode(params PatternNode[] Options) : PatternNode;

internal sealed record RepeatNode(PatternNode Body, int Min, int Max, bool IsLazy = false) : PatternNode;

internal sealed record GroupNode(int Number, PatternNode Body) : PatternNode;

internal sealed record LookNode(PatternNode Body, bool IsBehind, bool IsNegated) : PatternNode;

/// <summary>Refers to several groups when alternatives share a group name.</summary>
internal sealed record BackReferenceNode(int[] Groups, bool IgnoresCase) : PatternNode;
