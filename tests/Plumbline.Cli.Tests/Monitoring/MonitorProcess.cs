using System.Collections.Concurrent;
using System.Diagnostics;

namespace Plumbline.Cli.Tests;

/// <summary>A monitor that runs until the test stops it, with all that it has written so far.</summary>
internal sealed class MonitorProcess : IDisposable
{
    private readonly ConcurrentQueue<string> _lines = new();
    private readonly Process _process;

    public MonitorProcess(string folder, params string[] args)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends POSIX signals.");
        _process = Plumb.Start(args, folder);
        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>Stdout and stderr together.</summary>
    public string Log => string.Join('\n', _lines);

    public int Count(string text) => _lines.Count(line => line.Contains(text, StringComparison.Ordinal));

    /// <summary>Waits until so many lines hold the text, and gives the last.</summary>
    public async Task<string> WaitForAsync(string text, int times = 1)
    {
        await WaitUntilAsync(() => Count(text) >= times, text);
        return _lines.Last(line => line.Contains(text, StringComparison.Ordinal));
    }

    public async Task WaitUntilAsync(Func<bool> condition, string what)
    {
        for (var deadline = DateTime.UtcNow.AddSeconds(90); !condition(); await Task.Delay(50, TestContext.Current.CancellationToken))
        {
            Assert.True(DateTime.UtcNow < deadline && !_process.HasExited, $"Gave up waiting for: {what}\n{Log}");
        }
    }

    /// <summary>Sends a signal, such as TERM, and gives the exit code.</summary>
    public async Task<int> StopAsync(string signal = "TERM")
    {
        using var sender = Process.Start("sh", ["-c", $"kill -{signal} {_process.Id}"]);
        await _process.WaitForExitAsync(TestContext.Current.CancellationToken);
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line) => _lines.Enqueue(line.Data ?? "");
}
