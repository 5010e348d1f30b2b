namespace Plumbline.Contracts;

/// <summary>Finds the items of a list that equal an earlier one.</summary>
internal static class Repeats
{
    // Nearly every list is short, and comparing its pairs allocates nothing.
    private const int LongestComparedInPairs = 12;

    public static Value[] In(Value list)
    {
        if (list.Count <= LongestComparedInPairs && !HasPair(list))
        {
            return [];
        }

        var seen = new HashSet<Value>(list.Count);
        return [.. list.Items.Where(item => !seen.Add(item))];
    }

    private static bool HasPair(Value list)
    {
        foreach (var item in list.Items)
        {
            for (var earlier = list.Items; earlier.MoveNext() && earlier.Current.Index < item.Index;)
            {
                if (earlier.Current == item)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
