namespace Plumbline.Consumers;

/// <summary>A part of a reply, or what a test has made of one, such as its length or its text in lower case.</summary>
/// <param name="reply">The reply.</param>
/// <param name="part">Where the path starts.</param>
/// <param name="path">The way to the value.</param>
/// <param name="lens">Turns a demand on what was made into one on the value itself.</param>
internal sealed class Probe(ReplyValue reply, ReplyPart part, Step[] path, Func<Expectation, Expectation>? lens = null) : Symbolic
{
    public ReplyValue Reply { get; } = reply;

    public ReplyPart Part { get; } = part;

    public Step[] Path { get; } = path;

    public Func<Expectation, Expectation> Lens { get; } = lens ?? (expected => expected);

    /// <summary>What it demands of the value to equal this: to be sorted, or to be in one case.</summary>
    public Expectation? Fixpoint { get; init; }

    /// <summary>True for a value of one of the test's own types, which drops the fields that it does not declare.</summary>
    public bool IsTyped { get; init; }

    /// <summary>For Python's view of keys, which compares as a set until it is made a list: the object.</summary>
    public Probe? InOrder { get; init; }

    /// <summary>True for the list of an object's keys.</summary>
    public bool IsKeys { get; init; }

    /// <summary>For a length less a number: as an index, the position from the end.</summary>
    public int? FromEnd { get; init; }

    public override FieldPath? Checked => Part == ReplyPart.Headers && Path is [var header] ? PathOf(header.Name) : null;

    public override FieldPath? CheckedFor(FieldName name) => Part == ReplyPart.Headers && Path is [] ? PathOf(name.Text) : null;

    /// <summary>The same header, under a check for it.</summary>
    public Probe Guarded() => new(Reply, Part, [Path[0] with { Absence = Absence.IsHandled }], Lens) { Fixpoint = Fixpoint };

    public Probe Keys() => new(Reply, Part, Path, expected => Lens(Lenses.Listed(expected))) { IsKeys = true };

    public Probe Through(Func<Expectation, Expectation> outer, Expectation? fixpoint = null) => new(Reply, Part, Path, expected => Lens(outer(expected))) { Fixpoint = fixpoint };

    public Expectation Meeting(Expectation expected) => Lens(expected).At(Path);

    private FieldPath PathOf(string header) => Reply.Headers.Field(new FieldName(header.ToLowerInvariant(), default, NameForm.Implied));
}

/// <summary>A value that stands for a demand, such as <c>approx(1.5)</c> or <c>expect.any(String)</c>.</summary>
internal sealed class MatcherValue(Expectation expected) : Symbolic
{
    public Expectation Expected { get; } = expected;

    /// <summary>The condition that a value meets a demand.</summary>
    public static ClaimValue Meets(Symbolic? value, Expectation expected) => new("==", value ?? new UnknownValue(), new MatcherValue(expected));
}
