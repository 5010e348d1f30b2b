using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>A node in the tree of a contract's path templates.</summary>
internal sealed class RouteBranch(SegmentPattern? pattern, StringComparer comparer)
{
    /// <summary>Null at the root.</summary>
    public SegmentPattern? Pattern { get; } = pattern;

    public Dictionary<string, RouteBranch> Literal { get; } = new(comparer);

    /// <summary>Those with the most literal text first, so that <c>{name}.json</c> is tried before <c>{id}</c>.</summary>
    public List<RouteBranch> Templated { get; } = [];

    /// <summary>Those that end here.</summary>
    public List<Route> Routes { get; } = [];

    /// <summary>How many routes end here or below.</summary>
    public int Weight { get; set; }

    /// <summary>True where some route lets this variable hold slashes.</summary>
    public bool MaySpread { get; set; }

    public IEnumerable<RouteBranch> Children => Literal.Values.Concat(Templated);

    public RouteBranch Child(SegmentPattern segment)
    {
        if (segment.IsLiteral)
        {
            return Literal.TryGetValue(segment.Outline, out var known) ? known : Literal[segment.Outline] = new RouteBranch(segment, comparer);
        }

        if (Templated.Find(branch => branch.Pattern!.Outline == segment.Outline) is not { } child)
        {
            Templated.Insert(Templated.FindLastIndex(branch => branch.Pattern!.LiteralLength >= segment.LiteralLength) + 1, child = new RouteBranch(segment, comparer));
        }

        return child;
    }
}
