namespace Plumbline.Consumers;

/// <summary>What the checks that were passed on the way to a place have established. Immutable, so that branches share it.</summary>
internal sealed class Facts
{
    private readonly Facts? _earlier;
    private readonly object? _subject;
    private readonly Fact _fact;
    private readonly Outcome _outcome;

    private Facts()
    {
    }

    private Facts(Facts earlier, object subject, Fact fact, Outcome outcome) => (_earlier, _subject, _fact, _outcome) = (earlier, subject, fact, outcome);

    public static Facts None { get; } = new();

    public Facts With(FieldPath path, Fact fact) => Has(path, fact) ? this : new Facts(this, path, fact, default);

    public Facts With(ReplyValue reply, Outcome outcome) => OutcomeOf(reply) == outcome ? this : new Facts(this, reply, Fact.Status, outcome);

    public bool Has(FieldPath path, Fact fact) => Find(path, fact) is not null;

    public Outcome OutcomeOf(ReplyValue reply) => Find(reply, Fact.Status)?._outcome ?? default;

    /// <summary>The fields of an object that were asked for on the way, and whether each was there.</summary>
    public IReadOnlyList<FieldGuard> GuardsOn(FieldPath owner)
    {
        List<FieldGuard>? guards = null;
        for (var facts = this; facts._earlier is not null; facts = facts._earlier)
        {
            if (facts is { _fact: Fact.Present or Fact.Filled or Fact.Empty, _subject: FieldPath path } && path.Parent == owner)
            {
                (guards ??= []).Add(new FieldGuard(path, facts._fact != Fact.Empty));
            }
        }

        return guards ?? (IReadOnlyList<FieldGuard>)[];
    }

    /// <summary>What holds whichever of two ways was taken.</summary>
    public Facts Intersect(Facts other)
    {
        if (this == other)
        {
            return this;
        }

        var common = None;
        for (var mine = this; mine._earlier is not null; mine = mine._earlier)
        {
            if (Find(mine._subject!, mine._fact) == mine && other.Find(mine._subject!, mine._fact) is { } theirs && mine._outcome.Succeeded == theirs._outcome.Succeeded)
            {
                common = new Facts(common, mine._subject!, mine._fact, mine._outcome == theirs._outcome ? mine._outcome : mine._outcome with { Status = null, RuledOut = 0 });
            }
        }

        return common;
    }

    private Facts? Find(object subject, Fact fact)
    {
        for (var facts = this; facts._earlier is not null; facts = facts._earlier)
        {
            if (facts._subject == subject && facts._fact == fact)
            {
                return facts;
            }
        }

        return null;
    }
}

internal enum Fact
{
    /// <summary>The field is there and is not null.</summary>
    Present,

    /// <summary>The field is not the empty text, though it may be null.</summary>
    Filled,

    /// <summary>A test for the field came out against it.</summary>
    Empty,

    /// <summary>The code asked what type the value has, so it is ready for more than one.</summary>
    Inspected,

    Status,
}
