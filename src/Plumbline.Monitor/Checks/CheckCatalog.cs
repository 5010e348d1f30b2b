namespace Plumbline.Monitor;

/// <summary>The checks of a file or a folder, as they were when it was read.</summary>
internal sealed class CheckCatalog
{
    private static readonly TimeSpan DefaultRetention = TimeSpan.FromDays(30);

    private readonly string? _path;
    private readonly CatalogOptions _options;
    private readonly HostLimits _hosts;
    private readonly OrderedDictionary<string, CheckFile> _files;
    private readonly FileStamps _stamps;

    private CheckCatalog(string? path, CatalogOptions options, HostLimits hosts, OrderedDictionary<string, CheckFile> files, FileStamps stamps)
    {
        (_path, _options, _hosts, _files, _stamps) = (path, options, hosts, files, stamps);
        Checks = [.. files.Values.SelectMany(file => file.Checks)];
        Retention = files.Values.Max(file => file.Retention) ?? DefaultRetention;
        hosts.Set(files.Values.SelectMany(file => file.HostLimits));
    }

    public IReadOnlyList<Check> Checks { get; }

    /// <summary>The full path of every file that was read. <see cref="HasChanged"/> also notices new ones.</summary>
    public IReadOnlyCollection<string> Files => _stamps.Paths;

    /// <summary>How long history is kept: the longest that any file asks for.</summary>
    public TimeSpan Retention { get; }

    /// <summary>Why some files could not be used. Those keep the checks that they had before.</summary>
    public IReadOnlyList<PlumblineException> Problems { get; private init; } = [];

    /// <summary>Reads a check file, or the check files in a folder and under it.</summary>
    /// <exception cref="PlumblineException">No check can be used.</exception>
    public static CheckCatalog Load(string path, CatalogOptions options) => Read(path, options, new HostLimits(), []) switch
    {
        { Checks.Count: > 0 } catalog => catalog,
        { Problems: [var first, ..] } => throw first,
        _ => throw new PlumblineException($"{path}: there is no check here; a check file has a list of endpoints"),
    };

    /// <summary>The checks of a document in the form of a check file. Its paths are relative to the current folder.</summary>
    /// <exception cref="PlumblineException">It says something that is not valid.</exception>
    public static CheckCatalog Of(Value document, CatalogOptions options)
    {
        var (hosts, stamps) = (new HostLimits(), new FileStamps());
        var scope = new FileScope(null, options, new ClientPool(options), hosts, stamps);
        return new(null, options, hosts, new() { [""] = CheckFile.Read(document, "checks", scope, _ => null) }, stamps);
    }

    /// <summary>Whether a file has been changed, added or removed since. It reads no file's content.</summary>
    public bool HasChanged() => _path is not null && (_stamps.HaveChanged() || CheckFolder.List(_path, _ => { }).Exists(file => !_stamps.Has(file)));

    /// <summary>Reads the files again. It does not throw: see <see cref="Problems"/>.</summary>
    public CheckCatalog Reload() => _path is null ? this : Read(_path, _options, _hosts, _files);

    private static CheckCatalog Read(string path, CatalogOptions options, HostLimits hosts, OrderedDictionary<string, CheckFile> before)
    {
        var (files, stamps, clients) = (new OrderedDictionary<string, CheckFile>(), new FileStamps(), new ClientPool(options));
        var problems = new List<(string? File, PlumblineException Error)>();
        var listed = CheckFolder.List(path, error => problems.Add((null, error)));
        var isListWhole = problems.Count == 0;

        // Files that have checks running go first, so that a new file cannot take their names.
        var owners = new Dictionary<string, string>();
        foreach (var file in listed.Union(isListWhole ? [] : before.Keys).OrderByDescending(before.ContainsKey))
        {
            var read = before.GetValueOrDefault(file);
            stamps.Add(file);
            try
            {
                if ((file == path || read is not null ? CheckFolder.Read(file) : CheckFolder.ReadIfChecks(file)) is { } document)
                {
                    var service = Path.ChangeExtension(file == path ? Path.GetFileName(file) : Path.GetRelativePath(path, file), null).Replace('\\', '/');
                    read = CheckFile.Read(document.Root, service, new FileScope(file, options, clients, hosts, stamps), owners.GetValueOrDefault);
                }
            }
            catch (PlumblineException error)
            {
                problems.Add((file, new PlumblineException(error.Cause, Masking.Discreet(error.Location))));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or FormatException)
            {
                problems.Add((file, new PlumblineException($"{file}: it cannot be used: {error.Message}", inner: error)));
            }

            if (read is not null)
            {
                files[file] = read with { Checks = [.. read.Checks.Where(check => owners.TryAdd(check.Info.Id, file))] };
            }
        }

        // Data that a check refers to may look like a check file.
        problems.RemoveAll(problem => problem.File is { } file && file != path && !files.ContainsKey(file) && stamps.IsReferredTo(file));
        return new(path, options, hosts, files, stamps) { Problems = [.. problems.Select(problem => problem.Error).DistinctBy(error => error.Message)] };
    }
}
