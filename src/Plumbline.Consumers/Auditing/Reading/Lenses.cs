using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>What a demand on something made from a value says of the value itself.</summary>
internal static class Lenses
{
    public static Expectation AnyCase(Expectation expected) => Each(expected, leaf => leaf switch
    {
        EqualTo equal => equal with { IgnoresCase = true },
        TextLike like => like with { IgnoresCase = true },
        Includes includes => new Includes(AnyCase(includes.Item)),
        _ => leaf,
    });

    public static Expectation Rounded(Expectation expected) => Each(expected, leaf => leaf switch
    {
        EqualTo { Literal.Kind: ValueKind.String } => new Unreadable(),
        EqualTo equal => equal with { IsApproximate = true },
        ListOf list => list with { Items = [.. list.Items.Select(Rounded)] },
        Within within => within with { Inner = Rounded(within.Inner) },
        _ => leaf,
    });

    /// <summary>A number made text, or text made a number.</summary>
    public static Expectation Converted(Expectation expected) => Each(expected, leaf => leaf switch
    {
        EqualTo equal => equal with { IgnoresType = true },
        Includes { Item: EqualTo part } => TextLike.Containing(part.Literal.AsString()) with { Pattern = null, IgnoresCase = part.IgnoresCase },
        Bound or Truthy or TextLike => leaf,
        _ => new Present(),
    });

    /// <summary>A value written out as JSON, which has its keys in some order.</summary>
    public static Expectation Spelled(Expectation expected) => expected is EqualTo equal && equal.Literal.AsString() is { } text && Readings.Json(text) is { Exists: true } json
        ? json.Members.Count() > 1 ? new AllOf([new KeysAre(null, IsOrdered: true), JsonExpectation.Of(json)]) : JsonExpectation.Of(json)
        : new Unreadable();

    /// <summary>The items of a list, or the keys of an object.</summary>
    public static Expectation Listed(Expectation expected) => Each(expected, leaf => leaf switch
    {
        ListOf list => list with { MayBeKeys = true },
        OfKind => new Present(),
        _ => leaf,
    });

    public static Expectation Unordered(Expectation expected) => Each(expected, leaf => leaf switch
    {
        ListOf list => list with { IsOrdered = false },
        KeysAre keys => keys with { IsOrdered = false },
        _ => leaf,
    });

    /// <summary>A list of something from each item. Unless it has one for every item, its length says nothing.</summary>
    public static Expectation Projected(Expectation expected, Func<Expectation, Expectation> ofItem, bool isComplete) => Each(expected, leaf => leaf switch
    {
        ListOf list when isComplete => list with { Items = [.. list.Items.Select(ofItem)], MayBeKeys = false },
        ListOf { Items.Count: > 0 } list => new AllOf([.. list.Items.Select((item, index) => new Within(list is { IsOrdered: true, Items.Count: > 1 } ? Step.At(index) : Step.Some, ofItem(item)))]),
        Includes includes => new Within(Step.Some, ofItem(includes.Item)),
        IsSorted => leaf,
        LengthIs or Truthy when isComplete => leaf,
        _ => new Unreadable(),
    });

    private static Expectation Each(Expectation expected, Func<Expectation, Expectation> change) => expected switch
    {
        Not not => Each(not.Inner, change) is var inner && inner is Present && not.Inner is not Present ? inner : inner.Negated(),
        AllOf all => new AllOf([.. all.Parts.Select(part => Each(part, change))]),
        AnyOf any => new AnyOf([.. any.Parts.Select(part => Each(part, change))]),
        _ => change(expected),
    };
}
