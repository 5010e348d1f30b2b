namespace Plumbline;

/// <summary>
/// Takes two nodes for one when the rest of a query cannot tell them apart. References give exponentially many ways to a
/// shared value, and this is what keeps a query from going down each.
/// </summary>
/// <param name="reach">How many of the last steps of the way must be the same. With 0, only the value's place counts.</param>
internal sealed class PathNodeComparer(int reach) : IEqualityComparer<PathNode>
{
    /// <summary>The reach of <c>@path</c>.</summary>
    public const int WholeWay = int.MaxValue;

    public static bool IsSamePlace(Value left, Value right) => left.Index == right.Index && ReferenceEquals(left.Document, right.Document);

    public bool Equals(PathNode? x, PathNode? y)
    {
        if (x is null || y is null || !IsSamePlace(x.Value, y.Value))
        {
            return false;
        }

        for (var left = reach; left > 0 && !ReferenceEquals(x, y); left--, x = x.Parent, y = y.Parent)
        {
            if (x is null || y is null || !IsSamePlace(x.Written, y.Written))
            {
                return false;
            }
        }

        return true;
    }

    public int GetHashCode(PathNode obj)
    {
        var hash = HashCode.Combine(obj.Value.Document, obj.Value.Index);
        var node = obj;
        for (var left = reach; left > 0 && node is not null; left--, node = node.Parent)
        {
            hash = HashCode.Combine(hash, node.Written.Document, node.Written.Index);
        }

        return hash;
    }
}
