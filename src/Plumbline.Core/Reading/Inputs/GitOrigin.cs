namespace Plumbline;

/// <summary>A file at a git revision. Its address is <c>git-tree://HASH/path/from/the/root</c>.</summary>
internal sealed class GitOrigin : Origin
{
    private const string Scheme = "git-tree";

    private readonly string _folder;
    private readonly string _revision;
    private readonly string _path;
    private Found? _found;

    private GitOrigin(string folder, string revision, string path) => (_folder, _revision, _path) = (folder, revision, path);

    public override string Name => $"{_revision}:{_path}";

    public override Uri Address => new($"{Scheme}://{Find(default).Tree.Host}/{FileOrigin.EscapeSegments(Find(default).Path)}");

    public bool IsMissing => Find(default).Entry.Kind == GitEntryKind.Missing;

    /// <summary>Null when the text does not have the form <c>REV:path</c>.</summary>
    public static GitOrigin? Parse(string folder, string spec)
    {
        // A revision may hold a time of day in braces.
        var colon = spec.IndexOf(':');
        var brace = spec.IndexOf("@{", StringComparison.Ordinal);
        colon = brace >= 0 && brace < colon ? spec.IndexOf(':', Math.Max(brace, spec.IndexOf('}', brace))) : colon;
        var isDrive = colon == 1 && char.IsAsciiLetter(spec[0]) && (OperatingSystem.IsWindows() || spec is [_, _, '\\' or '/', ..]);
        return colon <= 0 || isDrive || spec[0] is '/' or '\\' or '.' || spec.AsSpan(colon).StartsWith("://")
            ? null
            : new GitOrigin(folder, spec[..colon], spec[(colon + 1)..]);
    }

    /// <summary>Another file of the same revision; null when the address lies elsewhere.</summary>
    public GitOrigin? Sibling(Uri address)
    {
        var found = Find(default);
        if (address.Scheme != Scheme || address.Host != found.Tree.Host)
        {
            return null;
        }

        var path = Uri.UnescapeDataString(address.AbsolutePath).TrimStart('/');
        var shown = path == "" || path.Contains('\0') ? path : Path.GetRelativePath("/" + found.NamedFrom, "/" + path).Replace('\\', '/');
        var sibling = new GitOrigin(_folder, _revision, shown);
        sibling._found = found with { Path = path, Entry = found.Tree.Read(path, sibling.Name, default) };
        return sibling;
    }

    public override Stream Open(CancellationToken cancellationToken) => Find(cancellationToken).Entry switch
    {
        { Kind: GitEntryKind.File } entry => new MemoryStream(entry.Content, writable: false),
        { Kind: GitEntryKind.Missing } => throw Failure($"no such file at the revision '{_revision}'"),
        { Kind: GitEntryKind.Directory } => throw Failure("this is a directory, not a file"),
        _ => throw Failure("this is a link that leads to no file in the repository"),
    };

    /// <summary>The path from the root without dots; null when it leaves the repository.</summary>
    private static string? Normalize(string path)
    {
        var segments = new List<string>();
        foreach (var segment in path.Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries))
        {
            if (segment == "..")
            {
                if (segments.Count == 0)
                {
                    return null;
                }

                segments.RemoveAt(segments.Count - 1);
            }
            else if (segment != ".")
            {
                segments.Add(segment);
            }
        }

        return string.Join('/', segments);
    }

    private Found Find(CancellationToken cancellationToken)
    {
        if (_found is null)
        {
            var tree = GitTree.Resolve(_folder, _revision, Name, cancellationToken);
            var near = Look(tree, tree.FolderPrefix, cancellationToken) ?? throw Failure("this path leads out of the repository");

            // As in git itself, a leading dot ties the path to the current directory.
            var triesRoot = near.Entry.Kind == GitEntryKind.Missing && tree.FolderPrefix != "" && _path is not ['.', '/' or '\\', ..];
            _found = triesRoot && Look(tree, "", cancellationToken) is { Entry.Kind: not GitEntryKind.Missing } fromRoot ? fromRoot : near;
        }

        return _found;
    }

    private Found? Look(GitTree tree, string from, CancellationToken cancellationToken) =>
        Normalize(from + _path) is { } path ? new Found(tree, from, path, tree.Read(path, Name, cancellationToken)) : null;

    /// <param name="Tree">The revision.</param>
    /// <param name="NamedFrom">The folder that the user's path starts from.</param>
    /// <param name="Path">The path from the repository's root.</param>
    /// <param name="Entry">What is there.</param>
    private sealed record Found(GitTree Tree, string NamedFrom, string Path, GitEntry Entry);
}
