namespace Plumbline.Diff;

/// <summary>What narrows the search for an item's equal under a tolerance.</summary>
/// <param name="Hash">Of all that has no tolerance. Equal items have the same.</param>
/// <param name="At">The sum of all that has one.</param>
/// <param name="Reach">How far an equal item's sum can be from it.</param>
internal readonly record struct Outline(int Hash, double At, double Reach)
{
    private static readonly Outline Unknown = new(0, 0, double.PositiveInfinity);

    public static Outline Of(Value value, Side side, Comparison comparison)
    {
        if (comparison.IsLopsided || (value.Kind == ValueKind.Array && comparison.Options.IgnoreRepeats && side.IsUnordered(value)))
        {
            return Unknown;
        }

        if (value.Kind < ValueKind.Array)
        {
            return comparison.Scalars.Range(value) is var (at, reach) ? new(1, at, reach) : new(side.Hashes.Of(value).GetHashCode(), 0, 0);
        }

        var sum = new Outline((int)value.Kind, 0, 0);
        foreach (var item in value.Items.Where(item => !side.IsLeftOut(item)))
        {
            sum = sum.Plus(0, Of(item, side, comparison));
        }

        foreach (var member in value.Members.Where(member => side.Counts(member.Value)))
        {
            sum = sum.Plus(side.Hashes.NameOf(member), Of(member.Value, side, comparison));
        }

        return double.IsFinite(sum.At) ? sum : Unknown with { Hash = sum.Hash };
    }

    private Outline Plus(uint name, Outline part) => new(Hash + HashCode.Combine(name, part.Hash), At + part.At, Reach + part.Reach);
}
