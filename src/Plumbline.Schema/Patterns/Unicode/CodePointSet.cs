namespace Plumbline.Schema;

/// <summary>An immutable set of code points, as sorted ranges that neither overlap nor touch.</summary>
internal sealed class CodePointSet : IEquatable<CodePointSet>
{
    public const int MaxCodePoint = 0x10FFFF;

    private readonly (int First, int Last)[] _ranges;
    private readonly int _hash;

    private CodePointSet((int First, int Last)[] ranges)
    {
        _ranges = ranges;
        foreach (var (first, last) in ranges)
        {
            _hash = (((_hash * 31) + first) * 31) + last;
        }
    }

    public static CodePointSet None { get; } = new([]);

    public static CodePointSet Any { get; } = Between(0, MaxCodePoint);

    public ReadOnlySpan<(int First, int Last)> Ranges => _ranges;

    public bool IsEmpty => _ranges.Length == 0;

    public int First => _ranges[0].First;

    public static CodePointSet Of(int codePoint) => Between(codePoint, codePoint);

    public static CodePointSet Between(int first, int last) => new([(first, last)]);

    /// <summary>Reads characters two at a time as the ends of ranges: "az09" is [a-z0-9].</summary>
    public static CodePointSet OfPairs(string ends)
    {
        var ranges = new List<(int First, int Last)>();
        for (var index = 0; index < ends.Length; index += 2)
        {
            ranges.Add((ends[index], ends[index + 1]));
        }

        return OfRanges(ranges);
    }

    /// <summary>Takes ranges in any order, and sorts the list in place.</summary>
    public static CodePointSet OfRanges(List<(int First, int Last)> ranges)
    {
        ranges.Sort();
        var merged = new List<(int First, int Last)>(ranges.Count);
        foreach (var (first, last) in ranges)
        {
            if (merged.Count > 0 && first <= merged[^1].Last + 1)
            {
                merged[^1] = (merged[^1].First, Math.Max(last, merged[^1].Last));
            }
            else
            {
                merged.Add((first, last));
            }
        }

        return new([.. merged]);
    }

    public bool Contains(int codePoint) => FirstFrom(codePoint) == codePoint;

    /// <summary>The smallest member that is not below <paramref name="codePoint"/>, or <see cref="int.MaxValue"/>.</summary>
    public int FirstFrom(int codePoint)
    {
        var (low, high) = (0, _ranges.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _ranges[middle].Last < codePoint ? (middle + 1, high) : (low, middle);
        }

        return low == _ranges.Length ? int.MaxValue : Math.Max(codePoint, _ranges[low].First);
    }

    public int CountBelow(int limit)
    {
        var count = 0;
        for (var index = 0; index < _ranges.Length && _ranges[index].First < limit; index++)
        {
            count += Math.Min(_ranges[index].Last + 1, limit) - _ranges[index].First;
        }

        return count;
    }

    public int ElementAt(int position)
    {
        var index = 0;
        for (; position > _ranges[index].Last - _ranges[index].First; index++)
        {
            position -= _ranges[index].Last - _ranges[index].First + 1;
        }

        return _ranges[index].First + position;
    }

    public CodePointSet Union(CodePointSet other) => OfRanges([.. _ranges, .. other._ranges]);

    public CodePointSet Except(CodePointSet other) => Intersect(other.Complement());

    public CodePointSet Intersect(CodePointSet other)
    {
        var shared = new List<(int First, int Last)>();
        for (int left = 0, right = 0; left < _ranges.Length && right < other._ranges.Length;)
        {
            var first = Math.Max(_ranges[left].First, other._ranges[right].First);
            var last = Math.Min(_ranges[left].Last, other._ranges[right].Last);
            if (first <= last)
            {
                shared.Add((first, last));
            }

            (left, right) = last == _ranges[left].Last ? (left + 1, right) : (left, right + 1);
        }

        return new([.. shared]);
    }

    public CodePointSet Complement()
    {
        var gaps = new List<(int First, int Last)>(_ranges.Length + 1);
        var next = 0;
        foreach (var (first, last) in _ranges)
        {
            if (first > next)
            {
                gaps.Add((next, first - 1));
            }

            next = last + 1;
        }

        if (next <= MaxCodePoint)
        {
            gaps.Add((next, MaxCodePoint));
        }

        return new([.. gaps]);
    }

    public bool Equals(CodePointSet? other) =>
        ReferenceEquals(this, other) || (other is not null && _hash == other._hash && Ranges.SequenceEqual(other.Ranges));

    public override bool Equals(object? obj) => Equals(obj as CodePointSet);

    public override int GetHashCode() => _hash;
}
