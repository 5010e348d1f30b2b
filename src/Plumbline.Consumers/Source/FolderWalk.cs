using System.IO.Enumeration;

namespace Plumbline.Consumers;

/// <summary>A file that a walk came to.</summary>
/// <param name="Name">Under the path that the user gave, with forward slashes.</param>
/// <param name="RealPath">Absolute, with every link resolved, so that it is the same however the file is reached.</param>
/// <param name="Length">In bytes.</param>
internal readonly record struct WalkedFile(string Name, string RealPath, long Length);

/// <summary>Lists a project's own files, in the order of their names: not what git ignores, and not installed packages.</summary>
internal sealed class FolderWalk(Func<string, bool> isWanted, List<SkippedFile> skipped, CancellationToken cancellation)
{
    private const int MostLinks = 40;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private readonly List<WalkedFile> _files = [];
    private readonly List<WalkedFile> _linked = [];
    private IgnoreRules _rules = new();
    private string _root = "";

    /// <summary>The absolute path with every link in it resolved, as far as they lead anywhere.</summary>
    public static string RealPathOf(string path)
    {
        var links = 0;
        return Resolve(Path.GetFullPath(path));

        string Resolve(string full)
        {
            full = Path.TrimEndingDirectorySeparator(full);
            if (Path.GetDirectoryName(full) is not { } above)
            {
                return full;
            }

            var parent = Resolve(above);
            var here = Path.Join(parent, Path.GetFileName(full));
            return links < MostLinks && Path.Exists(here) && new FileInfo(here).LinkTarget is { } target && ++links > 0 ? Resolve(Path.GetFullPath(target, parent)) : here;
        }
    }

    /// <summary>Links to files come last, so that a file which is there itself goes by its own name.</summary>
    /// <exception cref="PlumblineException">The folder itself cannot be read.</exception>
    public List<WalkedFile> FilesIn(string folder)
    {
        _root = RealPathOf(folder);
        _rules = IgnoreRules.Above(_root);
        var shown = folder.Replace(Path.DirectorySeparatorChar, '/').TrimEnd('/') + "/";
        Walk(_root, shown == "./" ? "" : shown);
        return [.. _files, .. _linked];
    }

    private static bool IsInstalled(string folder) =>
        folder is ".git" or ".hg" or ".svn" or "node_modules" or "bower_components" or ".yarn" or "site-packages" or "__pycache__" or ".venv" or ".tox";

    private void Walk(string folder, string shown)
    {
        cancellation.ThrowIfCancellationRequested();
        var entries = EntriesOf(folder, shown);
        bool Has(string name) => entries.Exists(entry => entry.Name == name);
        if (folder != _root && (Has("pyvenv.cfg") || Has("conda-meta") || (Has("modules.txt") && Path.GetFileName(folder) == "vendor")))
        {
            return;
        }

        _rules.Enter(folder, Has(".gitignore"), isRoot: Has(".git"));
        foreach (var (name, isFolder, isLink, length) in entries)
        {
            if ((isFolder ? IsInstalled(name) : !isWanted(name)) || _rules.Ignores(name, isFolder && !isLink))
            {
                continue;
            }

            var path = Path.Join(folder, name);
            if (isLink)
            {
                Follow(RealPathOf(path), shown + name, isFolder);
            }
            else if (isFolder)
            {
                Walk(path, $"{shown}{name}/");
            }
            else
            {
                _files.Add(new WalkedFile(shown + name, path, length));
            }
        }

        _rules.Leave();
    }

    private void Follow(string target, string shown, bool isFolder)
    {
        if (!isFolder && new FileInfo(target) is { Exists: true, LinkTarget: null } file)
        {
            _linked.Add(new WalkedFile(shown, target, file.Length));
        }
        else if (!isFolder || !(target + Path.DirectorySeparatorChar).StartsWith(_root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            skipped.Add(new SkippedFile(new SourceLocation(shown, 1, 1), isFolder ? "it is a link to a folder elsewhere; name it to have it read" : "it is a link that leads to no file"));
        }
    }

    private List<Entry> EntriesOf(string folder, string shown)
    {
        try
        {
            List<Entry> entries = [.. new FileSystemEnumerable<Entry>(folder, Describe, Everything)];
            entries.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
            return entries;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var (name, reason) = (shown.Length == 0 ? "." : shown.TrimEnd('/'), $"the folder cannot be read: {SourceFinder.CauseOf(error)}");
            skipped.Add(folder == _root ? throw new PlumblineException($"{name}: {reason}", inner: error) : new SkippedFile(new SourceLocation(name, 1, 1), reason));
            return [];
        }
    }

    // Only what may be read is asked for its details, each of which costs a call to the system.
    private Entry Describe(ref FileSystemEntry entry)
    {
        var name = entry.FileName.ToString();
        return entry.IsDirectory || isWanted(name)
            ? new Entry(name, entry.IsDirectory, entry.Attributes.HasFlag(FileAttributes.ReparsePoint), entry.IsDirectory ? 0 : entry.Length)
            : new Entry(name, false, false, 0);
    }

    private sealed record Entry(string Name, bool IsFolder, bool IsLink, long Length);
}
