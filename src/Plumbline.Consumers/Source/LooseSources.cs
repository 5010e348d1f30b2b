namespace Plumbline.Consumers;

/// <summary>
/// Source files that the user named one by one, as a shell's <c>src/*.ts</c> does. They may import each other, so they are
/// followed together. Each is a consumer of its own, unless a call runs through several.
/// </summary>
internal static class LooseSources
{
    /// <summary>The consumer of each file. One that only lies beside a consumer, as a file of types does, has none.</summary>
    public static Dictionary<SourceFile, Consumer> Read(IEnumerable<SourceFile> files, CancellationToken cancellation)
    {
        var consumers = new Dictionary<SourceFile, Consumer>();
        foreach (var together in files.GroupBy(file => (file.Language, ImportsByFile(file) ? "" : FolderOf(file))).SelectMany(alike => ProgramsIn([.. alike])))
        {
            var all = new Consumer("");
            SourceAnalysis.Read(all, together, ClientLibraries.All(), cancellation);
            var groups = together.ToDictionary(file => file, file => new List<SourceFile> { file });
            foreach (var call in all.Calls)
            {
                foreach (var other in call.Callers.Concat(call.Reads.Select(read => read.Name.Place)).Select(place => place.File).OfType<SourceFile>())
                {
                    var (kept, joined) = (groups[call.Site.File!], groups[other]);
                    joined.ForEach(file => groups[file] = kept);
                    kept.AddRange(joined == kept ? [] : joined);
                }
            }

            var calling = all.Calls.Select(call => FolderOf(call.Site.File!)).ToHashSet();
            foreach (var group in together.GroupBy(file => groups[file]))
            {
                var consumer = new Consumer(group.First().Name + (group.Key.Count > 1 ? $" and {Wording.Counted(group.Key.Count - 1, "other file")}" : ""));
                consumer.Calls.AddRange(all.Calls.Where(call => groups[call.Site.File!] == group.Key));
                consumer.AssignedFields.UnionWith(all.AssignedFields);
                consumer.SkippedFiles.AddRange(all.SkippedFiles.Where(skipped => group.Any(file => file.Name == skipped.Location.File)));
                foreach (var file in group.Where(file => consumer.Calls.Count + consumer.SkippedFiles.Count > 0 || !calling.Contains(FolderOf(file))))
                {
                    consumers[file] = consumer;
                }
            }
        }

        return consumers;
    }

    private static bool ImportsByFile(SourceFile file) => file.Language is Language.JavaScript or Language.Python;

    /// <summary>Where a folder's names are shared, files that declare the same one are not of one program.</summary>
    private static IEnumerable<SourceFile[]> ProgramsIn(SourceFile[] files) =>
        files.Length > 1 && !ImportsByFile(files[0]) && files.SelectMany(NamesIn).CountBy(name => name).Any(count => count.Value > 1) ? files.Chunk(1) : [files];

    private static IEnumerable<string> NamesIn(SourceFile file)
    {
        try
        {
            return Parsers.Parse(file).Body.Select(part => part switch { ClassSyntax type => type.Name, FunctionSyntax { Receiver: null, Name: not "init" } function => function.Name, _ => null })
                .OfType<string>().Distinct();
        }
        catch (SyntaxException)
        {
            // The analysis lists it, if it matters.
            return [];
        }
    }

    private static string? FolderOf(SourceFile file) => Path.GetDirectoryName(file.FullPath);
}
