using System.Diagnostics;

namespace Plumbline.Cli.Tests;

public sealed class MissingSqliteTests
{
    // The shell makes the copy, since a program that this process still had open for writing could not be started.
    private const string Script = """
        if [ -n "$1" ]; then cp "$1" plumb && set -- ./plumb; else cp "$2"/*.dll "$2"/plumb.*.json . && set -- dotnet plumb.dll; fi
        exec "$@" monitor checks.yaml --once
        """;

    [Fact]
    public async Task A_command_that_was_copied_without_sqlite_says_what_it_lacks()
    {
        using var folder = new TempFolder();
        folder.Write("item.json", "{}");
        folder.Write("checks.yaml", "endpoints: [{file: item.json}]");
        var native = Environment.GetEnvironmentVariable("PLUMB_BINARY") is { Length: > 0 } binary ? Repository.PathOf(binary) : "";

        using var process = Process.Start(
            new ProcessStartInfo("sh", ["-c", Script, "sh", native, AppContext.BaseDirectory]) { WorkingDirectory = folder.Root, RedirectStandardError = true });
        var error = await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Equal(2, process.ExitCode);
        Assert.Contains("plumb-monitor.db: SQLite's library, e_sqlite3, is missing", error);
    }
}
