using System.Globalization;
using System.Text;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>
/// Expectations as the solver's terms. What cannot be said exactly is widened, to prove that nothing meets an expectation, or
/// narrowed, to prove that everything does.
/// </summary>
internal sealed class ExpectationTerms(Terms terms)
{
    private const int LongestList = 1000;

    public Term Of(Expectation expected, bool widens) => expected switch
    {
        Not not => terms.Not(Of(not.Inner, !widens)),
        AllOf all => terms.And(all.Parts.Select(part => Of(part, widens))),
        AnyOf any => terms.Or(any.Parts.Select(part => Of(part, widens))),
        Within { Step.IsField: true } field => terms.Or(
            Reaching([field.Step], Of(field.Inner, widens)), field.AcceptsAbsence || field.Step.Absence == Absence.IsHandled ? terms.Absent(field.Step.Name) : terms.False),
        Within { Step.Kind: StepKind.Every } every => terms.ItemsFrom(0, Of(every.Inner, widens)),
        Within item when widens || item.Step.Index >= 0 => Reaching([item.Step], Of(item.Inner, widens)),
        Present => terms.True,
        Truthy => terms.And(terms.Not(terms.Type(Kinds.Null)), terms.Not(terms.Is(Value.False)),
            widens ? terms.True : terms.Not(terms.Enum(new([Value.Of(0), Value.Of(""), Value.ArrayOf([]), Value.ObjectOf([])])))),
        OfKind kind => terms.Type(kind.Kinds),
        EqualTo { Literal.Kind: ValueKind.Number, IsApproximate: true } near => widens ? Near(near.Literal) : terms.False,
        EqualTo { IgnoresType: true } loose when loose.Literal.AsText() is { } text && JsonExpectation.Scalar(text) is { Kind: ValueKind.Number or ValueKind.Boolean } typed =>
            terms.Or(terms.Is(typed), terms.Is(Value.Of(text))),
        EqualTo { Literal.Kind: ValueKind.String, IgnoresCase: true } text => InAnyCase(text.Literal.GetString()),
        EqualTo { Literal.Exists: true } equal => terms.Is(equal.Literal),
        Bound { Limit.Kind: ValueKind.Number } bound => terms.And(widens ? terms.True : terms.Type(Kinds.Number), Of(bound)),
        LengthIs length => terms.Or(((Kinds[])[Kinds.String, Kinds.Array, Kinds.Object]).Select(kind => terms.And(terms.Type(kind), Size(kind, length.Count, widens)))),
        KeysAre { Names: { } names } keys when widens || !keys.IsOrdered =>
            terms.And([terms.Type(Kinds.Object), .. names.Select(terms.Required), terms.Members(terms.Not(terms.Enum(ValueSet.OfNames(names))), terms.False)]),
        TextLike { Pattern: { } source, IgnoresCase: false } when Pattern.TryParse(source, out var pattern, out _) =>
            terms.And(widens ? terms.True : terms.Type(Kinds.String), terms.Matches(pattern)),
        _ => widens ? terms.True : terms.False,
    };

    /// <summary>There is a value at the end of the path that meets the term.</summary>
    public Term Reaching(IEnumerable<Step> path, Term term) => path.Reverse().Aggregate(term, (inner, step) => step switch
    {
        { IsField: true } => terms.Has(step.Name, inner),
        { Kind: StepKind.Index, Index: >= 0 and < LongestList } => terms.HasAt(step.Index, inner),
        _ => terms.And(terms.Type(Kinds.Array), terms.Contains(0, inner, 1)),
    });

    private Term Of(Bound bound) => (bound.Operator, bound.Limit.GetNumber()) switch
    {
        ("<", var limit) => terms.Below(limit),
        ("<=", var limit) => terms.AtMost(limit),
        (">", var limit) => terms.Above(limit),
        (_, var limit) => terms.AtLeast(limit),
    };

    private Term InAnyCase(string text)
    {
        var letters = text.EnumerateRunes().Select(letter => Rune.IsLetter(letter) ? $"[{letter}{Rune.ToLowerInvariant(letter)}{Rune.ToUpperInvariant(letter)}]" : TextLike.Containing($"{letter}").Pattern);
        return Pattern.TryParse($"^{string.Concat(letters)}$", out var pattern, out _) ? terms.And(terms.Type(Kinds.String), terms.Matches(pattern)) : terms.Is(Value.Of(text));
    }

    // Tolerances differ by framework, so only what is far off is ruled out.
    private Term Near(Value number)
    {
        var middle = double.Parse(number.ToString(), CultureInfo.InvariantCulture);
        var slack = 1 + (Math.Abs(middle) / 2);
        return Math.Abs(middle) < 1e15 ? terms.And(terms.Type(Kinds.Number), terms.AtLeast((long)(middle - slack)), terms.AtMost((long)(middle + slack))) : terms.True;
    }

    private Term Size(Kinds kind, Expectation count, bool widens) => count switch
    {
        Not not => terms.Not(Size(kind, not.Inner, !widens)),
        AllOf all => terms.And(all.Parts.Select(part => Size(kind, part, widens))),
        AnyOf any => terms.Or(any.Parts.Select(part => Size(kind, part, widens))),
        Truthy => terms.MinSize(kind, 1),
        EqualTo equal when CountIn(equal.Literal) is { } size => terms.And(terms.MinSize(kind, size), terms.MaxSize(kind, size)),
        Bound { Operator: ">" or ">=" } bound when CountIn(bound.Limit) is { } size => terms.MinSize(kind, bound.Operator == ">" ? size + 1 : size),
        Bound bound when CountIn(bound.Limit) is not null => terms.Not(Size(kind, bound.Negated(), !widens)),
        _ => widens ? terms.True : terms.False,
    };

    private static int? CountIn(Value value) => value.IsInteger && value.GetNumber() is { Sign: >= 0 } number && number.ToCount() < int.MaxValue - 1 ? number.ToCount() : null;
}
