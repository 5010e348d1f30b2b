using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>One demand of an assertion that can fail alone, with the place in the reply that it is about.</summary>
internal sealed record Claim(ReplySpot Spot, Expectation Leaf, Place Place)
{
    public static IEnumerable<Claim> In(Expectation expected, ReplySpot root, Place place) => Split(Resolve(expected, root), root, place);

    private static IEnumerable<Claim> Split(Expectation expected, ReplySpot spot, Place place) => expected switch
    {
        // Values that are each fine to exclude may together be all that there are.
        AllOf { Parts.Count: > 1 } excluded when excluded.Parts.All(part => part is Not { Inner: EqualTo { AcceptsAbsence: false } }) => [new(spot, expected, place)],
        AllOf all => all.Parts.SelectMany(part => Split(part, spot, place)),
        AnyOf { Parts: [var only] } => Split(only, spot, place),
        AnyOf { Parts: [Within first, ..] parts } when parts.All(part => part is Within { Step: var step } && step == first.Step && step.Kind != StepKind.Every) =>
            Split(first with { Inner = new AnyOf([.. parts.Select(part => ((Within)part).Inner)]) }, spot, place),
        Within within => Split(within.Inner, spot.Enter(within.Step), within.Place.Exists ? within.Place : place),
        _ => [new(spot, expected, place)],
    };

    private static IEnumerable<string> Names(Expectation expected) =>
        expected switch { Within within => [within.Step.Name], AllOf all => all.Parts.SelectMany(Names), AnyOf any => any.Parts.SelectMany(Names), _ => [] };

    /// <summary>Settles what only the contract can tell: how names are spelled, and what sort of thing is searched.</summary>
    private static Expectation Resolve(Expectation expected, ReplySpot spot) => expected switch
    {
        AllOf all => new AllOf([.. all.Parts.Select(part => Resolve(part, spot))]),
        AnyOf any => new AnyOf([.. any.Parts.Select(part => Resolve(part, spot))]),
        ListOf { MayBeKeys: true } keys when spot.Is(Kinds.Object) || (spot is { Parent: null, Kinds: Kinds.All } && keys.Items.All(item => item is EqualTo { Literal.Kind: ValueKind.String })) =>
            new KeysAre(keys.Items.Select(item => (item as EqualTo)?.Literal.AsString()).OfType<string>().ToList() is var names && names.Count == keys.Items.Count ? names : null, keys.IsOrdered),
        ListOf { MayBeKeys: true } when spot.Is(Kinds.String) => new Unreadable(),

        // A snapshot of a list holds its order, and all of each item.
        KeysAre { Names: null, IsOrdered: false } when spot.Kinds == Kinds.Array => new AllOf([new IsSorted(), new Within(Step.Every, expected)]),

        // A set may be smaller than the list that it was made from.
        ListOf list => Resolve(new AllOf(
        [
            list.IsOrdered || list.Items.Count == 0 ? Expectation.Length(list.Items.Count) : new LengthIs(new Bound(">=", Value.Of(list.Items.Count))),
            .. list.MayBeKeys ? [] : (Expectation[])[new OfKind(Kinds.Array)],
            .. list.Items.Select((item, index) => new Within(list.IsOrdered ? Step.At(index) : Step.Some, item)),
        ]), spot),
        Truthy when spot.Kinds == Kinds.Boolean => Expectation.Equal(Value.True),
        Not { Inner: Includes includes } => Resolve(includes, spot).Negated(),

        // Code also indexes strings and loops over maps.
        Within { Step.IsField: false } within when !spot.Kinds.Overlaps(Kinds.Array) && (spot.Is(Kinds.String) || within.Step.Kind != StepKind.Index) => new Unreadable(),
        Within within when spot.Enter(within.Step) is var inner => within with { Step = inner.Path[^1], Inner = Resolve(within.Inner, inner) },
        Includes { Item: var item } when spot.Is(Kinds.Array) => Resolve(new Within(Step.Some, item), spot),
        Includes { Item: EqualTo equal } when spot.Is(Kinds.String) || (spot.Kinds == Kinds.All && spot.Parent is not null && equal.Literal.AsString()?.Contains(' ') == true) =>
            TextLike.Containing(equal.Literal.AsString()) with { IgnoresCase = equal.IgnoresCase },
        Includes { Item: EqualTo { Literal.Kind: ValueKind.String } key } when spot.Is(Kinds.Object) || spot.Parent is null =>
            Resolve(new Within(Step.Field(key.Literal.GetString()), new Present()), spot),
        Includes { Item: not EqualTo and var filter } when spot.Is(Kinds.Object) && Names(filter).Any(name => spot.Holders(name).Any()) => Resolve(filter, spot),
        Includes => new Unreadable(),
        _ => expected,
    };
}
