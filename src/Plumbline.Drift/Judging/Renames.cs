using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>Pairs the fields that left an object with those that came. The same type alone is no evidence.</summary>
internal static class Renames
{
    private const int MostPairs = 10_000;
    private const int ShortestStem = 3;
    private const int LongestName = 100;

    /// <summary>The likely new name of each field that has one, and why.</summary>
    public static Dictionary<string, (string Name, string Reason)> Pair(IReadOnlyDictionary<string, Learned> missing, IReadOnlyDictionary<string, Learned> added)
    {
        var pairs = new Dictionary<string, (string Name, string Reason)>();
        if ((long)missing.Count * added.Count > MostPairs)
        {
            return pairs;
        }

        var candidates =
            from old in missing
            from fresh in added
            let evidence = Evidence(old.Key, old.Value, fresh.Key, fresh.Value, isOnlyPair: missing.Count == 1 && added.Count == 1)
            where evidence is not null
            orderby evidence.Value.Strength descending
            select (Old: old.Key, New: fresh.Key, evidence.Value.Reason);
        var taken = new HashSet<string>();
        foreach (var (old, fresh, reason) in candidates)
        {
            if (!pairs.ContainsKey(old) && taken.Add(fresh))
            {
                pairs[old] = (fresh, reason);
            }
        }

        return pairs;
    }

    /// <summary>Whether two names are spellings of one.</summary>
    public static bool AreAlike(string one, string other) => Likeness(one, other) > 1;

    private static (int Strength, string Reason)? Evidence(string oldName, Learned old, string newName, Learned fresh, bool isOnlyPair)
    {
        var likeness = Likeness(oldName, newName);
        var sameType = old.Kinds.Count == 0 || fresh.Kinds.Count == 0 || old.Kinds.Intersect(fresh.Kinds).Any();
        return (likeness, sameType) switch
        {
            ( >= 3, _) or (2, true) => ((likeness * 2) + (sameType ? 1 : 0), sameType ? "a similar name and the same type" : "a similar name"),
            (_, true) when old.Kinds is [ValueKind.Object] && old.Object.Fields.Count > 1 && old.IsLike(fresh) => (3, "the same fields"),
            (1, true) when isOnlyPair => (2, "a word in common and the same type"),
            (_, true) when isOnlyPair && old.Formats is [not (TextFormat.Text or TextFormat.Numeric) and var format] && fresh.Formats.SequenceEqual(old.Formats) =>
                (1, $"the same format, {format.Name()}"),
            _ => null,
        };
    }

    /// <summary>4 for another naming style, 3 for a plural or a slip, 2 when one name holds the other, 1 for a word in common.</summary>
    private static int Likeness(string one, string other)
    {
        if (one.Length > LongestName || other.Length > LongestName)
        {
            return 0;
        }

        var (words, otherWords) = (Names.WordsOf(one), Names.WordsOf(other));
        var (letters, otherLetters) = (string.Concat(words), string.Concat(otherWords));
        var (shorter, longer) = letters.Length <= otherLetters.Length ? (letters, otherLetters) : (otherLetters, letters);
        var shared = words.Intersect(otherWords).ToList();
        return shorter.Length == 0 ? 0
            : shorter == longer ? 4
            : longer == shorter + "s" || Suggestion.Distance(shorter, longer) * 5 <= longer.Length ? 3
            : shared.Count == Math.Min(words.Length, otherWords.Length)
                || (shorter.Length >= ShortestStem && (longer.StartsWith(shorter, StringComparison.Ordinal) || longer.EndsWith(shorter, StringComparison.Ordinal))) ? 2
            : shared.Exists(word => word.Length >= ShortestStem) ? 1
            : 0;
    }
}
