namespace Plumbline.Consumers;

/// <summary>Turns the user's paths into consumers: one for each path, and one for each consumer that pacts name.</summary>
internal static class ConsumerLoader
{
    /// <param name="paths">Folders, source files, pacts, HAR files and flows.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <param name="httpClient">Fetches a path that is a URL.</param>
    /// <exception cref="PlumblineException">A path cannot be read, or names a file that is no consumer.</exception>
    public static List<Consumer> Load(IReadOnlyList<string> paths, CancellationToken cancellation, HttpClient? httpClient = null) =>
        Load(SourceFinder.Find(paths, cancellation, httpClient), cancellation);

    public static List<Consumer> Load(IReadOnlyList<FoundFiles> found, CancellationToken cancellation)
    {
        var consumers = new List<Consumer>();
        foreach (var files in found)
        {
            var consumer = new Consumer(files.Path);
            consumer.SkippedFiles.AddRange(files.Skipped);
            ReadSources(consumer, files.Sources, cancellation);
            consumers.Add(consumer);
        }

        return consumers;
    }

    private static void ReadSources(Consumer into, IReadOnlyList<SourceFile> files, CancellationToken cancellation)
    {
        foreach (var file in files)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                Parsers.Parse(file);
            }
            catch (SyntaxException fault)
            {
                into.SkippedFiles.Add(new SkippedFile(fault.Location!, fault.Cause));
            }
        }
    }
}
