namespace Plumbline.Schema;

internal sealed partial class RegexTermPool
{
    // Comparing every pair of options would be quadratic, and those that merge are made close together.
    private const int MergeWindow = 8;

    private static readonly Comparison<RegexTerm> ByShapeThenAge = (left, right) =>
        left.Shape != right.Shape ? left.Shape.CompareTo(right.Shape) : left.Id.CompareTo(right.Id);

    public RegexTerm Or(params ReadOnlySpan<RegexTerm> options)
    {
        if (options is [var left, var right] && (left == RegexTerm.Nothing || right == RegexTerm.Nothing))
        {
            return left == RegexTerm.Nothing ? right : left;
        }

        if (options.Length == 1)
        {
            return options[0];
        }

        if (Flatten(RegexTermKind.Or, options, neutral: RegexTerm.Nothing, absorbing: RegexTerm.Anything) is not { } items)
        {
            return RegexTerm.Anything;
        }

        MergeCounters(items);
        return items.Count switch { 0 => RegexTerm.Nothing, 1 => items[0], _ => Intern(RegexTermKind.Or, [.. items]) };
    }

    public RegexTerm And(params ReadOnlySpan<RegexTerm> parts)
    {
        if (parts is [var left, var right] && (left == RegexTerm.Anything || right == RegexTerm.Anything))
        {
            return left == RegexTerm.Anything ? right : left;
        }

        if (parts is [var first, var second] && (first == RegexTerm.Nothing || second == RegexTerm.Nothing))
        {
            return RegexTerm.Nothing;
        }

        if (Flatten(RegexTermKind.And, parts, neutral: RegexTerm.Anything, absorbing: RegexTerm.Nothing) is not { } items || Contradict(items))
        {
            return RegexTerm.Nothing;
        }

        return items.Count switch { 0 => RegexTerm.Anything, 1 => items[0], _ => Intern(RegexTermKind.And, [.. items]) };
    }

    /// <summary>True only if the two differ in nothing but loop counts, and those of the first include the second's.</summary>
    private static bool Covers(RegexTerm wide, RegexTerm narrow)
    {
        if (wide.Shape != narrow.Shape)
        {
            return false;
        }

        while (wide != narrow)
        {
            (var outer, wide) = wide.Split();
            (var inner, narrow) = narrow.Split();

            // Where anything may follow, a loop's maximum means nothing.
            if (outer != inner && !(AreLoopsOfOneBody(outer, inner) && outer.Min <= inner.Min && (outer.Max >= inner.Max || wide == RegexTerm.Anything)))
            {
                return false;
            }
        }

        return true;
    }

    private static bool AreLoopsOfOneBody(RegexTerm left, RegexTerm right) =>
        left.Kind == RegexTermKind.Loop && right.Kind == RegexTermKind.Loop && left.Head == right.Head;

    /// <summary>The operands sorted and without duplicates, or null when one of them decides the result.</summary>
    private List<RegexTerm>? Flatten(RegexTermKind kind, ReadOnlySpan<RegexTerm> operands, RegexTerm neutral, RegexTerm absorbing)
    {
        var items = new List<RegexTerm>(operands.Length);
        foreach (var operand in operands)
        {
            if (operand == absorbing)
            {
                return null;
            }

            if (operand != neutral)
            {
                items.AddRange(operand.Kind == kind ? operand.Items : new ReadOnlySpan<RegexTerm>(in operand));
            }
        }

        Budget.Spend(1 + items.Count);
        items.Sort(ByShapeThenAge);
        var count = 0;
        for (var index = 0; index < items.Count; index++)
        {
            if (count == 0 || items[count - 1] != items[index])
            {
                items[count++] = items[index];
            }
        }

        items.RemoveRange(count, items.Count - count);
        return items;
    }

    // Ends an inclusion search as soon as both patterns have the same work left.
    private bool Contradict(List<RegexTerm> parts)
    {
        foreach (var negated in parts)
        {
            foreach (var refused in negated.Kind == RegexTermKind.Not ? negated.Head.Options() : [])
            {
                Budget.Spend(1 + (parts.Count / 8));
                foreach (var part in parts)
                {
                    if (part == negated.Head || Covers(refused, part))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    // Without this, an unanchored a{1000} would keep an option for each place where the run may have begun.
    private void MergeCounters(List<RegexTerm> options)
    {
        var kept = 0;
        for (var index = 0; index < options.Count; index++)
        {
            var (option, shape) = (options[index], options[index].Shape);
            for (var other = kept - 1; other >= Math.Max(0, kept - MergeWindow) && options[other].Shape == shape; other--)
            {
                if (Merge(options[other], option) is { } merged)
                {
                    option = merged;
                    for (var later = other + 1; later < kept; later++)
                    {
                        options[later - 1] = options[later];
                    }

                    kept--;
                }
            }

            options[kept++] = option;
        }

        if (kept < options.Count)
        {
            options.RemoveRange(kept, options.Count - kept);
            options.Sort(ByShapeThenAge);
        }
    }

    private RegexTerm? Merge(RegexTerm left, RegexTerm right)
    {
        Budget.Spend(1);
        if (Covers(left, right) || Covers(right, left))
        {
            return Covers(left, right) ? left : right;
        }

        var shared = new List<RegexTerm>();
        while (true)
        {
            (var first, left) = left.Split();
            (var second, right) = right.Split();
            if (first != second)
            {
                return left == right && AreLoopsOfOneBody(first, second) && Math.Max(first.Min, second.Min) - 1 <= Math.Min(first.Max, second.Max)
                    ? Concat(shared, Concat(Loop(first.Head, Math.Min(first.Min, second.Min), Math.Max(first.Max, second.Max)), left))
                    : null;
            }

            shared.Add(first);
        }
    }
}
