namespace Plumbline.Schema;

/// <summary>The choices for one generated value, and how much further it may grow. This is what ends recursion.</summary>
internal sealed class Variety
{
    private const int DeepestVaried = 8;
    private const int MostVariedParts = 300;

    private readonly Variety _root;
    private readonly int _depth;
    private int _parts;

    public Variety(Choices choices) => (Choices, _root) = (choices, this);

    private Variety(Variety outer) => (Choices, _root, _depth) = (outer.Choices, outer._root, outer._depth + 1);

    public Choices Choices { get; }

    /// <summary>The variety for members and items.</summary>
    public Variety Inner => new(this);

    /// <summary>Whether one more part may be varied; after that, parts are as plain and small as they can be.</summary>
    public bool TakeRoom() => _depth <= DeepestVaried && _root._parts++ < MostVariedParts;

    /// <summary>Whether to add a member or an item that is not needed. Deeper ones are rarer.</summary>
    public bool WantsOptional() => _root._parts < MostVariedParts && Choices.Chance(65 - (8 * _depth));
}
