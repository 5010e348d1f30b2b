using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Plumbline;

/// <summary>The files of one revision, read by running git.</summary>
/// <param name="Folder">Where git runs.</param>
/// <param name="FolderPrefix">That folder's path from the repository's root: empty, or ending in a slash.</param>
/// <param name="Hash">The tree, which stays the same even if the branch moves between two reads.</param>
internal sealed record GitTree(string Folder, string FolderPrefix, string Hash)
{
    /// <summary>The tree as a URI's host, where the 64 digits of SHA-256 would be one too many.</summary>
    public string Host => Hash[..40];

    public static GitTree Resolve(string folder, string revision, string name, CancellationToken cancellationToken)
    {
        PlumblineException Failure(string cause) => new($"{name}: no such file, and {cause}");

        // Git would take a leading dash for an option, and a leading caret for an exclusion.
        if (revision[0] is '-' or '^' || revision.Any(char.IsControl))
        {
            throw Failure($"'{revision}' is not a git revision");
        }

        var (exitCode, output, errors) = Run(folder, ["rev-parse", "--show-prefix", "--verify", "--quiet", revision + "^{tree}"], "", name, cancellationToken);
        return (exitCode, Encoding.UTF8.GetString(output).Split('\n')) switch
        {
            (0, [var prefix, var hash, ""]) => new GitTree(folder, prefix, hash),
            (0 or 1, _) => throw Failure($"git has no revision '{revision}'; a shallow clone may need to fetch it first"),
            _ when errors.Contains("not a git repository", StringComparison.Ordinal) => throw Failure($"{folder} is not in a git repository"),
            _ => throw Failure($"git failed: {errors}"),
        };
    }

    /// <param name="path">From the repository's root, without dots.</param>
    /// <param name="name">The input, for errors.</param>
    /// <param name="cancellationToken">Ends git.</param>
    public GitEntry Read(string path, string name, CancellationToken cancellationToken)
    {
        if (path.Any(char.IsControl))
        {
            return new GitEntry(GitEntryKind.Missing, []);
        }

        var (exitCode, output, errors) = Run(Folder, ["cat-file", "--batch=%(objecttype)", "--follow-symlinks"], $"{Hash}:{path}\n", name, cancellationToken);
        var headerEnd = Array.IndexOf(output, (byte)'\n');
        if (exitCode != 0 || headerEnd < 0)
        {
            throw new PlumblineException($"{name}: git failed: {errors}");
        }

        return Encoding.UTF8.GetString(output, 0, headerEnd).Split(' ') switch
        {
            ["blob"] => new GitEntry(GitEntryKind.File, output[(headerEnd + 1)..^1]),
            [.., "missing"] or ["notdir", _] => new GitEntry(GitEntryKind.Missing, []),
            ["tree" or "commit"] => new GitEntry(GitEntryKind.Directory, []),
            _ => new GitEntry(GitEntryKind.BrokenLink, []),
        };
    }

    private static (int ExitCode, byte[] Output, string Errors) Run(string folder, string[] arguments, string input, string name, CancellationToken cancellationToken)
    {
        using var git = Start(folder, arguments, name);
        try
        {
            using var stop = cancellationToken.Register(git.Kill);
            var errors = git.StandardError.ReadToEndAsync(cancellationToken);
            git.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(input));
            git.StandardInput.Close();
            var output = StreamContent.ReadAll(git.StandardOutput.BaseStream, name, cancellationToken);
            git.WaitForExit();
            cancellationToken.ThrowIfCancellationRequested();
            return (git.ExitCode, output, errors.GetAwaiter().GetResult().Trim().Split('\n')[0]);
        }
        catch (IOException error)
        {
            throw new PlumblineException($"{name}: git ended early: {error.Message}", inner: error);
        }
        finally
        {
            git.Kill();
        }
    }

    private static Process Start(string folder, string[] arguments, string name)
    {
        var start = new ProcessStartInfo("git", ["-C", folder, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Its messages are matched, so they must not be translated.
            Environment = { ["LC_ALL"] = "C" },
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new PlumblineException($"{name}: no such file, and reading REV:path needs git, which is not on the PATH", inner: error);
        }
    }
}
