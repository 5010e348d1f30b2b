using System.Diagnostics;
using System.Reflection;

namespace Plumbline.Pact;

/// <summary>One process of one test project. Its times are the system's, as they are held against files' and other processes'.</summary>
/// <param name="Project">The same in every configuration and framework.</param>
/// <param name="Binaries">The folder that it runs from.</param>
/// <param name="ProcessId">With the start, tells it from every other process.</param>
/// <param name="Started">In UTC.</param>
/// <param name="Id">What the user calls the run that it is part of; null where they do not say.</param>
internal sealed record TestRun(string Project, string Binaries, int ProcessId, DateTime Started, string? Id)
{
    public const string IdVariable = "PLUMBLINE_PACT_RUN";

    // Some systems work a start time out from the time since boot, so two readings differ a little.
    private static readonly TimeSpan ClockSlack = TimeSpan.FromSeconds(2);

    public static TestRun Current { get; } = new(ProjectName(), AppContext.BaseDirectory, Environment.ProcessId, StartOf(Environment.ProcessId) ?? DateTime.UtcNow,
        Environment.GetEnvironmentVariable(IdVariable) is { Length: > 0 } id ? id : null);

    public bool IsAlive => StartOf(ProcessId) is { } start && (start - Started).Duration() < ClockSlack;

    /// <summary>Whether the tests would write the same again, for all that can be told: they have not been built since.</summary>
    public bool IsUpToDate => Directory.Exists(Binaries) && Directory.EnumerateFiles(Binaries, "*.dll").All(file => File.GetLastWriteTimeUtc(file) <= Started + ClockSlack);

    // Under VSTest the entry assembly is the test host, but the dependency file is still the project's own.
    private static string ProjectName() =>
        Path.GetFileName((AppContext.GetData("APP_CONTEXT_DEPS_FILES") as string)?.Split(';')[0]) is { } file && file.EndsWith(".deps.json", StringComparison.Ordinal)
            ? file[..^".deps.json".Length]
            : Assembly.GetEntryAssembly()?.GetName().Name ?? "tests";

    private static DateTime? StartOf(int processId)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            var start = process.StartTime.ToUniversalTime();

            // Some sandboxes say that every process started at boot, which would make all runs one.
            return start > DateTime.UtcNow - TimeSpan.FromMilliseconds(Environment.TickCount64) + ClockSlack || !OperatingSystem.IsLinux() ? start : null;
        }
        catch (Exception gone) when (gone is ArgumentException or InvalidOperationException or NotSupportedException or System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }
}
