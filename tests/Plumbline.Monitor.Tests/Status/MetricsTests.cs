using System.Diagnostics;
using System.Text.Json;
using static Plumbline.Monitor.Tests.StatusSite;

namespace Plumbline.Monitor.Tests;

public sealed class MetricsTests
{
    private const string Script = """
        import json, sys
        from prometheus_client.parser import text_string_to_metric_families as families
        text = sys.stdin.buffer.read().decode()
        json.dump({' '.join([f.type, s.name, *s.labels.values()]): s.value for f in families(text) for s in f.samples}, sys.stdout)
        """;

    [Fact]
    public async Task The_parser_of_the_prometheus_client_reads_them()
    {
        await using var site = await StartAsync();
        var odd = Check("a\"} 1\nb \\n é\\", "C:\\\"x\"") with { Alerting = new() { Channels = [new Channel("one"), new Channel("two")] } };
        await site.RegisterAsync(Check(), odd, Check("removed"), Check("new"));
        await site.PlayAsync(Check(), "FW");
        await site.PlayAsync(odd, "F", seen => seen with { Latency = null });
        await site.PlayAsync(Check("removed"), "P");
        await site.Store.RetireAsync([Check("removed").Id], default);
        site.Now = Start.AddMinutes(2.5);
        site.Metrics.Record(RunOutcome.Failed, TimeSpan.FromSeconds(2));
        site.Metrics.Record(RunOutcome.Failed, TimeSpan.FromSeconds(-1));
        site.Metrics.Record(RunOutcome.Warned, TimeSpan.FromSeconds(90.5));

        var samples = await ParseAsync(await site.Client.GetByteArrayAsync("metrics"));

        var expected = new Dictionary<string, double>
        {
            ["counter plumbline_runs_total passed"] = 0,
            ["counter plumbline_runs_total warned"] = 1,
            ["counter plumbline_runs_total failed"] = 2,
            ["histogram plumbline_run_start_delay_seconds_bucket 1"] = 1,
            ["histogram plumbline_run_start_delay_seconds_bucket 2"] = 2,
            ["histogram plumbline_run_start_delay_seconds_bucket +Inf"] = 3,
            ["histogram plumbline_run_start_delay_seconds_count"] = 3,
            ["histogram plumbline_run_start_delay_seconds_sum"] = 92.5,
            ["gauge plumbline_checks"] = 3,
            ["gauge plumbline_checks_overdue"] = 1,
            ["gauge plumbline_incidents_open"] = 1,
            ["gauge plumbline_alerts_waiting"] = 2,
            ["gauge plumbline_database_up"] = 1,
            [$"gauge plumbline_check_up Catalogue {Check().Id}"] = 1,
            [$"gauge plumbline_check_up {odd.Service} {odd.Id}"] = 0,
            [$"gauge plumbline_check_latency_seconds Catalogue {Check().Id}"] = 0.02,
            [$"gauge plumbline_check_last_run_timestamp_seconds Catalogue {Check().Id}"] = Start.AddMinutes(1).ToUnixTimeSeconds(),
        };
        Assert.All(expected, sample => Assert.Equal(sample.Value, samples[sample.Key]));
        Assert.Equal(5, samples.Keys.Count(name => name.StartsWith("gauge plumbline_check_", StringComparison.Ordinal)));
    }

    private static async Task<Dictionary<string, double>> ParseAsync(byte[] text)
    {
        var python = Environment.GetEnvironmentVariable("PLUMBLINE_PYTHON");
        Assert.SkipWhen(string.IsNullOrEmpty(python), "Set PLUMBLINE_PYTHON to a Python that has prometheus_client.");
        using var process = Process.Start(new ProcessStartInfo(python, ["-c", Script]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true });
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.StandardInput.BaseStream.WriteAsync(text);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, await errors);
        return JsonSerializer.Deserialize<Dictionary<string, double>>(await output);
    }

    private sealed record Channel(string Id) : IAlertChannel;
}
