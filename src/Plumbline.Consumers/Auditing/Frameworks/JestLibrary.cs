using System.Net;

namespace Plumbline.Consumers;

/// <summary>The suites, hooks and tests of Jest, Vitest and their like, with <c>expect</c> and node:assert.</summary>
internal sealed class JestLibrary(TestLog log) : Library
{
    private const int MostRows = 32;

    private readonly List<(FunctionValue Function, Symbolic[] Arguments, Suite Suite)> _tests = [];
    private Suite _suite = new(null);

    public override Language Language => Language.JavaScript;

    public override IReadOnlyList<string> Words => log.IsAudit ? ["expect", "assert", "describe"] : [];

    /// <summary>The names of statuses that Nest, axios and the http-status packages have.</summary>
    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) =>
        target is ExternalValue owner && Prose.Plain(owner.Name.Split('.')[^1]) is "httpstatus" or "statuscodes" or "httpstatuscode" or "httpstatuscodes"
        && !name.Any(char.IsDigit) && Enum.TryParse<HttpStatusCode>(Prose.Plain(name), ignoreCase: true, out var status) ? ConstantValue.Of((int)status) : null;

    public override Symbolic? Call(Invocation call)
    {
        var parts = call.FullName?.Split('.', '/') ?? [];
        if (parts.Contains("expect"))
        {
            return parts[^1] is "expect" or "soft" && call.Place.File is not null ? new JestSubject(log, call[0] ?? new UnknownValue(), call.Place) : JestSubject.Asymmetric(call, log.Probes(call.Interpreter), parts.Contains("not"));
        }

        if (parts is ["assert", ..] or [_, "assert", _] && call[0] is { } actual)
        {
            log.Assert(call.Interpreter, NodeAssertion(call, actual, isStrict: call.FullName!.Contains("trict", StringComparison.Ordinal)), call.Place, TestStyle.NodeAssert);
            return ConstantValue.Null;
        }

        var word = parts.LastOrDefault(part => part is not ("only" or "skip" or "concurrent" or "sequential" or "each" or "for"));
        if (!log.IsAudit && !call.Interpreter.Sources.UsesLibrary(call.Interpreter.File))
        {
            return null;
        }

        return parts is [.., "each" or "for"] && word is "describe" or "it" or "test"
            ? new LibraryFunction(named => Declare(word, named, call[0] is ListValue { Items.Count: > 0 } table ? table.Items : [new UnknownValue()], spreads: parts[^1] == "each") ?? ConstantValue.Null)
            : Declare(word, call, null, spreads: false);
    }

    public override void Finish(Interpreter interpreter)
    {
        foreach (var (test, arguments, suite) in log.RunsTests ? _tests.ToArray() : [])
        {
            log.Run(interpreter, test, () =>
            {
                foreach (var hook in suite.Hooks.Where(hook => hook.Scope.Module == test.Scope.Module))
                {
                    interpreter.Apply(hook);
                }

                interpreter.Apply(test, arguments);
            });
        }
    }

    private Symbolic NodeAssertion(Invocation call, Symbolic actual, bool isStrict)
    {
        var name = call.Name.Replace("Strict", "", StringComparison.Ordinal).Replace("strict", "", StringComparison.Ordinal).ToLowerInvariant();
        var (expected, probes) = (call[1] ?? new UnknownValue(), log.Probes(call.Interpreter));
        var other = isStrict || expected is not (TextValue or ConstantValue { Integer: not null }) || actual is ClaimValue ? expected : new MatcherValue(Lenses.Converted(probes.Expected(expected)));
        return name switch
        {
            "ok" or "" or "assert" or "assert/" => actual,
            "equal" or "deepequal" => new ClaimValue("==", actual, other) { Place = call.Arguments[^1].Place },
            "notequal" or "notdeepequal" => new ClaimValue("!=", actual, other) { Place = call.Arguments[^1].Place },
            "partialdeepequal" => MatcherValue.Meets(actual, probes.Expected(expected, isWhole: false, call.Place)),
            "match" when call.Arguments.Count > 1 => MatcherValue.Meets(actual, RegexLiteral.In(call.Arguments[1]) ?? TextLike.Matching(null)),
            _ => MatcherValue.Meets(actual, new Unreadable()),
        };
    }

    private ConstantValue? Declare(string? word, Invocation call, List<Symbolic>? rows, bool spreads)
    {
        if (word is not ("describe" or "context" or "suite" or "it" or "test" or "beforeAll" or "beforeEach" or "before")
            || call.Arguments.Select(argument => argument.Value).OfType<FunctionValue>().FirstOrDefault() is not { } body)
        {
            return null;
        }

        foreach (var arguments in rows?.Take(MostRows).Select(Symbolic[] (row) => spreads && row is ListValue cells ? [.. cells.Items] : [row]) ?? [[]])
        {
            if (word is "it" or "test")
            {
                _tests.Add((body, arguments, _suite));
            }
            else if (word.StartsWith("before", StringComparison.Ordinal))
            {
                _suite.Own.Add(body);
            }
            else
            {
                _suite = new Suite(_suite);
                call.Interpreter.Apply(body, arguments);
                _suite = _suite.Outer!;
            }
        }

        return ConstantValue.Null;
    }

    private sealed class Suite(Suite? outer)
    {
        public Suite? Outer { get; } = outer;

        public List<FunctionValue> Own { get; } = [];

        public IEnumerable<FunctionValue> Hooks => (Outer?.Hooks ?? []).Concat(Own);
    }
}
