using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>The assertions of pytest and unittest.</summary>
internal sealed class PytestLibrary(TestLog log) : Library
{
    public override Language Language => Language.Python;

    public override IReadOnlyList<string> Words => log.IsAudit ? ["def test_", "TestCase"] : [];

    public override bool Asserted(Interpreter interpreter, Symbolic condition, Place place)
    {
        log.Assert(interpreter, condition, place, TestStyle.Pytest);
        return true;
    }

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) =>
        target is ExternalValue && name == "ANY" ? new MatcherValue(new Present()) : null;

    public override Symbolic? Call(Invocation call)
    {
        if (call.Receiver is ObjectValue or UnknownValue && call.Name.StartsWith("assert", StringComparison.Ordinal) && call[0] is { } first
            && ConditionOf(call, first, call[1] ?? new UnknownValue()) is { } condition)
        {
            log.Assert(call.Interpreter, condition, call.Place, TestStyle.Pytest);
            return ConstantValue.Null;
        }

        return call.FullName switch
        {
            "pytest.approx" => new MatcherValue(Lenses.Rounded(log.Probes(call.Interpreter).Expected(call[0]))),
            "math.isclose" when log.IsAudit => Near(call),
            "pytest.param" => call.Arguments.Where(argument => argument.Name is null).Select(argument => argument.Value).ToList() is var cells && cells is [var only] ? only : new ListValue(cells),
            _ => null,
        };
    }

    public override void Finish(Interpreter interpreter)
    {
        foreach (var file in interpreter.Sources.Files.Where(file => log.RunsTests && file.Language == Language.Python && Mentions.HasWord(file.Utf8, "def test_"u8)))
        {
            if (interpreter.Load(file) is { } module)
            {
                new PytestRunner(interpreter, log, module).Run();
            }
        }
    }

    private ClaimValue Near(Invocation call) => Compared(call, Lenses.Rounded);

    /// <summary>Either operand may be the expected one.</summary>
    private ClaimValue Compared(Invocation call, Func<Expectation, Expectation> lens)
    {
        var probes = log.Probes(call.Interpreter);
        var (actual, expected) = probes.Of(call[0]) is null ? (call[1], call[0]) : (call[0], call[1]);
        return MatcherValue.Meets(actual, lens(probes.Expected(expected)));
    }

    private Symbolic? ConditionOf(Invocation call, Symbolic first, Symbolic second) => call.Name["assert".Length..] switch
    {
        "Equal" or "Equals" or "DictEqual" or "ListEqual" or "SequenceEqual" or "SetEqual" or "TupleEqual" or "Is" => new ClaimValue("==", first, second),
        "NotEqual" or "IsNot" => new ClaimValue("!=", first, second),
        "True" => first,
        "False" => new ClaimValue("!", first),
        "IsNone" => new ClaimValue("==", first, ConstantValue.Null),
        "IsNotNone" => new ClaimValue("!=", first, ConstantValue.Null),
        "In" => new ClaimValue("in", first, second),
        "NotIn" => new ClaimValue("!", new ClaimValue("in", first, second)),
        "Greater" => new ClaimValue(">", first, second),
        "GreaterEqual" => new ClaimValue(">=", first, second),
        "Less" => new ClaimValue("<", first, second),
        "LessEqual" => new ClaimValue("<=", first, second),
        "IsInstance" => new ClaimValue(ClaimValue.IsOfType, first, second),
        "AlmostEqual" => Near(call),
        "CountEqual" => Compared(call, expected => Lenses.Unordered(Lenses.Listed(expected))),
        "Regex" => MatcherValue.Meets(first, TextLike.Matching(second.Literal)),
        "Contains" when first is ReplyValue reply => new ClaimValue("&&",
            new ClaimValue("==", new StatusValue(reply), call["status_code"] ?? new ConstantValue(Kinds.Integer, "200")), new ClaimValue("in", second, new BodyValue(reply))),
        "JSONEqual" => new ClaimValue("==", call.Interpreter.Parse(first), second is TextValue ? new UnknownValue() : second),
        _ => null,
    };
}
