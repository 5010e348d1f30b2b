using System.Diagnostics;

namespace Plumbline;

/// <summary>
/// The sole right to write to a store's folder, until disposed. It is the operating system's lock on an open file, so it ends
/// with its process and cannot go stale. The file is never deleted: two writers could then each lock one of that name.
/// </summary>
internal sealed class StoreWriter : IDisposable
{
    /// <summary>Holds the lock and the draft, and hides itself from git.</summary>
    public const string WorkFolder = ".plumb";

    private readonly string _root;
    private readonly FileStream _lock;

    private StoreWriter(string root, FileStream held) => (_root, _lock) = (root, held);

    private string Draft => Path.Combine(_root, WorkFolder, "draft");

    public static async Task<StoreWriter> OpenAsync(string root, string shownRoot, TimeSpan patience, CancellationToken cancellationToken)
    {
        var (path, shownPath) = (Path.Combine(root, WorkFolder, "lock"), Path.Combine(shownRoot, WorkFolder, "lock"));
        Links.Refuse(Path.Combine(root, WorkFolder), Path.Combine(shownRoot, WorkFolder));
        Links.Refuse(path, shownPath);
        Directory.CreateDirectory(Path.Combine(root, WorkFolder));

        var start = Stopwatch.GetTimestamp();
        FileStream? held;
        while ((held = TryLock(path)) is null)
        {
            if (Stopwatch.GetElapsedTime(start) >= patience)
            {
                throw new PlumblineException($"{shownPath}: another writer has kept the store locked for {Wording.Counted((long)patience.TotalSeconds, "second")}");
            }

            // Uneven, so that waiters do not keep colliding.
            await Task.Delay(Random.Shared.Next(2, 20), cancellationToken).ConfigureAwait(false);
        }

        var writer = new StoreWriter(root, held);
        try
        {
            writer.Prepare(path, shownPath);
            return writer;
        }
        catch
        {
            writer.Dispose();
            throw;
        }
    }

    /// <summary>Replaces a file in one step, so that a reader or a crash finds the old content or the new.</summary>
    public void Write(string folder, string name, ReadOnlySpan<byte> content)
    {
        try
        {
            using (var draft = new FileStream(Draft, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0))
            {
                draft.Write(content);
                draft.Flush(flushToDisk: true);
            }

            File.Move(Draft, Path.Combine(Directory.CreateDirectory(Path.Combine(_root, folder)).FullName, name), overwrite: true);
        }
        finally
        {
            File.Delete(Draft);
        }
    }

    public void Dispose() => _lock.Dispose();

    private static FileStream? TryLock(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0);
        }
        catch (IOException error) when (error.HResult == HeldElsewhere())
        {
            return null;
        }
    }

    /// <summary>ERROR_SHARING_VIOLATION on Windows, and EWOULDBLOCK elsewhere.</summary>
    private static int HeldElsewhere() => OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() || OperatingSystem.IsAndroid() ? 11 : 35;

    private void Prepare(string lockPath, string shownPath)
    {
        // .NET opens the file all the same where locks are unsupported or switched off, and writes would be lost unseen.
        using var second = TryLock(lockPath);
        if (second is not null)
        {
            throw new PlumblineException($"{shownPath}: it cannot be locked; the file system has no locks, or DOTNET_SYSTEM_IO_DISABLEFILELOCKING is set");
        }

        // What a killed writer left.
        File.Delete(Draft);
        if (!File.Exists(Path.Combine(_root, WorkFolder, ".gitignore")))
        {
            Write(WorkFolder, ".gitignore", "*\n"u8);
        }
    }
}
