using System.CommandLine;
using Plumbline.Monitor;

namespace Plumbline.Cli;

/// <summary>What plumb monitor and plumb drift watch share: their options, and running once or until a signal comes.</summary>
internal sealed class MonitorFlags
{
    private const string TokenVariable = "PLUMB_MONITOR_TOKEN";

    private readonly Option<bool> _once = new("--once") { Arity = ArgumentArity.Zero, Description = "Run each check once, deliver its alerts, and exit 0 or 1." };
    private readonly DatabaseOption _database = new();
    private readonly Option<string[]> _webhooks = new("--alert-webhook") { HelpName = "URL", Description = "Post each alert here as JSON. Repeatable." };
    private readonly Option<string> _port = new("--port", "-p") { HelpName = "N", Description = "Serve the status page on this port; 0 picks a free one." };
    private readonly Option<string> _address = new("--host") { HelpName = "ADDRESS", Description = "The page's IP address. Default: 127.0.0.1; beyond loopback it needs a token." };
    private readonly Option<string> _token = new("--token") { HelpName = "TOKEN", Description = $"What the page's readers must show. Default: ${TokenVariable}." };
    private readonly Option<bool> _quiet = new("--quiet") { Arity = ArgumentArity.Zero, Description = "Do not log changes of state." };
    private readonly Reporting _reporting;
    private readonly Host _host;

    /// <summary>Adds the options to a command.</summary>
    public MonitorFlags(Command command, Host host)
    {
        foreach (var option in (Option[])[_once, _database, _webhooks, _port, _address, _token, _quiet])
        {
            command.Options.Add(option);
        }

        (_host, _reporting) = (host, new(command, host));
    }

    public int Run(ParseResult parse, Func<MonitorOptions, ApiMonitor> load)
    {
        var options = OptionsFrom(parse);
        ApiMonitor Load(ReportOptions report) => load(options with { Report = report, FailOn = _reporting.FailOnFrom(parse, report.Settings) });
        if (parse.GetValue(_once))
        {
            return _reporting.Run(parse, (report, cancellation) => Load(report).RunOnceAsync(cancellation).GetAwaiter().GetResult());
        }

        Serve(Load(_reporting.WithoutReport(parse, "--once")));
        return ExitCode.Passed;
    }

    private MonitorOptions OptionsFrom(ParseResult parse)
    {
        var usual = new MonitorOptions();
        var port = parse.Count(_port, least: 0, most: ushort.MaxValue);
        if (port is null && Array.Find([_address, _token], option => parse.GetValue(option) is not null) is { } ofPage)
        {
            throw new UsageException($"{ofPage.Name} is for the status page, which needs --port");
        }

        // The webhook's error does not repeat its value, which is a secret.
        return usual with
        {
            Database = _database.ValueFrom(parse, _host),
            AlertWebhooks = [.. (parse.GetValue(_webhooks) ?? [])
                .Select(url => ConnectionFlags.WebAddress(url) ?? throw new UsageException("--alert-webhook takes an http:// or https:// address"))],
            Port = port is null || !parse.GetValue(_once) ? port : throw new UsageException("give --once or --port, not both"),
            Host = parse.GetValue(_address) ?? usual.Host,
            Token = parse.GetValue(_token) is var token and not ""
                ? token ?? (_host.Variable(TokenVariable) is { Length: > 0 } set ? set : null)
                : throw new UsageException("--token cannot be empty"),
            Log = parse.GetValue(_quiet) ? null : _host.Error,
            ErrorLog = _host.Error,
            Environment = _host.Variable,
        };
    }

    private void Serve(ApiMonitor monitor)
    {
        monitor.StartAsync(_host.Interruption).GetAwaiter().GetResult();
        try
        {
            var checks = $"Monitoring {monitor.CheckCount} {(monitor.CheckCount == 1 ? "check" : "checks")}\n";
            Serving.AnnounceAndWait(_host, monitor.Address is { } address ? Serving.LineFor(address) + checks : checks, _host.Output);
        }
        finally
        {
            monitor.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }
}
