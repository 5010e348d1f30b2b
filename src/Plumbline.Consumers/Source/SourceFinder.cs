namespace Plumbline.Consumers;

/// <summary>What one of the user's paths holds.</summary>
/// <param name="Path">As the user gave it.</param>
/// <param name="IsFolder">False where it names one file.</param>
internal sealed record FoundFiles(string Path, bool IsFolder)
{
    public List<SourceFile> Sources { get; } = [];

    public List<RecordingFile> Recordings { get; } = [];

    public List<SkippedFile> Skipped { get; } = [];
}

/// <summary>Finds and reads the source files and recordings that paths lead to.</summary>
internal sealed class SourceFinder
{
    private const int MostSourceBytes = 16 * 1024 * 1024;

    private readonly HashSet<string> _taken = [];
    private readonly HttpClient? _httpClient;
    private readonly CancellationToken _cancellation;

    private SourceFinder(HttpClient? httpClient, CancellationToken cancellation) => (_httpClient, _cancellation) = (httpClient, cancellation);

    /// <summary>Each file is found once, under the outermost path that leads to it. A path that adds nothing to another is left out.</summary>
    /// <param name="paths">Folders, files, or anything else that <see cref="Input.From"/> takes.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <param name="httpClient">Fetches a path that is a URL.</param>
    /// <exception cref="PlumblineException">A path cannot be read, or names a file that is neither source nor a recording.</exception>
    public static List<FoundFiles> Find(IReadOnlyList<string> paths, CancellationToken cancellation, HttpClient? httpClient = null)
    {
        var finder = new SourceFinder(httpClient, cancellation);
        var real = paths.Select(path => Path.Exists(path) ? FolderWalk.RealPathOf(path) : path).ToList();
        var found = new FoundFiles?[paths.Count];
        foreach (var i in Enumerable.Range(0, paths.Count).OrderBy(i => real[i].Length))
        {
            found[i] = Directory.Exists(paths[i]) ? finder.InFolder(paths[i], real[i]) : finder._taken.Add(real[i]) ? finder.Named(paths[i]) : null;
        }

        return [.. found.OfType<FoundFiles>()];
    }

    /// <summary>The system's own messages hold absolute paths.</summary>
    public static string CauseOf(Exception error) => error switch
    {
        UnauthorizedAccessException => "permission denied",
        FileNotFoundException or DirectoryNotFoundException => "it is gone, or its name is not valid text",
        PathTooLongException => "its path is too long",
        _ => error.Message,
    };

    private static bool IsWanted(string name) => SourceFile.LanguageOf(name) is null
        ? RecordingFile.MayBeNamed(name)
        : !Path.GetFileNameWithoutExtension(name.AsSpan()).EndsWith(".min", StringComparison.Ordinal);

    private static bool IsMinified(SourceFile file) => file.Language == Language.JavaScript && file.Utf8.Count > 4096
        && file.Utf8.Count / (file.Utf8.AsSpan().Count((byte)'\n') + file.Utf8.AsSpan().Count((byte)'\r') + 1) > 500
        && file.Utf8.AsSpan().Count((byte)'(') > file.Utf8.Count / 200;

    private static void Skip(FoundFiles into, string name, string reason) => into.Skipped.Add(new SkippedFile(new SourceLocation(name, 1, 1), reason));

    private static void Add(FoundFiles into, SourceFile source)
    {
        var reason = TextDecoding.IsBinary(source.Utf8) ? "it is not text" : into.IsFolder && IsMinified(source) ? "it is minified; name it to have it read" : null;
        if (reason is null)
        {
            into.Sources.Add(source);
        }
        else
        {
            Skip(into, source.Name, reason);
        }
    }

    private FoundFiles Named(string path)
    {
        var input = Input.From(path, _httpClient);
        var found = new FoundFiles(input.Name.Replace(Path.DirectorySeparatorChar, '/'), IsFolder: false);
        if (SourceFile.LanguageOf(path) is { } language)
        {
            Add(found, new SourceFile(found.Path, language, input.ReadBytes(_cancellation)));
        }
        else
        {
            found.Recordings.Add(RecordingFile.Named(input, _cancellation));
        }

        return found;
    }

    private FoundFiles? InFolder(string path, string realPath)
    {
        if (!_taken.Add(realPath))
        {
            return null;
        }

        var shown = path.Replace(Path.DirectorySeparatorChar, '/');
        var found = new FoundFiles(shown.Length > 1 ? shown.TrimEnd('/') : shown, IsFolder: true);
        var files = new FolderWalk(IsWanted, found.Skipped, _cancellation).FilesIn(path);
        found.Skipped.RemoveAll(skipped => !_taken.Add("skipped " + Path.GetFullPath(skipped.Location.File)));
        var fresh = files.FindAll(file => _taken.Add(file.RealPath));

        // Pipes and devices have no length either, and might never end.
        foreach (var file in fresh.Where(file => file.Length > 0))
        {
            _cancellation.ThrowIfCancellationRequested();
            Read(file, found);
        }

        return fresh.Count == 0 && files.Count > 0 && found.Skipped.Count == 0 ? null : found;
    }

    private void Read(WalkedFile file, FoundFiles into)
    {
        try
        {
            if (SourceFile.LanguageOf(file.Name) is not { } language)
            {
                into.Recordings.AddRange(RecordingFile.Recognise(file, _cancellation) is { } recording ? [recording] : []);
            }
            else if (file.Length > MostSourceBytes)
            {
                Skip(into, file.Name, $"it is over {MostSourceBytes >> 20} MB; name it to have it read");
            }
            else
            {
                Add(into, new SourceFile(file.Name, language, File.ReadAllBytes(file.RealPath)));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Skip(into, file.Name, $"it cannot be read: {CauseOf(error)}");
        }
        catch (PlumblineException fault)
        {
            into.Skipped.Add(RecordingFile.Skipping(file.Name, fault));
        }
    }
}
