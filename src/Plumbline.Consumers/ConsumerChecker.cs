namespace Plumbline.Consumers;

/// <summary>Finds what an API's clients rely on, and holds it against the contract: <c>plumb consumers</c>.</summary>
public static class ConsumerChecker
{
    /// <summary>The ids of the rules that its findings have.</summary>
    public static IReadOnlyCollection<string> Rules => ConsumerRules.All;

    /// <summary>Reports each place in the consumers that the contract does not bear out.</summary>
    /// <param name="contract">An OpenAPI or CTR contract; or a HAR file, the folder of a drift store, or a server's source.</param>
    /// <param name="paths">One for each consumer: a folder, a source file, a pact, a HAR file or an Arazzo flow.</param>
    /// <param name="options">How to read and report.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <exception cref="PlumblineException">The contract or a path cannot be read.</exception>
    public static Report Check(Input contract, IReadOnlyList<string> paths, ConsumerOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var held = ContractOpener.Open(contract, options.Reading, cancellationToken, options.Url);
        var check = ConsumerCheck.Run(held, ConsumerLoader.Load(paths, cancellationToken, options.HttpClient), cancellationToken);
        return ConsumerReport.Of(check, options.Report).Build();
    }
}
