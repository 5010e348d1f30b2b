namespace Plumbline.Consumers;

/// <summary>What FluentAssertions' <c>Should()</c> gives. Shouldly's methods have the same names after their <c>Should</c>.</summary>
internal sealed class FluentSubject(TestLog log, Symbolic actual) : LibraryValue
{
    public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name == "And" ? this : name is "Subject" or "Which" ? new UnknownValue() : null;

    public override Symbolic? Call(Invocation call)
    {
        var isNegated = call.Name.StartsWith("Not", StringComparison.Ordinal);
        var condition = ConditionOf(call, isNegated ? call.Name[3..] : call.Name, call[0] ?? new UnknownValue());
        log.Assert(call.Interpreter, !isNegated ? condition : call.Name == "NotBeNull" ? new ClaimValue("!=", actual, ConstantValue.Null) : new ClaimValue("!", condition), call.Place, TestStyle.Xunit);
        return this;
    }

    private Symbolic ConditionOf(Invocation call, string name, Symbolic other)
    {
        var (interpreter, probes) = (call.Interpreter, log.Probes(call.Interpreter));
        var all = call.Arguments is [{ Value: ListValue or PayloadValue }] ? other : new ListValue(call.Arguments.Select(argument => argument.Value));
        ClaimValue Meets(Expectation expected) => MatcherValue.Meets(actual, expected);
        return name switch
        {
            "BeApproximately" => Meets(Lenses.Rounded(probes.Expected(other))),
            "Be" => call[1] is ConstantValue ? Meets(Lenses.Rounded(probes.Expected(other))) : new ClaimValue("==", actual, other),
            "Equal" => new ClaimValue("==", actual, all),
            "BeEquivalentTo" => Meets(other is TextValue && call.Arguments.Count == 1 ? Lenses.AnyCase(probes.Expected(other))
                : Lenses.Unordered(probes.Expected(other is TextValue or ConstantValue ? all : other, isWhole: false, call.Place))),
            "BeTrue" => actual,
            "BeFalse" or "BeNullOrEmpty" or "BeNullOrWhiteSpace" => new ClaimValue("!", actual),
            "BeNull" => new ClaimValue("==", actual, ConstantValue.Null),
            "BeEmpty" => Meets(Expectation.Length(0)),
            "BeGreaterThan" => new ClaimValue(">", actual, other),
            "BeGreaterThanOrEqualTo" or "BeGreaterOrEqualTo" => new ClaimValue(">=", actual, other),
            "BeLessThan" => new ClaimValue("<", actual, other),
            "BeLessThanOrEqualTo" or "BeLessOrEqualTo" => new ClaimValue("<=", actual, other),
            "BePositive" => new ClaimValue(">", actual, ConstantValue.Of(0)),
            "BeNegative" => new ClaimValue("<", actual, ConstantValue.Of(0)),
            "BeInRange" => new ClaimValue("&&", new ClaimValue(">=", actual, other), new ClaimValue("<=", actual, call[1] ?? new UnknownValue())),
            "BeOneOf" => new ClaimValue("in", actual, all),
            "Contain" or "ContainSingle" or "OnlyContain" or "AllBe" or "AllSatisfy" when other is FunctionValue => interpreter.Apply(other, interpreter.ItemOf(actual, call.Place)),
            "Contain" when other is ListValue => new ClaimValue(">=", actual, other),
            "Contain" or "ContainKey" => new ClaimValue("in", other, actual),
            "ContainEquivalentOf" => Meets(Lenses.AnyCase(new Includes(probes.Expected(other, isWhole: false)))),
            "ContainSingle" or "HaveSingleItem" => Meets(Expectation.Length(1)),
            "HaveCount" or "HaveLength" => Meets(new LengthIs(probes.Expected(other))),
            "HaveCountGreaterThan" => Meets(new LengthIs(Expectation.Compared(">", probes.Expected(other)))),
            "StartWith" => Meets(TextLike.Containing(other.Literal, before: "^")),
            "EndWith" => Meets(TextLike.Containing(other.Literal, after: "$")),
            "MatchRegex" => Meets(TextLike.Matching(other.Literal)),
            "BeInAscendingOrder" or "BeInDescendingOrder" or "BeInOrder" or "ContainInOrder" => Meets(new IsSorted()),
            "HaveStatusCode" when actual is ReplyValue reply => new ClaimValue("==", new StatusValue(reply), other),
            "BeSuccessful" when actual is ReplyValue reply => Interpreter.Succeeded(reply),
            _ => Meets(new Unreadable()),
        };
    }
}
