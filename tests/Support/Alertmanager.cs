using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Plumbline.TestSupport;

/// <summary>A real Alertmanager on loopback. It has no peers and its receiver has no integrations, so it sends nothing on.</summary>
internal sealed partial class Alertmanager : IDisposable
{
    private readonly TempFolder _folder;
    private readonly Process _process;

    /// <summary>Skips the calling test where no binary is named.</summary>
    public Alertmanager()
    {
        var binary = Environment.GetEnvironmentVariable("PLUMBLINE_ALERTMANAGER");
        Assert.SkipWhen(string.IsNullOrEmpty(binary), "Set PLUMBLINE_ALERTMANAGER to an Alertmanager 0.25 binary.");
        _folder = new TempFolder();
        var config = _folder.Write("config.yml", "{route: {receiver: none}, receivers: [{name: none}]}");
        string[] flags = [$"--config.file={config}", $"--storage.path={_folder.Root}", "--web.listen-address=127.0.0.1:0", "--cluster.listen-address="];
        _process = Process.Start(new ProcessStartInfo(binary, flags) { RedirectStandardError = true });
    }

    /// <summary>The base URL, once the log says which port it has.</summary>
    public async Task<Uri> ListenAsync(CancellationToken cancellation)
    {
        var log = "";
        while (await _process.StandardError.ReadLineAsync(cancellation) is { } line)
        {
            log += line + "\n";
            if (Listening().Match(line) is { Success: true } match)
            {
                // A full pipe would stall it.
                _ = _process.StandardError.BaseStream.CopyToAsync(Stream.Null, CancellationToken.None);
                return new Uri($"http://{match.Groups[1].Value}/api/v2");
            }
        }

        throw new InvalidOperationException($"Alertmanager did not start:\n{log}");
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        _folder.Dispose();
    }

    [GeneratedRegex(@"Listening on.* address=(127\.0\.0\.1:[1-9]\d*)")]
    private static partial Regex Listening();
}
