using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>An expectation as the end of "the test expects price ...".</summary>
internal static class ExpectationWords
{
    public static string Of(Expectation expected, ReplySpot spot) => expected switch
    {
        Not not => $"not {Of(not.Inner, spot)}",
        AnyOf any when any.Parts.All(part => part is EqualTo) => $"to be {Phrases.List([.. any.Parts.Select(part => Amount(part, spot))], "or")}",
        AnyOf any => Phrases.List([.. any.Parts.Select(part => Of(part, spot))], "or"),
        AllOf all => Phrases.List([.. all.Parts.Select(part => Of(part, spot))], "and"),
        EqualTo or Bound => $"to be {Amount(expected, spot)}",
        Present => "to be there",
        Truthy => "to have a value",
        OfKind kind => kind.Kinds == Kinds.Null ? "to be null" : $"to be of type {kind.Kinds.Describe()}",
        LengthIs { Count: Not { Inner: EqualTo count } } when count.Literal == Value.Of(0) => "not to be empty",
        LengthIs length => $"to have a length of {Amount(length.Count, spot.Root)}",
        KeysAre { Names: { } names } => $"to have just the fields {Phrases.List(names, "and")}",
        TextLike { Text: { } text } => $"to match {spot.Show(Value.Of(text))}",
        Within { Step.IsField: true } field => $"to have {field.Step.Name} {Of(field.Inner, spot.Enter(field.Step))}",
        _ => "to meet a condition",
    };

    private static string Amount(Expectation expected, ReplySpot spot) => expected switch
    {
        EqualTo { Literal.Exists: true } equal => (equal.IsApproximate ? "about " : "") + spot.Show(equal.Literal),
        Bound { Limit.Exists: true } bound => $"{bound.Operator switch { "<" => "less than", "<=" => "at most", ">" => "more than", _ => "at least" }} {spot.Show(bound.Limit)}",
        Not not => $"other than {Amount(not.Inner, spot)}",
        AllOf all => string.Join(" and ", all.Parts.Select(part => Amount(part, spot))),
        Truthy => "more than 0",
        _ => "a value of its own",
    };
}
