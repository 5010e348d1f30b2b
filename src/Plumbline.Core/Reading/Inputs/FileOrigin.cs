namespace Plumbline;

/// <summary>A file or a named pipe.</summary>
/// <param name="folder">The absolute folder that a relative path starts from.</param>
/// <param name="path">The path as the user wrote it.</param>
internal sealed class FileOrigin(string folder, string path) : Origin
{
    private readonly string _folder = folder;

    public override string Name => path;

    public override Uri Address => field ??= AddressOf(FullPath);

    private string FullPath => path.Contains('\0') ? throw Failure("no such file") : Path.GetFullPath(path, _folder);

    /// <summary>Escapes each segment, because <see cref="Uri"/> would take a <c>%41</c> in a file's name for an escape.</summary>
    public static Uri AddressOf(string fullPath) => OperatingSystem.IsWindows() ? new Uri(fullPath) : new Uri("file://" + EscapeSegments(fullPath));

    public static string EscapeSegments(string path) => string.Join('/', Array.ConvertAll(path.Split('/'), Uri.EscapeDataString));

    public static FileOrigin Referenced(Uri address, Origin referrer)
    {
        var start = (referrer as FileOrigin)?._folder ?? Environment.CurrentDirectory;
        var target = OperatingSystem.IsWindows() ? address.LocalPath : Uri.UnescapeDataString(address.AbsolutePath);
        return new FileOrigin(start, Path.IsPathRooted(referrer.Name) || target.Contains('\0') ? target : Path.GetRelativePath(start, target));
    }

    public override Stream Open(CancellationToken cancellationToken)
    {
        try
        {
            // Unbuffered, since every reader asks for large blocks; shared, so that a log still being written can be read.
            return new FileStream(FullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error switch
            {
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                _ when Directory.Exists(FullPath) => "this is a directory, not a file",
                UnauthorizedAccessException => "permission to read it is denied",
                _ => $"it cannot be opened: {error.Message}",
            };
            throw Failure(cause, error);
        }
    }
}
