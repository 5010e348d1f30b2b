using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Which consumers work with which versions of a contract: <c>plumb matrix</c>.</summary>
public sealed class VersionMatrix
{
    private VersionMatrix(IReadOnlyList<MatrixCell> cells, Report report) => (Cells, Report) = (cells, report);

    /// <summary>Consumer by consumer, from the oldest version to the newest.</summary>
    public IReadOnlyList<MatrixCell> Cells { get; }

    /// <summary>The table, the reasons and the deprecations. Only what fails with the newest version is an error.</summary>
    public Report Report { get; }

    /// <summary>Holds each consumer against each version.</summary>
    /// <param name="contracts">They are ordered by their versions where all are semantic, and otherwise taken as oldest first.</param>
    /// <param name="paths">One for each consumer: a folder, a source file, a pact, a HAR file or an Arazzo flow.</param>
    /// <param name="options">How to read and report.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <exception cref="PlumblineException">There is no contract or no path, or one cannot be read.</exception>
    public static VersionMatrix Of(IReadOnlyList<Input> contracts, IReadOnlyList<string> paths, ConsumerOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(contracts);
        ArgumentNullException.ThrowIfNull(paths);
        options ??= new();
        if (contracts.Count == 0 || paths.Count == 0)
        {
            throw new PlumblineException($"a matrix needs at least one {(contracts.Count == 0 ? "contract" : "consumer: a folder, a source file, a pact, a HAR file or an Arazzo flow")}");
        }

        var opened = InOrder([.. contracts.DistinctBy(input => input.Name).Select(input => (input.Name, ContractOpener.Open(input, options.Reading, cancellationToken)))]);
        var consumers = ConsumerLoader.Load(paths, cancellationToken, options.HttpClient);

        // Alone, a version cannot tell a call that it lacks from a call to another service.
        var ours = opened.SelectMany(version => consumers.SelectMany(consumer => CallMatcher.Match(version.Held, consumer, cancellationToken)))
            .Where(match => match.Operation is not null).SelectMany(match => match.Calls).ToList();
        opened.ForEach(version => version.Held.KnownCalls.UnionWith(ours));
        var areNumbered = opened.Where(version => version.Held.Basis == Basis.Stated).Select(version => version.Held.Contract.Version).OfType<string>().Distinct().Count() == opened.Count;
        var versions = opened.ConvertAll(version =>
            new MatrixVersion(areNumbered ? version.Held.Contract.Version! : version.Name, ConsumerCheck.Run(version.Held, consumers, cancellationToken)));
        var report = new MatrixReport(versions, options.Report);
        return new VersionMatrix(report.Cells, report.Build());
    }

    /// <summary>Tells a contract from a consumer, by its content.</summary>
    /// <param name="path">A folder, or anything that <see cref="Input.From"/> takes.</param>
    /// <param name="httpClient">Fetches a path that is a URL.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="PlumblineException">It cannot be read, or is neither.</exception>
    public static bool IsContract(string path, HttpClient? httpClient = null, CancellationToken cancellationToken = default)
    {
        if (Directory.Exists(path) || SourceFile.LanguageOf(path) is not null)
        {
            return false;
        }

        try
        {
            var input = Input.From(path, httpClient);
            var document = ContractReader.Open(input, cancellationToken);
            return RecordingFile.KindOf(document) is null && (Contract.IsContract(document)
                ? true
                : throw new PlumblineException($"{input.Name}: this is neither a contract nor a consumer: expected OpenAPI or CTR, or a folder, source code, a pact, a HAR file or an Arazzo flow"));
        }
        catch (PlumblineException fault) when (fault.Location is not null)
        {
            throw RecordingFile.Discreet(fault);
        }
    }

    // A shell lists v10 before v2.
    private static List<(string Name, HeldContract Held)> InOrder(List<(string Name, HeldContract Held)> versions) =>
        versions.Exists(version => version.Held.Basis != Basis.Stated || SemanticVersion.Parse(version.Held.Contract.Version) is null) ? versions
        : [.. versions.OrderBy(version => SemanticVersion.Parse(version.Held.Contract.Version)!,
            Comparer<SemanticVersion>.Create((one, other) => one.IsAtLeast(other).CompareTo(other.IsAtLeast(one))))];
}
