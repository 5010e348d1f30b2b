using System.Diagnostics;
using Plumbline.Contracts;

namespace Plumbline.Testing.Tests.Real;

public sealed class AlertmanagerTests(ITestOutputHelper output)
{
    // Each call notes its status on stderr, and leaves stdout to the script.
    private const string Prelude = "curl() { command curl -q --noproxy '*' -s -m 20 -w '%{stderr}%{http_code} ' \"$@\"; }\n";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_server_error_is_found_and_every_printed_script_reproduces_its_finding()
    {
        var contract = Contract.Load(Input.From(SharedData.PathOf("corpora/specs/alertmanager-0.25.0.yaml")), cancellationToken: Cancellation);
        using var server = new Alertmanager();
        var options = new TestOptions { Connection = new() { BaseUrl = await server.ListenAsync(Cancellation) }, Seed = 1 };

        var report = await new ApiTester(contract, options).RunAsync(cancellationToken: Cancellation);

        Assert.Contains(report.Findings, finding => finding.Rule == "not_a_server_error");
        List<(Finding Finding, string Statuses)> replays = [];
        foreach (var finding in report.Findings.Where(finding => ApiTester.Rules.Contains(finding.Rule)))
        {
            replays.Add((finding, await StatusesAsync(finding.Reproduction.Curl)));
            output.WriteLine($"{finding.Severity} {finding.Rule} {finding.Operation}: {finding.Message}\n{finding.Reproduction.Curl}");
        }

        Assert.All(replays, replay => Assert.Equal(string.Concat(replay.Finding.Reproduction.Requests.Select(request => $"{request.Status:000} ")), replay.Statuses));
    }

    private static async Task<string> StatusesAsync(string script)
    {
        using var folder = new TempFolder();
        using var shell = Process.Start(
            new ProcessStartInfo("sh", [folder.Write("finding.sh", Prelude + script)]) { RedirectStandardOutput = true, RedirectStandardError = true });
        var statuses = shell.StandardError.ReadToEndAsync(Cancellation);
        await shell.StandardOutput.BaseStream.CopyToAsync(Stream.Null, Cancellation);
        await shell.WaitForExitAsync(Cancellation);
        return await statuses;
    }
}
