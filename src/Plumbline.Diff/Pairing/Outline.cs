namespace Plumbline.Diff;

/// <summary>What narrows the search for an item's equal under a tolerance.</summary>
/// <param name="Hash">Of all that has no tolerance. Equal items have the same.</param>
/// <param name="At">A weighted sum of all that has one.</param>
/// <param name="Reach">How far an equal item's sum can be from it.</param>
internal readonly record struct Outline(int Hash, double At, double Reach)
{
    private static readonly Outline Unknown = new(0, 0, double.PositiveInfinity);

    public static Outline Of(Value value, Side side, Comparison comparison)
    {
        if (comparison.IsLopsided && (value.Kind >= ValueKind.Array || comparison.Options.Placeholders || comparison.Options.Comparers.Count > 0))
        {
            return Unknown;
        }

        if (value.Kind < ValueKind.Array)
        {
            return comparison.Scalars.Range(value) is var (at, reach) ? new(1, at, reach) : new(side.Hashes.Of(value).GetHashCode(), 0, 0);
        }

        var isUnordered = side.IsUnordered(value);
        var items = value.Items.Where(item => !side.IsLeftOut(item)).Select(item => Of(item, side, comparison)).ToList();
        if (isUnordered && comparison.Options.IgnoreRepeats && items.Count > 0)
        {
            // Equal sets may differ in size, but their least and greatest items are close.
            return new(2, items.Min(item => item.At) + (1.5 * items.Max(item => item.At)), 2.5 * items.Max(item => item.Reach));
        }

        var sum = items.Index().Aggregate(new Outline((int)value.Kind, 0, 0), (outer, entry) => outer.Plus(isUnordered ? 0 : (uint)entry.Index, entry.Item));
        sum = value.Members.Where(member => side.Counts(member.Value)).Aggregate(sum, (outer, member) => outer.Plus(side.Hashes.NameOf(member), Of(member.Value, side, comparison)));
        return double.IsFinite(sum.At) ? sum : Unknown with { Hash = sum.Hash };
    }

    // Each place has a weight of its own, so that one field rising as another falls does not give all items the same sum.
    private Outline Plus(uint place, Outline part)
    {
        var weight = 1 + (place * 0x9E3779B1 / (double)uint.MaxValue);
        return new(Hash + HashCode.Combine(place, part.Hash), At + (weight * part.At), Reach + (weight * part.Reach));
    }
}
