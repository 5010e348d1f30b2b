using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>What <c>expect(value)</c> gives. Its methods are the matchers.</summary>
internal sealed class JestSubject(TestLog log, Symbolic actual, Place start, bool isNegated = false) : LibraryValue
{
    /// <summary><c>expect.any(String)</c> and its like.</summary>
    public static MatcherValue Asymmetric(Invocation call, Probes probes, bool isNegated)
    {
        var expected = call.Name switch
        {
            "any" when Conditions.KindsNamed(call[0]) is { } kinds => new OfKind(kinds),
            "anything" => Expectation.Equal(Value.Null).Negated(),
            "objectContaining" when probes.Expected(call[0], within: call.Place) is AllOf { Parts: [_, ..] parts } => new AllOf([new OfKind(Kinds.Object), .. parts.Skip(1)]),
            "arrayContaining" when probes.Expected(call[0], within: call.Place) is ListOf list => new AllOf([.. list.Items.Select(item => new Includes(item))]),
            "stringContaining" => TextLike.Containing(call[0]?.Literal),
            "stringMatching" when call.Arguments is [var pattern] => RegexLiteral.In(pattern) ?? TextLike.Matching(call[0]?.Literal),
            "closeTo" => Lenses.Rounded(probes.Expected(call[0])),
            _ => new Unreadable(),
        };
        return new(isNegated ? expected.Negated() : expected);
    }

    public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name switch
    {
        "not" => new JestSubject(log, actual, start, !isNegated),
        "to" => new ChaiSubject(new(log, actual, start) { IsNegated = isNegated }),
        "resolves" => new JestSubject(log, (actual as LibraryValue)?.Awaited(interpreter) ?? actual, start, isNegated),
        "rejects" => new JestSubject(log, ((actual as LibraryValue)?.Awaited(interpreter) ?? actual) as ReplyValue ?? (Symbolic)new UnknownValue(), start),
        _ => null,
    };

    public override Symbolic? Call(Invocation call)
    {
        var condition = ConditionOf(call, log.Probes(call.Interpreter), call[0] ?? new UnknownValue());
        log.Assert(call.Interpreter, !isNegated ? condition
            : condition is ClaimValue { Operator: "==", Left: PayloadValue, Right: MatcherValue matcher } ? MatcherValue.Meets(actual, matcher.Expected.Negated())
            : new ClaimValue("!", condition), new Place(start.File!, start.Start, Math.Max(start.End, call.Place.End)), TestStyle.Jest);
        return ConstantValue.Null;
    }

    private static IEnumerable<Step> PathOf(Symbolic written) =>
        (written.Literal?.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries) ?? ((ListValue)written).Items.Select(item => item.Literal ?? (item as ConstantValue)?.Json ?? ""))
        .Select(name => int.TryParse(name, out var index) ? Step.At(index) : Step.Field(name));

    private Symbolic ConditionOf(Invocation call, Probes probes, Symbolic other)
    {
        ClaimValue Meets(Expectation expected) => MatcherValue.Meets(actual, expected);
        return call.Name switch
        {
            "toBe" or "toEqual" or "toStrictEqual" => new ClaimValue("==", actual, other) { Place = call.Arguments is [var only] ? only.Place : default },
            "toMatchObject" => Meets(probes.Expected(other, isWhole: false, call.Place)),
            "toBeTruthy" => actual,
            "toBeFalsy" => new ClaimValue("!", actual),
            "toBeDefined" => Meets(new Present()),
            "toBeTypeOf" when other.Literal == "undefined" => Meets(new Not(new Present())),
            "toBeUndefined" => Meets(new Not(new Present())),
            "toBeNull" => Meets(Expectation.Null),
            "toBeGreaterThan" => new ClaimValue(">", actual, other),
            "toBeGreaterThanOrEqual" => new ClaimValue(">=", actual, other),
            "toBeLessThan" => new ClaimValue("<", actual, other),
            "toBeLessThanOrEqual" => new ClaimValue("<=", actual, other),
            "toBeCloseTo" => Meets(Lenses.Rounded(probes.Expected(other))),
            "toContain" or "toContainEqual" => new ClaimValue("in", other, actual),
            "toBeOneOf" => new ClaimValue("in", actual, other),
            "toHaveLength" => Meets(new LengthIs(probes.Expected(other))),
            "toBeInstanceOf" or "toBeTypeOf" => new ClaimValue(ClaimValue.IsOfType, actual, other),
            "toMatch" when call.Arguments is [var pattern] => Meets(RegexLiteral.In(pattern) ?? TextLike.Containing(other.Literal)),
            "toHaveProperty" when other is TextValue { Literal: { } name } && call[1] is null && !name.AsSpan().ContainsAny('.', '[') && actual is PayloadValue => new ClaimValue("in", other, actual),
            "toHaveProperty" when other is TextValue { Literal: not null } or ListValue => PathOf(other).ToList() is [.. var owner, { Name: "length" }]
                ? Meets(new LengthIs(probes.Expected(call[1])).At(owner))
                : Meets((call[1] is { } value ? probes.Expected(value, within: call.Place) : new Present()).At(PathOf(other))),
            "toMatchSnapshot" or "toMatchInlineSnapshot" => Meets(new KeysAre(null)),
            _ => Meets(new Unreadable()),
        };
    }
}
