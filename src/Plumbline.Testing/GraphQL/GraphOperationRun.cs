using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Sends one root field's requests, and keeps one shrunk failure of each cause. For one thread at a time.</summary>
internal sealed class GraphOperationRun(GraphSchema schema, GraphTarget target, GraphArguments arguments, TestOptions options)
{
    private const int MostTimeouts = 3;
    private const int MostOpaqueShrinks = 6;
    private const int AttemptsPerExample = 3;

    private readonly GraphCases _cases = new(target, arguments);
    private readonly GraphChecker _checker = new(options);
    private readonly HashSet<string> _sent = [];
    private int _timeouts;
    private int _opaqueShrinks;

    public GraphTarget Target { get; } = target;

    public List<GraphFound> Found { get; } = [];

    /// <summary>The messages of errors that may have been meant or not, with how often each came.</summary>
    public OrderedDictionary<string, int> UnclearErrors { get; } = [];

    public bool HasSucceeded { get; private set; }

    /// <summary>The first valid request that did not succeed.</summary>
    public GraphExchange? FirstRefusal { get; private set; }

    public bool IsGivenUp => _timeouts >= MostTimeouts;

    public GraphCase Plain => _cases.Plain();

    /// <summary>The plain request and one for each type nearby, whose replies supply ids.</summary>
    public IEnumerable<GraphCase> Openings() => _cases.Selections().Take(Target.Kind == "query" ? 8 : 2).Prepend(Plain);

    public IEnumerable<GraphCase> CasesOf(Phases phase, long seed) => phase switch
    {
        Phases.Examples => options.Mode == TestMode.Negative ? [] : [Plain],
        Phases.Coverage => (options.Mode == TestMode.Negative ? [] : _cases.Selections().Concat(_cases.Variations()))
            .Concat(options.Mode == TestMode.Positive ? [] : new GraphFaults(arguments).Of(Plain)),
        _ => RandomCases(RandomDrafts.ChoicesFor(seed, Target.Operation.Name)),
    };

    /// <summary>Sends a request, and records what fails. Null for one that is not sent.</summary>
    public async ValueTask<GraphExchange?> TestAsync(GraphEndpoint endpoint, GraphCase testCase, bool mayRepeat, CancellationToken cancellation)
    {
        if (IsGivenUp || (!_sent.Add($"{testCase.IsCutShort}{testCase.ToRequest()}") && !mayRepeat)
            || await SendAsync(endpoint, testCase, cancellation).ConfigureAwait(false) is not var (exchange, failures))
        {
            return null;
        }

        Note(exchange);
        foreach (var failure in failures.Where(failure => IsNew(failure, testCase)))
        {
            var shrinker = new GraphShrinker(exchange, failure, simpler => SendAsync(endpoint, simpler, cancellation), (argument, field) => arguments.Ordinary(argument, field));
            try
            {
                await shrinker.RunAsync().ConfigureAwait(false);
            }
            finally
            {
                // What was found so far must not be lost with the run.
                Found.AddRange(Found.Exists(known => IdentityOf(known) == IdentityOf(shrinker.Best) && known.Failure.Rule == failure.Rule) ? [] : [shrinker.Best]);
            }
        }

        return exchange;
    }

    /// <summary>What tells a failure from the operation's others of its check. It holds no generated value.</summary>
    public string IdentityOf(GraphFound found) => !found.Failure.IsOpaque ? found.Failure.Identity
        : $"{found.Failure.Identity} {(found.Exchange.Case.Fault is null ? string.Join(' ', Suspects(found.Exchange.Case.Root)) : "invalid")}";

    /// <summary>The fields that a request selects below its root, without values, and the inputs whose values are not the ordinary ones.</summary>
    public IEnumerable<(GraphMember Member, Value Value)> Peculiarities(GraphPick pick) =>
        pick.Arguments.SelectMany(given => Peculiarities(pick.Field!.Arguments[given.Name], pick.Field, given.Value))
            .Concat(pick.Children.SelectMany(child => child.Field is { } field ? Peculiarities(child).Prepend((field, default)) : Peculiarities(child)));

    private IEnumerable<(GraphMember Member, Value Value)> Peculiarities(GraphMember input, GraphMember field, Value value)
    {
        IEnumerable<(GraphMember, Value)> Within(Value inner) => inner.Items.SelectMany(Within)
            .Concat(inner.Members.SelectMany(member => Peculiarities(input.Type.Named.Members[member.Name], field, member.Value)));

        return input.IsRequired && value == arguments.Ordinary(input, field) ? []
            : input.Type.Named.Kind == GraphKind.InputObject ? Within(value).DefaultIfEmpty((input, value))
            : [(input, value)];
    }

    private IEnumerable<string> Suspects(GraphPick root) => Peculiarities(root).Select(entry => entry.Member.Coordinate).Distinct().Order(StringComparer.Ordinal);

    // A 500 does not say what caused it, so a request counts as another cause only if it lacks something that each known one has.
    private bool IsNew(Failure failure, GraphCase testCase)
    {
        var known = Found.Where(found => found.Failure.Is(failure)).Select(found => found.Exchange.Case).ToList();
        return !failure.IsOpaque ? known.Count == 0
            : !known.Exists(other => other.Fault is not null ? testCase.Fault is not null
                : testCase.Fault is null && !Suspects(other.Root).Except(Suspects(testCase.Root)).Any()) && _opaqueShrinks++ < MostOpaqueShrinks;
    }

    private IEnumerable<GraphCase> RandomCases(Choices choices)
    {
        var faults = options.Mode == TestMode.Positive ? [] : new GraphFaults(arguments).Of(Plain).ToList();
        var before = _sent.Count;
        for (var attempts = 0L; _sent.Count - before < options.MaxExamples && attempts < (long)options.MaxExamples * AttemptsPerExample && !IsGivenUp; attempts++)
        {
            yield return faults.Count > 0 && (options.Mode == TestMode.Negative || choices.Chance(30)) ? choices.Pick(faults) : _cases.Random(choices);
        }
    }

    private async ValueTask<(GraphExchange, List<Failure>)?> SendAsync(GraphEndpoint endpoint, GraphCase testCase, CancellationToken cancellation)
    {
        if (!testCase.IsAsMeant(schema, out var call))
        {
            return null;
        }

        var body = testCase.ToRequest().ToString();
        var exchange = new GraphExchange(testCase, call, await endpoint.PostAsync(testCase.IsCutShort ? body[..^1] : body, Target.Operation, cancellation).ConfigureAwait(false));
        return (exchange, _checker.Check(exchange));
    }

    private void Note(GraphExchange exchange)
    {
        _timeouts += exchange.Response.TimedOut ? 1 : 0;
        if (exchange.Case.Fault is null)
        {
            HasSucceeded |= exchange.Succeeded;
            FirstRefusal ??= exchange.Succeeded ? null : exchange;
            foreach (var message in exchange.Errors.Where(error => GraphErrors.KindOf(error) == GraphErrorKind.Unclear).Select(GraphErrors.MessageOf).Distinct())
            {
                UnclearErrors[message] = UnclearErrors.GetValueOrDefault(message) + 1;
            }
        }
    }
}
