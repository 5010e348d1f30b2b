namespace Plumbline.Schema;

internal enum RegexTermKind
{
    Nothing,
    Empty,
    Set,

    /// <summary>A head, which is never a concatenation itself, and a tail.</summary>
    Concat,
    Loop,
    Or,
    And,
    Not,

    /// <summary>Matches no text, where its body matches all the rest of the string.</summary>
    Ahead,

    /// <summary>Matches no text. Its body has been derived by all the string so far, and must match the empty text here.</summary>
    Behind,
}

/// <summary>
/// A regular expression with counters, intersection, complement and lookaround: a state of an automaton. Within a
/// <see cref="RegexTermPool"/>, equal terms are one object.
/// </summary>
internal sealed class RegexTerm
{
    public RegexTerm(long id, RegexTermKind kind, RegexTerm[] items, int min = 0, int max = 0, CodePointSet? set = null, ulong setBit = 0)
    {
        (Id, Kind, Items, Min, Max, Set) = (id, kind, items, min, max, set);
        bool anyAtEnd = false, allAtEnd = true, anyAlways = false, allAlways = true, anyMay = false, allMay = true;
        int shortest = int.MaxValue, longest = 0;
        (FrontSets, HasBehind) = (setBit, kind == RegexTermKind.Behind);
        foreach (var item in items)
        {
            (anyAtEnd, allAtEnd) = (anyAtEnd | item.IsFinal, allAtEnd & item.IsFinal);
            (anyAlways, allAlways) = (anyAlways | item.IsAlwaysOptional, allAlways & item.IsAlwaysOptional);
            (anyMay, allMay) = (anyMay | item.MayBeEmpty, allMay & item.MayBeEmpty);
            (shortest, longest) = (Math.Min(shortest, item.Distance), Math.Max(longest, item.Distance));
            FrontSets |= item.FrontSets;
            BehindSets |= kind == RegexTermKind.Behind ? item.FrontSets : item.BehindSets;
            HasBehind |= item.HasBehind;
        }

        (IsFinal, IsAlwaysOptional, MayBeEmpty) = kind switch
        {
            RegexTermKind.Nothing or RegexTermKind.Set => (false, false, false),
            RegexTermKind.Loop when min == 0 => (true, true, true),
            RegexTermKind.Or => (anyAtEnd, anyAlways, anyMay),
            RegexTermKind.Not => (!allAtEnd, !allMay, !allAlways),
            RegexTermKind.Ahead or RegexTermKind.Behind => (allAtEnd, false, true),
            _ => (allAtEnd, allAlways, allMay),
        };
        Distance = (int)Math.Min(int.MaxValue, kind switch
        {
            RegexTermKind.Set => 1,
            RegexTermKind.Concat => (long)Head.Distance + Tail.Distance,
            RegexTermKind.Loop => (long)min * longest,
            RegexTermKind.Or => shortest,
            RegexTermKind.And or RegexTermKind.Ahead => longest,
            _ => 0,
        });
        Shape = kind switch
        {
            RegexTermKind.Concat => (Head.Shape * 1_000_003) + Tail.Shape,
            RegexTermKind.Loop => ~Head.Id,
            _ => id,
        };
        if (kind == RegexTermKind.Concat && !Head.MayBeEmpty)
        {
            FrontSets = Head.FrontSets | Tail.BehindSets;
        }
    }

    public static RegexTerm Nothing { get; } = new(0, RegexTermKind.Nothing, []);

    public static RegexTerm Empty { get; } = new(1, RegexTermKind.Empty, []);

    public static RegexTerm AnyCharacter { get; } = new(2, RegexTermKind.Set, [], set: CodePointSet.Any);

    public static RegexTerm Anything { get; } = new(3, RegexTermKind.Loop, [AnyCharacter], 0, PatternNode.Unbounded);

    public long Id { get; }

    public RegexTermKind Kind { get; }

    public RegexTerm[] Items { get; }

    public int Min { get; }

    public int Max { get; }

    public CodePointSet? Set { get; }

    /// <summary>The first part of a concatenation, or the body of a loop, complement or lookaround.</summary>
    public RegexTerm Head => Items[0];

    public RegexTerm Tail => Items[1];

    /// <summary>Whether it matches when the string ends here.</summary>
    public bool IsFinal { get; }

    /// <summary>True only if it matches the empty text whatever surrounds it.</summary>
    public bool IsAlwaysOptional { get; }

    /// <summary>False only if it never matches the empty text.</summary>
    public bool MayBeEmpty { get; }

    public bool HasBehind { get; }

    /// <summary>An estimate of the characters needed for a match, to guide searches.</summary>
    public int Distance { get; }

    /// <summary>A hash that ignores the counts of loops.</summary>
    public long Shape { get; }

    /// <summary>The sets that can affect the next derivative, each as its bit in the pool.</summary>
    public ulong FrontSets { get; }

    private ulong BehindSets { get; }

    /// <summary>The term as a concatenation, where the tail of anything else is <see cref="Empty"/>.</summary>
    public (RegexTerm Head, RegexTerm Tail) Split() => Kind == RegexTermKind.Concat ? (Head, Tail) : (this, Empty);

    /// <summary>The term as a union.</summary>
    public RegexTerm[] Options() => Kind switch
    {
        RegexTermKind.Or => Items,
        RegexTermKind.Nothing => [],
        _ => [this],
    };

    public override int GetHashCode() => (int)Id;
}
