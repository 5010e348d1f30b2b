namespace Plumbline.Consumers;

/// <summary>Runs tests as their frameworks would, and keeps what they assert of replies.</summary>
/// <param name="isAudit">False where only the tests' calls are wanted, and which of those are meant to be refused.</param>
internal sealed class TestLog(bool isAudit)
{
    private const int MostShared = 8;

    private Probes? _probes;
    private ModuleValue? _module;
    private List<ApiCall> _before = [];
    private int _tests;
    private bool _isRunning;

    public bool IsAudit => isAudit;

    public List<Assertion> Assertions { get; } = [];

    /// <summary>The assertions on a status whose request we did not see, as when a helper that we do not have sends it.</summary>
    public List<Place> Untraced { get; } = [];

    /// <summary>Whether a client that only tests use was made. Without one, running the tests would show no call that is not known.</summary>
    public bool HasTestClient { get; set; }

    public bool RunsTests => isAudit || HasTestClient;

    public Probes Probes(Interpreter interpreter) => _probes ??= new Probes(interpreter);

    public void Run(Interpreter interpreter, FunctionValue test, Action calls)
    {
        (_tests, _isRunning, _probes) = (_tests + 1, true, null);
        _before = test.Scope.Module == _module ? _before : [];
        _module = test.Scope.Module;
        interpreter.Rehearse(test, () =>
        {
            calls();
            _before.AddRange(interpreter.Sent.Select(reply => reply.Call).Where(call => call.Method == "POST" && call.ExpectedStatus is null));
        });
        _isRunning = false;
    }

    /// <summary>Notes that a condition is asserted.</summary>
    public void Assert(Interpreter interpreter, Symbolic condition, Place place, TestStyle style)
    {
        if (_isRunning && condition is ClaimValue { Operator: "==", Right: { } right } claim && (IsUntraced(claim.Left, right) || IsUntraced(right, claim.Left)))
        {
            Untraced.Add(place);
        }

        foreach (var demand in new Conditions(interpreter, Probes(interpreter), place).Of(condition))
        {
            if (_isRunning && isAudit)
            {
                Assertions.Add(new(demand.Reply.Call, demand.Part, demand.Expected, SiteOf(interpreter.Frame, demand.Given) ?? place, style)
                {
                    Test = _tests,
                    MayStartAtData = Supertest.ReadsData(demand.Reply),
                    Outcome = interpreter.Facts.OutcomeOf(demand.Reply),
                    Earlier = EarlierThan(demand.Reply, interpreter),
                });
            }

            if (demand.Part == ReplyPart.Status && StatusJudge.Meeting(demand.Expected) is [var least, ..] statuses)
            {
                demand.Reply.Call.ExpectedStatus ??= least >= 400 ? least : null;
                interpreter.Assume(new ClaimValue("in", new StatusValue(demand.Reply), new ListValue(statuses.Select(ConstantValue.Of))));
            }
        }

        // An assertion that a field is there guards later ones. Any other must not hide what they assume.
        if (!isAudit || condition is PayloadValue or ClaimValue { Operator: "in", Right: PayloadValue } or ClaimValue { Operator: "!=", Right: ConstantValue { Kind: Schema.Kinds.Null } })
        {
            interpreter.Assume(condition);
        }
        else if (condition is ClaimValue { Operator: "==", Left: PayloadValue field, Right: MatcherValue { Expected: Present or Not { Inner: OfKind { Kinds: Schema.Kinds.Null } } } })
        {
            interpreter.Assume(field);
        }
    }

    private static bool IsUntraced(Symbolic actual, Symbolic expected) => expected is ConstantValue { Integer: >= 100 and < 600 }
        && Prose.Plain((actual as UnknownValue)?.Name?.Split('.')[^1] ?? "") is "status" or "statuscode";

    /// <summary>In Jest, a test that starts with an id that it does not know has it from a test before.</summary>
    private List<ApiCall> EarlierThan(ReplyValue reply, Interpreter interpreter) =>
        interpreter.Sent.Where(other => other != reply).Select(other => other.Call).Distinct().ToList() is var own && own.Count == 0
        && interpreter.File.Language == Language.JavaScript && reply.Call.Url.Skip(1).Any(piece => piece.Text is null) ? [.. _before.TakeLast(MostShared)] : own;

    /// <summary>Where a function of the test's own is told what to expect, the assumption is its caller's.</summary>
    private static Place? SiteOf(Frame? frame, Symbolic? given) => frame is null || given is null ? null
        : SiteOf(frame.Caller, given) ?? (frame.Site.Exists && frame.Arguments.Any(argument => argument.Value == given && given is not ConstantValue { Kind: Schema.Kinds.Null }) ? frame.Site : null);
}
