using LendingLibrary;

namespace Plumbline.Cli.Tests;

/// <summary>
/// A live monitor's silence cannot be waited for. Alerts arrive in order, so these tests go on to the recovery, and then
/// require that nothing came between.
/// </summary>
public sealed class MonitorAlertTests : IDisposable
{
    private readonly MonitorWorkspace _work = new();

    private IEnumerable<(string State, int Checks)> Alerts => _work.Webhook.Attempts.Select(post => (post.State, post.Checks.Length));

    public void Dispose() => _work.Dispose();

    [Fact]
    public void Single_runs_tell_of_an_outage_once_and_of_its_end_once()
    {
        var paths = Break(12);
        _work.Folder.Write("checks.yaml", _work.Checks("Shop", "1h", paths));
        int Run() => _work.Run("monitor", "checks.yaml", "--once", "--alert-webhook", _work.Webhook.Url.AbsoluteUri).ExitCode;

        Assert.Equal((1, 1), (Run(), Run()));
        Assert.Equal([("opened", 12)], Alerts);
        _work.Bodies.Clear();
        Assert.Equal((0, 0), (Run(), Run()));
        Assert.Equal([("opened", 12), ("recovered", 12)], Alerts);
    }

    [Fact]
    public async Task A_live_monitor_groups_an_outage_and_repeats_nothing_after_a_restart()
    {
        var paths = Break(12);
        _work.Folder.Write("checks.yaml", _work.Checks("Shop", "1s", paths) + $"timeout: 1m\nalerts: {{webhook: '{_work.Webhook.Url}', group_wait: 10m}}\n");
        Task TwoMoreRunsAsync(MonitorProcess monitor)
        {
            var before = paths.ToDictionary(path => path, _work.RequestsTo);
            return monitor.WaitUntilAsync(() => paths.All(path => _work.RequestsTo(path) >= before[path] + 2), "two more runs of each check");
        }

        using (var first = _work.Start("monitor", "checks.yaml"))
        {
            await first.WaitUntilAsync(() => Alerts.Any(), "the alert");

            // A monitor that is stopped before it has noted a delivery may rightly repeat it.
            await TwoMoreRunsAsync(first);
            Assert.Equal(0, await first.StopAsync());
        }

        using var second = _work.Start("monitor", "checks.yaml");
        await TwoMoreRunsAsync(second);
        _work.Bodies.Clear();
        await second.WaitUntilAsync(() => Alerts.Any(alert => alert.State == "recovered"), "the recovery");
        await second.StopAsync();

        Assert.Equal([("opened", 12), ("recovered", 12)], Alerts);
    }

    [Fact]
    public async Task Breaking_and_mending_the_sample_api_gives_two_posts_and_two_mails()
    {
        using var smtp = new SmtpServer();
        await using var sound = LibraryApi.Build(["--port=0"]);
        await using var broken = LibraryApi.Build(["--port=0", "--faults=leap-birthday,last-date", "--Logging:LogLevel:Default=None"]);
        await Task.WhenAll(sound.StartAsync(), broken.StartAsync());

        // Both stand behind one address, as two releases do behind a load balancer.
        var live = sound;
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var front = new DocumentServer(target =>
        {
            using var response = client.Send(new HttpRequestMessage(HttpMethod.Get, live.Urls.Single() + target));
            using var body = new StreamReader(response.Content.ReadAsStream());
            return DocumentServer.Response($"{(int)response.StatusCode} Relayed\r\nContent-Type: {response.Content.Headers.ContentType}", body.ReadToEnd());
        });
        _work.Folder.Write("checks.yaml", $$"""
            name: Library
            base_url: http://{{front.Host}}
            interval: 1s
            timeout: 1m
            alerts:
              group_wait: 10m
              mail: {host: 127.0.0.1, port: {{smtp.Port}}, user: {{SmtpServer.User}}, password: {{SmtpServer.Password}}, from: plumb@x.test, to: ops@x.test}
            endpoints:
              - path: /opening-hours
              - {name: leap day, path: "/terms?born=2000-02-29"}
              - {name: last days, path: "/terms?start=9999-12-20"}
            """);
        using var monitor = _work.Start("monitor", "checks.yaml", "--alert-webhook", _work.Webhook.Url.AbsoluteUri);
        async Task ServeAsync(Microsoft.AspNetCore.Builder.WebApplication release, int alerts)
        {
            live = release;
            await monitor.WaitUntilAsync(() => Alerts.Count() >= alerts && smtp.Mails.Count >= alerts, $"{alerts} alerts");
            var requests = front.Requests.Count;
            await monitor.WaitUntilAsync(() => front.Requests.Count >= requests + 6, "two more rounds");
        }

        await ServeAsync(sound, 0);
        await ServeAsync(broken, 1);
        await ServeAsync(sound, 2);
        await monitor.StopAsync();

        Assert.Equal([("opened", 2), ("recovered", 2)], Alerts);
        Assert.Equal(["[Plumbline] Failing: 2 checks of Library", "[Plumbline] Recovered: 2 checks of Library"], smtp.Mails.Select(mail => mail.Headers["subject"]));
        Assert.Equal(smtp.Mails[0].Headers["message-id"], smtp.Mails[1].Headers["in-reply-to"]);
        Assert.All(["Library: leap day", "Library: last days", "500"], text => Assert.Contains(text, smtp.Mails[0].Body));
    }

    [Fact]
    public void An_alert_that_a_run_could_not_deliver_goes_with_the_next_and_no_secret_is_kept()
    {
        using var smtp = new SmtpServer();
        using var slack = new WebhookReceiver { IsDown = true };
        _work.Folder.Write("checks.yaml", _work.Checks("Shop", "1h", Break(1)) + $$"""
            alerts:
              slack: {{slack.Url}}
              mail: {host: 127.0.0.1, port: {{smtp.StartTlsPort}}, tls: starttls, user: {{SmtpServer.User}}, password: "${PASSWORD}", from: plumb@x.test, to: ops@x.test}
            """);
        PlumbResult Run() => Plumb.Run(
            ["monitor", "checks.yaml", "--once"], _work.Folder.Root, env: new() { ["PASSWORD"] = SmtpServer.Password, ["SSL_CERT_FILE"] = smtp.CertificateFile });

        var first = Run();
        slack.IsDown = false;
        var second = Run();

        Assert.Contains("are not delivered", first.Stderr);
        Assert.DoesNotContain("are not delivered", second.Stderr);
        Assert.Equal("Failing: Shop: GET /items/1", (string)Assert.Single(slack.Accepted).Json["text"]);
        Assert.True(Assert.Single(smtp.Mails) is { IsEncrypted: true, IsLoggedIn: true });
        var kept = $"{first} {second} {string.Concat(Directory.GetFiles(_work.Folder.Root, "*.db*").Select(File.ReadAllText))}";
        Assert.Contains("plumb_alert_batches", kept);
        Assert.All([slack.Url.AbsolutePath, SmtpServer.Password], secret => Assert.DoesNotContain(secret, kept));
    }

    private string[] Break(int count)
    {
        string[] paths = [.. Enumerable.Range(1, count).Select(number => $"/items/{number}")];
        Array.ForEach(paths, path => _work.Bodies[path] = MonitorWorkspace.Broken);
        return paths;
    }
}
