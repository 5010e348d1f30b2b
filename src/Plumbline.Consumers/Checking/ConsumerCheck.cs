using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Consumers, held against one contract.</summary>
internal sealed class ConsumerCheck
{
    private ConsumerCheck(HeldContract held, IReadOnlyList<Consumer> consumers) => (Held, Consumers) = (held, consumers);

    public HeldContract Held { get; }

    public IReadOnlyList<Consumer> Consumers { get; }

    /// <summary>Every call of every consumer, skipped ones too.</summary>
    public List<CallMatch> Matches { get; } = [];

    /// <summary>Each once for its place and operation. Skipped calls are among them, as notes.</summary>
    public List<Problem> Problems { get; } = [];

    /// <summary>The calls that have an error, also where another call's problem stands for it.</summary>
    public HashSet<CallMatch> Broken { get; } = [];

    /// <summary>The operations that no call reaches, or may reach.</summary>
    public IEnumerable<Operation> Unused => Held.Contract.Operations
        .ExceptBy(Matches.SelectMany(match => match.Operation is { } operation ? [operation] : match.Kind == MatchKind.Unresolved ? match.Candidates : []).Select(Declaration), Declaration);

    /// <summary>A server's route that takes any method is used if one of them is.</summary>
    private object Declaration(Operation operation) => Held.Basis == Basis.Routes ? operation.Key.Document : operation;

    public static ConsumerCheck Run(Contract contract, IReadOnlyList<Consumer> consumers, CancellationToken cancellation = default) =>
        Run(new HeldContract(contract), consumers, cancellation);

    public static ConsumerCheck Run(HeldContract held, IReadOnlyList<Consumer> consumers, CancellationToken cancellation = default)
    {
        var (check, calls, problems) = (new ConsumerCheck(held, consumers), new CallCheck(held), new List<Problem>());
        foreach (var consumer in consumers)
        {
            var reads = new ReadCheck(held);
            foreach (var match in CallMatcher.Match(held, consumer, cancellation))
            {
                cancellation.ThrowIfCancellationRequested();
                check.Matches.Add(match);
                problems.AddRange(calls.Of(match));
                foreach (var call in match.Operation is null || held.Basis == Basis.Routes ? [] : match.Calls)
                {
                    var conflicting = new HashSet<FieldPath>();
                    problems.AddRange(RequestProblems(held, match, call));
                    problems.AddRange(UseCheck.Of(held, match, call, conflicting));
                    reads.Add(match, call, conflicting);
                }
            }

            problems.AddRange(reads.Finish());
        }

        problems.AddRange(Disagreements.Among(held, check.Matches));
        check.Broken.UnionWith(problems.Where(problem => problem.Severity == Severity.Error).Select(problem => problem.Match));

        // What a function fails to send whatever it is given, as when its parameter's type lacks the field, is not its callers' mistake.
        var neverSent = problems.Where(problem => problem is { Rule: ConsumerRules.RequiredNotSent, Pointer: not null, Call.IsSpokenFor: true }).Select(problem => (problem.Match, problem.Pointer)).ToHashSet();
        problems.RemoveAll(problem => problem is { Rule: ConsumerRules.RequiredNotSent, Call.IsSpokenFor: false } && neverSent.Contains((problem.Match, problem.Pointer)));
        check.Problems.AddRange(problems.OrderByDescending(problem => problem.Severity).DistinctBy(KeyOf));
        return check;
    }

    // Each spelling of a name needs its own fix, while the uses of one value on one line are one mistake.
    private static (Consumer, string, Operation?, string?, string?, Place, SourceLocation?) KeyOf(Problem problem) => (
        problem.Consumer,
        problem.Rule == ConsumerRules.NoSuchOptionalField ? ConsumerRules.NoSuchField : problem.Rule,
        problem.Operation,
        problem.Operation is null ? problem.Message : problem.Part,
        problem.Pointer,
        problem.Rule is ConsumerRules.UnguardedField or ConsumerRules.TypeConflict ? default : problem.Place,
        problem.Rule is ConsumerRules.UnguardedField or ConsumerRules.TypeConflict ? problem.Place.Location with { Column = 0 } : null);

    public static IEnumerable<Problem> RequestProblems(HeldContract held, CallMatch match, ApiCall call)
    {
        var faults = call.ExpectedStatus >= 400 ? [] : new ParameterCheck(held, match.Operation!).Of(call, match.Url.HidesQuery).Concat(SentBodyCheck.Of(held, match.Operation!, call));

        // Recorded requests show one way that works, not what the server refuses.
        return (held.Basis == Basis.Recorded ? faults.Select(AsRecorded).OfType<SentFault>() : faults)
            .Select(fault => new Problem(fault.Rule, fault.Severity, fault.Message, fault.Place.Exists ? fault.Place : match.Site, match)
            {
                Call = call,
                Part = fault.Part,
                Pointer = fault.Pointer,
                Name = fault.Name,
                NewName = fault.NewName,
                Evidence = fault.Evidence,
                Advice = fault is { Place.Exists: true, Name: not { Form: NameForm.Declared } } ? CallBehind(fault.Place, match.Site) : null,
            });
    }

    /// <summary>A request may be put together far from the call that it breaks. A declared type serves many calls, so it names none.</summary>
    private static string? CallBehind(Place fault, Place call) =>
        call.File is not null && call.Location is var at && (fault.File != call.File || fault.Location.Line != at.Line) ? $"It affects the call at {at.File}:{at.Line}." : null;

    private static SentFault? AsRecorded(SentFault fault) => fault.Rule switch
    {
        ConsumerRules.RequiredNotSent => fault with { Severity = Severity.Warning, Message = fault.Message.Replace("required ", "", StringComparison.Ordinal) + ", though every recorded request has it" },
        ConsumerRules.NoSuchParameter when fault.NewName is not null => fault with { Severity = Severity.Warning },
        ConsumerRules.TypeConflict when fault.Pointer is not null => fault with { Severity = Severity.Warning },
        _ => null,
    };
}
