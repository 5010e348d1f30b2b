using System.Diagnostics;
using System.Text;

namespace Plumbline.Cli.Tests;

/// <summary>Runs the built command as a process: the binary that PLUMB_BINARY names, or else <c>dotnet plumb.dll</c>.</summary>
internal static class Plumb
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static PlumbResult Run(string[] args, string workingDirectory = null, string stdin = null, Dictionary<string, string> env = null)
    {
        using var process = Process.Start(StartInfo(args, workingDirectory, env));
        using var abandon = TestContext.Current.CancellationToken.Register(process.Kill);
        var (stdout, stderr) = (ReadAll(process.StandardOutput), ReadAll(process.StandardError));
        try
        {
            process.StandardInput.Write(stdin);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // The command may end without reading its input.
        }

        process.WaitForExit();
        return new PlumbResult(stdout.Result, stderr.Result, process.ExitCode);
    }

    /// <summary>For a test that ends the process itself.</summary>
    public static Process Start(string[] args, string workingDirectory)
    {
        var start = StartInfo(args, workingDirectory, null);
        if (OperatingSystem.IsLinux())
        {
            // A shell's background job ignores SIGINT, and its children inherit that.
            start.ArgumentList.Insert(0, start.FileName);
            start.ArgumentList.Insert(0, "--default-signal=INT");
            start.FileName = "env";
        }

        return Process.Start(start);
    }

    private static ProcessStartInfo StartInfo(string[] args, string workingDirectory, Dictionary<string, string> env)
    {
        var start = Environment.GetEnvironmentVariable("PLUMB_BINARY") is { Length: > 0 } binary
            ? new ProcessStartInfo(Repository.PathOf(binary), args)
            : new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "plumb.dll"), .. args]);
        start.WorkingDirectory = workingDirectory ?? Repository.Root;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = Utf8;
        foreach (var (name, value) in env ?? [])
        {
            start.Environment[name] = value;
        }

        return start;
    }

    // The bytes are decoded here so that a byte order mark would show.
    private static async Task<string> ReadAll(StreamReader reader)
    {
        using var bytes = new MemoryStream();
        await reader.BaseStream.CopyToAsync(bytes).ConfigureAwait(false);
        return Utf8.GetString(bytes.ToArray());
    }
}

internal sealed record PlumbResult(string Stdout, string Stderr, int ExitCode);
