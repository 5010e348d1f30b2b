namespace Plumbline.Schema;

internal enum TermKind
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
/// <see cref="TermPool"/>, equal terms are one object.
/// </summary>
internal sealed class Term
{
    public Term(long id, TermKind kind, Term[] items, int min = 0, int max = 0, CodePointSet? set = null, ulong setBit = 0)
    {
        (Id, Kind, Items, Min, Max, Set) = (id, kind, items, min, max, set);
        bool anyAtEnd = false, allAtEnd = true, anyAlways = false, allAlways = true, anyMay = false, allMay = true;
        int shortest = int.MaxValue, longest = 0;
        (FrontSets, HasBehind) = (setBit, kind == TermKind.Behind);
        foreach (var item in items)
        {
            (anyAtEnd, allAtEnd) = (anyAtEnd | item.IsFinal, allAtEnd & item.IsFinal);
            (anyAlways, allAlways) = (anyAlways | item.IsAlwaysOptional, allAlways & item.IsAlwaysOptional);
            (anyMay, allMay) = (anyMay | item.MayBeEmpty, allMay & item.MayBeEmpty);
            (shortest, longest) = (Math.Min(shortest, item.Distance), Math.Max(longest, item.Distance));
            FrontSets |= item.FrontSets;
            BehindSets |= kind == TermKind.Behind ? item.FrontSets : item.BehindSets;
            HasBehind |= item.HasBehind;
        }

        (IsFinal, IsAlwaysOptional, MayBeEmpty) = kind switch
        {
            TermKind.Nothing or TermKind.Set => (false, false, false),
            TermKind.Loop when min == 0 => (true, true, true),
            TermKind.Or => (anyAtEnd, anyAlways, anyMay),
            TermKind.Not => (!allAtEnd, !allMay, !allAlways),
            TermKind.Ahead or TermKind.Behind => (allAtEnd, false, true),
            _ => (allAtEnd, allAlways, allMay),
        };
        Distance = (int)Math.Min(int.MaxValue, kind switch
        {
            TermKind.Set => 1,
            TermKind.Concat => (long)Head.Distance + Tail.Distance,
            TermKind.Loop => (long)min * longest,
            TermKind.Or => shortest,
            TermKind.And or TermKind.Ahead => longest,
            _ => 0,
        });
        Shape = kind switch
        {
            TermKind.Concat => (Head.Shape * 1_000_003) + Tail.Shape,
            TermKind.Loop => ~Head.Id,
            _ => id,
        };
        if (kind == TermKind.Concat && !Head.MayBeEmpty)
        {
            FrontSets = Head.FrontSets | Tail.BehindSets;
        }
    }

    public static Term Nothing { get; } = new(0, TermKind.Nothing, []);

    public static Term Empty { get; } = new(1, TermKind.Empty, []);

    public static Term AnyCharacter { get; } = new(2, TermKind.Set, [], set: CodePointSet.Any);

    public static Term Anything { get; } = new(3, TermKind.Loop, [AnyCharacter], 0, PatternNode.Unbounded);

    public long Id { get; }

    public TermKind Kind { get; }

    public Term[] Items { get; }

    public int Min { get; }

    public int Max { get; }

    public CodePointSet? Set { get; }

    /// <summary>The first part of a concatenation, or the body of a loop, complement or lookaround.</summary>
    public Term Head => Items[0];

    public Term Tail => Items[1];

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
    public (Term Head, Term Tail) Split() => Kind == TermKind.Concat ? (Head, Tail) : (this, Empty);

    /// <summary>The term as a union.</summary>
    public Term[] Options() => Kind switch
    {
        TermKind.Or => Items,
        TermKind.Nothing => [],
        _ => [this],
    };

    public override int GetHashCode() => (int)Id;
}
