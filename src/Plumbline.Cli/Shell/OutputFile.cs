namespace Plumbline.Cli;

/// <summary>Writes a file whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>Where the value of --output sends a command's text.</summary>
    public static Action<Action<TextWriter>> OrStdout(string? path, Host host) => path switch
    {
        "" => throw new UsageException("--output needs a file name"),
        null or "-" => write => write(host.Output),
        _ => write => Write(path, write, host.Interruption),
    };

    public static void Write(string path, Action<TextWriter> write, CancellationToken interruption) => WriteBytes(path, stream =>
    {
        using var writer = Host.Utf8Writer(stream);
        write(writer);
    }, interruption);

    public static void WriteBytes(string path, Action<Stream> write, CancellationToken interruption)
    {
        try
        {
            using var special = OpenIfSpecial(path);
            if (special is not null)
            {
                write(special);
            }
            else
            {
                Replace(new FileInfo(path), write, interruption);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path}: cannot be written: {(Directory.Exists(path) ? "it is a folder" : fault.Message)}", fault);
        }
    }

    /// <summary>A device or a pipe, such as /dev/stdout, must be written to, not replaced.</summary>
    private static FileStream? OpenIfSpecial(string path)
    {
        if (!Path.Exists(path))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
        var fullPath = Path.GetFullPath(path);
        if (!stream.CanSeek || IsDevice(fullPath) || IsDevice(File.ResolveLinkTarget(fullPath, returnFinalTarget: true)?.FullName))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static bool IsDevice(string? fullPath) => Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd" or "/proc/self/fd";

    private static void Replace(FileInfo file, Action<Stream> write, CancellationToken interruption)
    {
        var target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        var draft = Path.Combine(folder.FullName, $".plumb-{Path.GetRandomFileName()}");

        // After Ctrl-C the process may end without running the finally block.
        using var cleanUp = interruption.Register(() => File.Delete(draft));
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                write(stream);
            }

            interruption.ThrowIfCancellationRequested();
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
