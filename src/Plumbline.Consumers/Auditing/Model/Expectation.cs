using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>What a test demands of a value, whichever framework it is written in.</summary>
internal abstract record Expectation
{
    public static Expectation Null { get; } = new OfKind(Kinds.Null);

    /// <summary>Whether it holds where there is no value at all.</summary>
    public virtual bool AcceptsAbsence => false;

    public static Expectation Equal(Value literal) => new EqualTo(new SentValue { Kinds = KindNames.KindOf(literal), Literal = literal });

    public static Expectation Length(int count) => new LengthIs(Equal(Value.Of(count)));

    public static Expectation Range(int least, int most) => new AllOf([new Bound(">=", Value.Of(least)), new Bound("<=", Value.Of(most))]);

    /// <summary>A comparison by one of <c>== != &lt; &lt;= &gt; &gt;=</c>, with the value on the left, or on the right if it is mirrored.</summary>
    public static Expectation Compared(string sign, Expectation other, bool isMirrored = false) => sign switch
    {
        "==" => other,
        "!=" => other.Negated(),
        _ => new Bound(isMirrored ? (sign[0] == '<' ? ">" : "<") + sign[1..] : sign, (other as EqualTo)?.Literal ?? default),
    };

    /// <summary>An object with these fields, and with no others if it is whole.</summary>
    public static Expectation Object(IReadOnlyList<(string Name, Expectation Value)> fields, bool isWhole) => new AllOf(
    [
        isWhole ? new KeysAre([.. fields.Select(field => field.Name)]) : new OfKind(Kinds.Object),
        .. fields.Select(field => new Within(Step.Field(field.Name), field.Value)),
    ]);

    /// <summary>The same demand, made of what lies at the end of a path.</summary>
    public Expectation At(IEnumerable<Step> path) => path.Reverse().Aggregate(this, (inner, step) => new Within(step, inner));

    public virtual Expectation Negated() => new Not(this);
}

/// <summary>A demand that we cannot read.</summary>
internal sealed record Unreadable : Expectation
{
    public override Expectation Negated() => this;
}

internal sealed record Not(Expectation Inner) : Expectation
{
    public override bool AcceptsAbsence => !Inner.AcceptsAbsence;

    public override Expectation Negated() => Inner;
}

internal sealed record Within(Step Step, Expectation Inner) : Expectation
{
    /// <summary>Where the demand is written, if that is not where the assertion starts.</summary>
    public Place Place { get; init; }

    public override bool AcceptsAbsence => Step is { IsField: true, Absence: not Absence.Fails } && Inner.AcceptsAbsence;

    public override Expectation Negated() => this with
    {
        Step = Step.Kind switch { StepKind.Every => Step.Some, StepKind.Some => Step.Every, _ => Step.Absence == Absence.Fails ? Step with { Absence = Absence.ReadsAsNull } : Step },
        Inner = Inner.Negated(),
    };
}

internal sealed record AllOf(IReadOnlyList<Expectation> Parts) : Expectation
{
    public override bool AcceptsAbsence => Parts.All(part => part.AcceptsAbsence);

    public override Expectation Negated() => new AnyOf([.. Parts.Select(part => part.Negated())]);
}

internal sealed record AnyOf(IReadOnlyList<Expectation> Parts) : Expectation
{
    public override bool AcceptsAbsence => Parts.Any(part => part.AcceptsAbsence);

    public override Expectation Negated() => new AllOf([.. Parts.Select(part => part.Negated())]);
}

/// <summary>Equality with a scalar, or with a value that is not written out.</summary>
internal sealed record EqualTo(SentValue Operand) : Expectation
{
    public Value Literal => Operand.Literal;

    public bool IgnoresCase { get; init; }

    /// <summary>True where a number or a boolean equals its own text.</summary>
    public bool IgnoresType { get; init; }

    /// <summary>True where a tolerance is given.</summary>
    public bool IsApproximate { get; init; }

    /// <summary>True for a value that a reply gave.</summary>
    public bool IsFromReply { get; init; }

    public override bool AcceptsAbsence => Literal.Kind == ValueKind.Null;
}

internal sealed record Present : Expectation;

internal sealed record Truthy : Expectation;

internal sealed record OfKind(Kinds Kinds) : Expectation;

/// <param name="Operator">One of <c>&lt; &lt;= &gt; &gt;=</c>, with the value on its left.</param>
/// <param name="Limit">Undefined where it is not written out.</param>
internal sealed record Bound(string Operator, Value Limit) : Expectation
{
    public override Expectation Negated() => this with { Operator = Operator switch { "<" => ">=", "<=" => ">", ">" => "<=", _ => "<" } };
}

/// <summary>A demand on the number of items, characters or fields.</summary>
internal sealed record LengthIs(Expectation Count) : Expectation
{
    public override Expectation Negated() => new LengthIs(Count.Negated());
}

/// <summary>A list of these items and no others.</summary>
internal sealed record ListOf(IReadOnlyList<Expectation> Items, bool IsOrdered = true) : Expectation
{
    /// <summary>True where the code made the list by a function that gives an object's keys too.</summary>
    public bool MayBeKeys { get; init; }

    public override Expectation Negated() => Items.Count == 0 ? Length(0).Negated() : new Unreadable();
}

/// <summary>An object has these names and no others. They are null where they are stored elsewhere, as in a snapshot.</summary>
internal sealed record KeysAre(IReadOnlyList<string>? Names, bool IsOrdered = false) : Expectation;

/// <summary>A key of an object, an item of a list or a stretch of a string: the contract tells which.</summary>
internal sealed record Includes(Expectation Item) : Expectation;

/// <summary>A string has some text in it.</summary>
/// <param name="Text">Null where it is not written out.</param>
/// <param name="Pattern">The ECMA-262 pattern that says the same; null where there is none.</param>
/// <param name="IgnoresCase">Whether letter case is ignored.</param>
internal sealed record TextLike(string? Text, string? Pattern, bool IgnoresCase = false) : Expectation
{
    public static TextLike Containing(string? text, string before = "", string after = "") =>
        new(text, text is null ? null : before + string.Concat(text.Select(letter => @"\^$.|?*+()[]{}/".Contains(letter) ? $"\\{letter}" : $"{letter}")) + after);

    /// <summary>A regular expression of any language. One with what they do not all share is not reasoned about.</summary>
    public static TextLike Matching(string? pattern, bool ignoresCase = false) => new(pattern, IsPortable(pattern) ? pattern : null, ignoresCase || pattern?.StartsWith("(?i", StringComparison.Ordinal) == true);

    private static bool IsPortable(string? pattern) =>
        pattern is not null && !Array.Exists([@"\A", @"\Z", @"\z", @"\p", @"\Q", "(?", "[:", "{,"], part => pattern.Replace("(?:", "(", StringComparison.Ordinal).Contains(part, StringComparison.Ordinal));
}

/// <summary>A list is in some order.</summary>
internal sealed record IsSorted : Expectation;

/// <summary>A string is all in upper or in lower case.</summary>
internal sealed record HasCase : Expectation;
