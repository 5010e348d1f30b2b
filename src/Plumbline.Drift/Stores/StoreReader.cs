namespace Plumbline.Drift;

/// <summary>
/// Finds and reads the baselines in a store's folder, and writes nothing. A folder that we named belongs to one key. Any other
/// is taken for api-schema-differentiator's, where only the files tell whose they are.
/// </summary>
/// <param name="root">The store's full path.</param>
/// <param name="shownRoot">The store as the user named it.</param>
internal sealed class StoreReader(string root, string shownRoot)
{
    private static readonly EnumerationOptions EveryEntry = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    // Which of the other tool's folders hold each key. We never write to those, so one look is enough.
    private ILookup<string, string>? _foreignFolders;

    public IReadOnlyList<string> Keys(Action<PlumblineException> onUnreadable, CancellationToken cancellationToken) =>
        [.. Scan(Folders(), onUnreadable, cancellationToken).Select(found => found.Key).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>A key's baselines, highest first. A version's files are read only once it is reached.</summary>
    public IEnumerable<Baseline> Versions(string key, int? only = null)
    {
        var files = FoldersOf(key).SelectMany(FilesIn).Select(file => (File: file, Version: StoreNames.VersionOf(file.Name) ?? Read(file).Version));
        foreach (var version in files.Where(entry => only is null || entry.Version == only).GroupBy(entry => entry.Version).OrderByDescending(group => group.Key))
        {
            // The first copy of a version counts, but all are read, so that no damage to it goes unsaid.
            if (version.Select(entry => Read(entry.File)).ToList().Find(baseline => baseline.Key == key) is { } found)
            {
                yield return found;
            }
        }
    }

    private IEnumerable<string> FoldersOf(string key)
    {
        _foreignFolders ??= Scan(Folders().Where(folder => !StoreNames.IsOwnFolder(folder)), _ => { }, default).ToLookup(found => found.Key, found => found.Folder);

        // The folder that the other tool would use is read even if no file there names the key, since a corrupt one names none.
        return ((string?[])[StoreNames.FolderOf(key), StoreNames.DifferentiatorFolderOf(key), .. _foreignFolders[key]]).OfType<string>().Distinct();
    }

    private List<(string Key, string Folder)> Scan(IEnumerable<string> folders, Action<PlumblineException> onUnreadable, CancellationToken cancellationToken)
    {
        var found = new List<(string, string)>();
        foreach (var folder in folders)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Attempt(() => FilesIn(folder).ForEach(file => Attempt(() => found.Add((Read(file).Key, folder)))));
        }

        return found;

        void Attempt(Action read)
        {
            try
            {
                read();
            }
            catch (PlumblineException error)
            {
                onUnreadable(error);
            }
        }
    }

    private IEnumerable<string> Folders() => File.Exists(root)
        ? throw new PlumblineException($"{shownRoot}: this is a file, but a store is a folder")
        : Entries("").OfType<DirectoryInfo>().Select(folder => folder.Name);

    /// <summary>A folder's baseline files. latest.json sorts first, and so wins over the numbered file that it may be newer than.</summary>
    private List<StoredFile> FilesIn(string folder)
    {
        var isOwn = StoreNames.IsOwnFolder(folder);
        var entries = Entries(folder).Where(entry => StoreNames.VersionOf(entry.Name) is not null || (!isOwn && entry.Name == StoreNames.Latest)).ToList();
        if (isOwn || entries.Count > 0)
        {
            Links.Refuse(Path.Combine(root, folder), Path.Combine(shownRoot, folder));
        }

        return entries.ConvertAll(entry => new StoredFile(folder, entry.Name));
    }

    private FileSystemInfo[] Entries(string folder)
    {
        try
        {
            return [.. new DirectoryInfo(Path.Combine(root, folder)).EnumerateFileSystemInfos("*", EveryEntry).OrderBy(entry => entry.Name, StringComparer.Ordinal)];
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PlumblineException($"{Path.Combine(shownRoot, folder)}: it cannot be read: {error.Message}", inner: error);
        }
    }

    private Baseline Read(StoredFile file)
    {
        var (path, shownPath) = (Path.Combine(root, file.Folder, file.Name), Path.Combine(shownRoot, file.Folder, file.Name));
        Links.Refuse(path, shownPath);
        var json = BaselineReader.ReadJson(Input.FromBytes(ReadBytes(path, shownPath), shownPath));
        var baseline = BaselineReader.Read(json);
        if (StoreNames.VersionOf(file.Name) is { } version && version != baseline.Version)
        {
            throw BaselineReader.Corrupt($"it holds version {baseline.Version}, but its name says {version}", json["version"].Location);
        }

        return StoreNames.FolderOf(baseline.Key) is var home && StoreNames.IsOwnFolder(file.Folder) && home != file.Folder
            ? throw BaselineReader.Corrupt($"its key belongs in the folder {home}", json["key"].Location)
            : baseline;
    }

    private static byte[] ReadBytes(string path, string shownPath)
    {
        try
        {
            // Shared in every way, so that a reader never holds up a writer's rename.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return StreamContent.ReadAll(stream, shownPath, default);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PlumblineException($"{shownPath}: it cannot be read: {(Directory.Exists(path) ? "it is a folder" : error.Message)}", inner: error);
        }
    }

    private readonly record struct StoredFile(string Folder, string Name);
}
