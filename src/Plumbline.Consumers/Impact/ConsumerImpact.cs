using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Tells whom each breaking change hits: <c>plumb breaking --consumers</c>.</summary>
public static class ConsumerImpact
{
    /// <summary>Options under which <see cref="BreakingChanges"/> gives each break its <see cref="Finding.Consumers"/>. The paths are read now, once.</summary>
    /// <param name="options">The other options.</param>
    /// <param name="paths">One for each consumer: a folder, a source file, a pact, a HAR file or an Arazzo flow.</param>
    /// <param name="httpClient">Fetches a path that is a URL.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="PlumblineException">A path cannot be read, or names a file that is no consumer.</exception>
    public static BreakingOptions WithConsumers(this BreakingOptions options, IReadOnlyList<string> paths, HttpClient? httpClient = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        var consumers = ConsumerLoader.Load(paths, cancellationToken, httpClient);
        return options with { Tracing = () => new ImpactTracer(consumers) };
    }
}
