using Plumbline.Pact;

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
        var (consumers, pacts) = (new List<Consumer>(), new PactConsumers());
        var loose = LooseSources.Read(found.Where(files => !files.IsFolder).SelectMany(files => files.Sources), cancellation);
        foreach (var files in found)
        {
            if (files is { IsFolder: false, Sources: [var file] })
            {
                consumers.AddRange(loose.TryGetValue(file, out var own) ? [own] : []);
                continue;
            }

            var consumer = new Consumer(files.Path);
            consumer.SkippedFiles.AddRange(files.Skipped);
            SourceAnalysis.Read(consumer, files.Sources, ClientLibraries.All(), cancellation);
            var named = files.Recordings.Select(recording => ReadRecording(recording, consumer, pacts, files.IsFolder, cancellation)).OfType<Consumer>().ToList();
            if (named.Count == 0 || consumer.Calls.Count + consumer.SkippedFiles.Count > 0)
            {
                consumers.Add(consumer);
            }

            consumers.AddRange(named);
        }

        return [.. consumers.Distinct()];
    }

    /// <summary>Gives a pact's consumer. The calls of other recordings are those of the path.</summary>
    private static Consumer? ReadRecording(RecordingFile recording, Consumer ofPath, PactConsumers pacts, bool mayBeSkipped, CancellationToken cancellation)
    {
        try
        {
            switch (recording.Kind)
            {
                case RecordingKind.Pact:
                    return pacts.Add(PactReader.Read(recording.Document.Root), recording.Name);
                case RecordingKind.Har:
                    HarCalls.Read(recording.Document, ofPath, cancellation);
                    break;
                default:
                    new FlowCalls(recording.Document.Root, ofPath).Read();
                    break;
            }
        }
        catch (PlumblineException fault)
        {
            ofPath.SkippedFiles.Add(mayBeSkipped ? RecordingFile.Skipping(recording.Name, fault) : throw RecordingFile.Discreet(fault));
        }

        return null;
    }
}
