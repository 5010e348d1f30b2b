namespace Plumbline.Monitor;

/// <summary>The size and time of each file that a catalog was read from, taken before it was read.</summary>
internal sealed class FileStamps
{
    private readonly Dictionary<string, (long Length, DateTime Written)> _stamps = [];
    private readonly HashSet<string> _referred = [];
    private readonly HashSet<string> _watched = [];

    public IReadOnlyCollection<string> Paths => [.. _stamps.Keys.Except(_watched)];

    public void Add(string path) => _stamps.TryAdd(Path.GetFullPath(path), StampOf(path));

    /// <summary>Adds a file that a check is built from, such as its schema.</summary>
    public void AddReferred(string path)
    {
        Add(path);
        _referred.Add(Path.GetFullPath(path));
    }

    /// <summary>Notes a file that a check reads at each run, whose changes need no reload.</summary>
    public void AddWatched(string path) => _watched.Add(Path.GetFullPath(path));

    public bool Has(string path) => Path.GetFullPath(path) is var full && (_stamps.ContainsKey(full) || _watched.Contains(full));

    public bool IsReferredTo(string path) => Path.GetFullPath(path) is var full && (_referred.Contains(full) || _watched.Contains(full));

    public bool HaveChanged() => _stamps.Any(file => (_referred.Contains(file.Key) || !_watched.Contains(file.Key)) && StampOf(file.Key) != file.Value);

    // A mounted ConfigMap changes by pointing its links elsewhere.
    private static (long, DateTime) StampOf(string path)
    {
        try
        {
            var file = new FileInfo(path);
            return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)) is FileInfo { Exists: true } real ? (real.Length, real.LastWriteTimeUtc) : default;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }
}
