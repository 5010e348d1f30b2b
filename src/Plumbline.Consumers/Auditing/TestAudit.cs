using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Finds the assertions of API tests that go past the contract: <c>plumb audit</c>.</summary>
public static class TestAudit
{
    /// <summary>The ids of the rules that its findings have.</summary>
    public static IReadOnlyCollection<string> Rules { get; } = [.. AuditRule.All.Select(rule => rule.Id), AuditReport.NoTests, AuditReport.SkippedAssertion];

    /// <summary>Classes each assertion on a response, and lists the gaps in the contract that the tests reveal.</summary>
    /// <param name="contract">An OpenAPI or CTR contract.</param>
    /// <param name="paths">Folders, files of pytest, Jest, Vitest or xunit, Arazzo flows and pacts.</param>
    /// <param name="options">How findings are graded, and how many are listed.</param>
    /// <param name="cancellationToken">Stops the audit.</param>
    /// <exception cref="PlumblineException">A path cannot be read, or the contract has no HTTP operations.</exception>
    public static Report Run(Contract contract, IReadOnlyList<string> paths, ReportOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(contract);
        var (held, report, consumer) = (new HeldContract(contract.RequireHttp("held against tests")), new AuditReport(options), new Consumer("tests"));

        // Tests lean on fixtures and helpers in other files, so all the paths are read as one.
        var log = TestLoader.Read(SourceFinder.Find(paths, cancellationToken), consumer, cancellationToken);
        consumer.Calls.ForEach(call => call.IsSpokenFor = false);

        // Each class of tests has a client of its own, which goes to the API under test however few calls it makes.
        held.KnownCalls.UnionWith(consumer.Calls.Where(call => call.Url is [{ Text: null, Name: { } name }, ..] && name.Contains("client", StringComparison.OrdinalIgnoreCase)));
        consumer.SkippedFiles.ForEach(report.Skip);
        var matches = CallMatcher.Match(held, consumer, cancellationToken).SelectMany(match => match.Calls.Select(call => (call, match))).ToDictionary();
        var provers = new Dictionary<object, Prover>();
        Prover ProverOf(Shape shape) => (shape.Roots is [var only] ? only : (object)shape) is var key && provers.TryGetValue(key, out var known) ? known : provers[key] = new Prover(shape);

        foreach (var reply in log.Assertions.GroupBy(assertion => (assertion.Call, assertion.Test)))
        {
            var match = matches[reply.Key.Call];
            var operation = match.Operation ?? RefusedOperation(contract, match);
            var audit = operation is null ? null : new CallAudit(new TestCall(reply.Key.Call, operation), [.. reply], call => matches.GetValueOrDefault(call)?.Operation, ProverOf);
            foreach (var assertion in reply)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (audit?.Judge(assertion) is { } verdicts)
                {
                    report.Add(assertion, operation!.Name, verdicts);
                }
                else if (audit is null && !match.IsSkipped && !UnseenClients.IsGuess(assertion.Call) && assertion == reply.First())
                {
                    report.Add(assertion, match.Shown, [new(AuditRule.Operation, [], $"the test expects a reply to {match.Shown}") { Change = "document the operation" }]);
                }
                else
                {
                    report.Skip(assertion, audit is not null ? "what it expects cannot be known, or the contract has nothing to hold it against" : $"{match.Shown}: {match.Reason ?? "the contract has no such operation"}");
                }
            }
        }

        log.Untraced.ForEach(place => report.Skip(place.Location, "the request that it is about is sent by code that is not among the paths, or cannot be followed"));
        return report.Build(paths);
    }

    /// <summary>A test may put a value of the wrong type in a path, to see it refused.</summary>
    private static Operation? RefusedOperation(Contract contract, CallMatch match)
    {
        var segments = match.Url.Segments.Skip(match.BaseLength).Select(segment => segment.Text).ToList();
        return match is { Kind: not MatchKind.OtherService, IsNear: true, Call.ExpectedStatus: >= 400 } && contract.Operations.Where(operation => operation.Method == match.Call.Method
            && operation.Path.Trim('/').Split('/') is var template && template.Length == segments.Count
            && template.Zip(segments).All(pair => pair.First == pair.Second || pair.First is ['{', .., '}'])).ToList() is [var only] ? only : null;
    }
}
