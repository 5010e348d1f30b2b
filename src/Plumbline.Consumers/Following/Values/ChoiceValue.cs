namespace Plumbline.Consumers;

/// <summary>One of a few values, depending on the way that the code took.</summary>
internal sealed class ChoiceValue : Symbolic
{
    private const int MostOptions = 8;

    private ChoiceValue(Symbolic[] options, Symbolic? decider) => (Options, Decider) = (options, decider);

    public override IReadOnlyList<Symbolic> Options { get; }

    public override int Weight => field == 0 ? field = 1 + Options.Sum(option => option.Weight) : field;

    /// <summary>For two options, the condition that picks the first. Choices with one decider go together.</summary>
    public Symbolic? Decider { get; }

    public static Symbolic Join(IEnumerable<Symbolic> values) => values.Aggregate((Symbolic?)null, (all, value) => all is null ? value : Join(all, value)) ?? new UnknownValue();

    public static Symbolic Join(Symbolic first, Symbolic second, Symbolic? decider = null)
    {
        if (AreSame(first, second))
        {
            return first;
        }

        // A shared start stays outside the choice, or each optional parameter that is appended would double the options.
        if (first is TextValue { Pieces: var a } && second is TextValue { Pieces: var b } && a.AsSpan().CommonPrefixLength(b) is var shared and > 0)
        {
            return new TextValue([.. a[..shared], new TextPiece(Join(new TextValue(a[shared..]), new TextValue(b[shared..]), decider))]);
        }

        var options = new List<Symbolic>(first.Options);
        foreach (var option in second.Options)
        {
            if (!options.Exists(known => AreSame(known, option) || (known is UnknownValue && option is UnknownValue { Type: null })))
            {
                options.Add(option);
            }
        }

        return options.Count > MostOptions ? new UnknownValue()
            : options is [var only] ? only is UnknownValue unknown && (unknown.Kinds != Schema.Kinds.All || unknown.IsSegment) ? new UnknownValue(unknown.Name) : only
            : new ChoiceValue([.. options], first is ChoiceValue || second is ChoiceValue ? null : decider);
    }

    /// <summary>The value without the options that are null, unless nothing else is left.</summary>
    public static Symbolic WithoutNull(Symbolic value) =>
        value is ChoiceValue choice && choice.Options.Any(IsNull) && !choice.Options.All(IsNull) ? Join(choice.Options.Where(option => !IsNull(option))) : value;

    public static bool IsNull(Symbolic value) => value is ConstantValue { Kind: Schema.Kinds.Null };

    private static bool AreSame(Symbolic a, Symbolic b) => a == b || (a, b) switch
    {
        (ConstantValue x, ConstantValue y) => x.Json == y.Json && x != ConstantValue.Absent && y != ConstantValue.Absent,
        (TextValue x, TextValue y) => x.Literal is { } text && text == y.Literal,
        (PayloadValue x, PayloadValue y) => x.Path == y.Path && x.Outcome == y.Outcome && x.IsSafe == y.IsSafe,
        (ReplyValue x, ReplyValue y) => x.Call == y.Call,
        (ExternalValue x, ExternalValue y) => x.Name == y.Name,
        _ => false,
    };
}
