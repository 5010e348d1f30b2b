using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Mock;

/// <summary>Draws delays and injected faults, in the same order for a seed. Thread-safe.</summary>
internal sealed class Chance(MockOptions options)
{
    private readonly Choices _choices = new((ulong)(options.Seed ?? Random.Shared.NextInt64()));

    public static bool Applies(InjectedFault fault, Operation operation) => fault.Operation is not { } name || name == operation.OperationId
        || (name.Split(' ', 2, StringSplitOptions.TrimEntries) is [var method, var path] && method.Equals(operation.Method, StringComparison.OrdinalIgnoreCase)
            && Route.Outline(path) == Route.Outline(operation.Path));

    public TimeSpan NextDelay() => options.LongestDelay is { } longest ? options.Delay + ((longest - options.Delay) * Next()) : options.Delay;

    public int? NextFault(Operation operation) =>
        options.Faults.Count == 0 ? null : options.Faults.FirstOrDefault(fault => Applies(fault, operation) && Next() < fault.Rate)?.Status;

    private double Next()
    {
        lock (_choices)
        {
            return _choices.NextFraction();
        }
    }
}
