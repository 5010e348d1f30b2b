namespace Plumbline.Consumers;

/// <summary>Mends the mistakes in consumers' source whose remedy is certain: <c>plumb consumers --fix</c>.</summary>
public static class ConsumerFixer
{
    /// <summary>Works out the fixes. It writes nothing: see <see cref="ConsumerFixes.Save"/>.</summary>
    /// <inheritdoc cref="ConsumerChecker.Check"/>
    public static ConsumerFixes Fix(Input contract, IReadOnlyList<string> paths, ConsumerOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var held = ContractOpener.Open(contract, options.Reading, cancellationToken, options.Url);
        var start = new Workspace(held, SourceFinder.Find(paths, cancellationToken, options.HttpClient), cancellationToken);
        return new ConsumerFixes(start, new FixRun(start, options.Report, file => new FileInfo(file.FullPath) is { Exists: true, IsReadOnly: false }).Run(), options.Report);
    }
}
