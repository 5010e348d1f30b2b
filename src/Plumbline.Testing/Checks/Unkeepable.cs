using System.Collections.Concurrent;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Finds the operations whose contract no API could keep, so that the blame goes to the contract. Thread-safe.</summary>
internal sealed class Unkeepable
{
    private readonly ConcurrentDictionary<Operation, Failure?> _flaws = [];

    /// <summary>A warning that names the flaw; null when some successful response would do.</summary>
    public Failure? FlawOf(Operation operation) => _flaws.GetOrAdd(operation, Find);

    private static Failure? Find(Operation operation)
    {
        var successes = operation.Responses.Where(response => response.IsSuccess).ToList();
        var cause = operation.Responses is [_, ..] && operation.Responses.All(response => response.Status[0] == '1')
            ? "it lists only interim statuses, which end no exchange"
            : successes is [{ Content: [var first, ..] }, ..] && successes.All(response => response.Content.Count > 0 && response.Content.All(IsUnsatisfiable))
                ? $"in its response, {new Generator(first.Schema).NoValidValue().Cause}"
            : null;
        return cause is null ? null : new Failure(CheckNames.Status, "flaw", $"the contract has a flaw that no response can meet: {cause}")
        {
            Severity = Severity.Warning,
            Source = (successes.FirstOrDefault() ?? operation.Responses[0]).Key,
        };
    }

    private static bool IsUnsatisfiable(Representation entry) => new Generator(entry.Schema).IsUnsatisfiable;
}
