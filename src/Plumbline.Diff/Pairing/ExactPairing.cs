namespace Plumbline.Diff;

/// <summary>Pairing for patches, which must rebuild the new side exactly: of the options, only the keys and the callback apply.</summary>
internal sealed class ExactPairing(Value oldRoot, Value newRoot, DiffOptions options, CancellationToken cancellation)
{
    private readonly Comparison _comparison =
        new(oldRoot, newRoot, new DiffOptions { StrictNumbers = true, MatchBy = options.MatchBy, PairItems = options.PairItems }, cancellation);

    /// <summary>For values inside the roots. The order of members does not matter, and 1 differs from 1.0.</summary>
    public bool AreIdentical(Value old, Value @new) => _comparison.AreEqual(old, @new);

    /// <summary>For each old position its new one, or -1. Pairs may cross, and paired items may differ.</summary>
    public int[] Pair(Value oldList, Value newList) => new ListPairing(_comparison, oldList, newList).Pair();
}
