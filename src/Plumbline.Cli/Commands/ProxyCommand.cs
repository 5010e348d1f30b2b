using System.CommandLine;
using Plumbline.Contracts;
using Plumbline.Mock;
using Plumbline.Rules;

namespace Plumbline.Cli;

/// <summary>plumb proxy: live traffic against a contract.</summary>
internal sealed class ProxyCommand : Command
{
    private readonly Argument<string> _contract = new("CONTRACT") { Description = "An OpenAPI contract: a path, -, a URL or REV:path." };
    private readonly Argument<string> _upstream = new("UPSTREAM") { Description = "The API's URL. Each request's path is added to it." };
    private readonly Option<bool> _errors = new("--errors") { Arity = ArgumentArity.Zero, Description = "Send a problem in place of a bad request or response." };
    private readonly Option<string> _har = new("--har") { HelpName = "FILE", Description = "Record the traffic as HAR, with secrets masked." };
    private readonly Option<string> _rules = new("--rules") { HelpName = "FILE", Description = "Also hold bodies against these business rules." };
    private readonly Option<string> _timeout = new("--timeout") { HelpName = "TIME", Description = "How long the upstream may be silent. Default: 30s." };
    private readonly Option<bool> _quiet = new("--quiet") { Arity = ArgumentArity.Zero, Description = "Do not print violations as they are found." };
    private readonly Serving _serving;
    private readonly SchemaReading _reading;
    private readonly Reporting _reporting;
    private readonly Host _host;

    public ProxyCommand(Host host)
        : base("proxy", "Pass traffic to an API, and report where it breaks the contract.")
    {
        Arguments.Add(_contract);
        Arguments.Add(_upstream);
        (_host, _serving) = (host, new(this, defaultPort: 4010));
        foreach (var option in (Option[])[_errors, _har, _rules, _timeout, _quiet])
        {
            Options.Add(option);
        }

        (_reading, _reporting) = (new(this), new(this, host) { ReportsAfterInterruption = true });
        SetAction(parse =>
        {
            // The rules come first, since plumb.yaml may grade them.
            var rules = RulesFrom(parse);
            return _reporting.Run(parse, (report, _) => Run(parse, OptionsFrom(parse) with { Rules = rules, Report = report }), rules?.Names ?? []);
        });
    }

    private RuleSet? RulesFrom(ParseResult parse) => parse.GetValue(_rules) switch
    {
        null => null,
        "" => throw new UsageException("--rules needs a file name"),
        "-" when parse.GetValue(_contract) == "-" => throw UsageException.StdinTwice(),
        var file => RuleSet.Load(Input.From(file), _host.Interruption),
    };

    private ProxyOptions OptionsFrom(ParseResult parse)
    {
        var (address, port) = _serving.AddressFrom(parse);
        var options = new ProxyOptions { Host = address, Port = port, RefuseViolations = parse.GetValue(_errors), Log = parse.GetValue(_quiet) ? null : _host.Error };
        return parse.Duration(_timeout) is { } timeout ? options with { Timeout = timeout } : options;
    }

    private Report Run(ParseResult parse, ProxyOptions options)
    {
        var upstream = ConnectionFlags.WebAddress(parse.GetRequiredValue(_upstream))
            ?? throw new UsageException("UPSTREAM must be an http(s) URL, such as http://127.0.0.1:8080");
        var settings = options.Report.Settings;
        var contract = Contract.Load(Input.From(parse.GetRequiredValue(_contract)), _reading.OptionsFrom(parse, settings), _host.Interruption);
        var announcer = _reporting.NeedsStdoutAlone(parse, settings) ? _host.Error : _host.Output;
        switch (parse.GetValue(_har))
        {
            case null:
                return Serve(contract, upstream, options, announcer);
            case "" or "-":
                throw new UsageException("--har needs a file name");
            case var path:
                Report? report = null;
                OutputFile.WriteBytes(path, har => report = Serve(contract, upstream, options with { Har = har }, announcer), CancellationToken.None);
                return report!;
        }
    }

    private Report Serve(Contract contract, Uri upstream, ProxyOptions options, TextWriter announcer)
    {
        var proxy = ContractProxy.StartAsync(contract, upstream, options, _host.Interruption).GetAwaiter().GetResult();
        try
        {
            Serving.AnnounceAndWait(_host, proxy.Address, announcer);
        }
        finally
        {
            proxy.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }

        return proxy.Report;
    }
}
