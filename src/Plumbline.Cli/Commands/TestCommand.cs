using System.CommandLine;
using Plumbline.Contracts;
using Plumbline.Rules;
using Plumbline.Schema;
using Plumbline.Testing;

namespace Plumbline.Cli;

/// <summary>plumb test: generated requests against a running API.</summary>
internal sealed class TestCommand : Command
{
    private static readonly TimeSpan TimeToWriteFindings = TimeSpan.FromSeconds(10);

    private readonly Argument<string> _contract = new("CONTRACT") { Description = "An OpenAPI contract or a GraphQL schema: a path, -, a URL or REV:path." };
    private readonly Option<bool> _dryRun = new("--dry-run") { Arity = ArgumentArity.Zero, Description = "Make requests and send none." };
    private readonly Option<string> _hooks = new("--hooks") { HelpName = "FILE", Description = "A JavaScript file of checks, formats, credentials and other hooks." };
    private readonly Option<string> _har = new("--har", "--report-har-path") { HelpName = "FILE", Description = "Record the run as HAR, with secrets masked." };
    private readonly RulesOption _rules = new();
    private readonly ConnectionFlags _connection;
    private readonly TestRunFlags _run;
    private readonly TestFilterFlags _filter;
    private readonly SchemaReading _reading;
    private readonly Host _host;

    public TestCommand(Host host)
        : base("test", "Find a running API's bugs with requests generated from its contract.")
    {
        Arguments.Add(_contract);
        (_host, _connection, _run) = (host, new(this), new(this));
        foreach (var option in (Option[])[_dryRun, _hooks, _rules, _har])
        {
            Options.Add(option);
        }

        (_filter, _reading) = (new(this), new(this));
        var reporting = new Reporting(this, host) { ReportsAfterInterruption = true };
        SetAction(parse =>
        {
            // Hooks and rules come first, since plumb.yaml may grade their checks.
            using var script = ScriptFrom(parse);
            var rules = _rules.Load(parse, host, parse.GetValue(_contract), parse.GetValue(_hooks));
            string[] names = [.. script?.Hooks.Checks.Select(check => check.Name) ?? [], .. rules?.Names ?? []];
            return reporting.Run(parse, (report, _) => Test(parse, script, rules, report), names);
        });
    }

    private static ApiTester TesterFor(Contract contract, TestOptions options)
    {
        var tester = new ApiTester(contract, options);
        return tester.Operations.Count > 0 || options.Filter is null ? tester : throw new UsageException("the filters leave no operation to test");
    }

    private ScriptHooks? ScriptFrom(ParseResult parse) => parse.GetValue(_hooks) switch
    {
        null => null,
        "" => throw new UsageException("--hooks needs a file name"),
        "-" when parse.GetValue(_contract) == "-" => throw UsageException.StdinTwice(),
        var file => ScriptHooks.Load(Input.From(file), _host.Error, _host.Interruption),
    };

    private Report Test(ParseResult parse, ScriptHooks? script, RuleSet? rules, ReportOptions report)
    {
        var reading = _reading.OptionsFrom(parse, report.Settings) with { Formats = script?.Formats ?? [] };
        var options = _run.OptionsFrom(parse, reading, _host.Interruption) with
        {
            Connection = _connection.OptionsFrom(parse, report.Settings) with { AuthProviders = script?.AuthProviders ?? [] },
            Filter = _filter.FilterFrom(parse),
            Hooks = script?.Hooks ?? new(),
            Rules = rules,
            Report = report,
        };
        var contract = Open(parse.GetRequiredValue(_contract), reading, options.Connection);
        _host.Grace = TimeToWriteFindings;
        return (parse.GetValue(_dryRun), parse.GetValue(_har)) switch
        {
            (_, "" or "-") => throw new UsageException("--har needs a file name"),
            (true, _) => TesterFor(contract, options).DryRun(_host.Interruption),
            (_, null) => Send(contract, options),
            (_, var path) => SendAndRecord(contract, options, path),
        };
    }

    private Contract Open(string spec, SchemaOptions reading, ConnectionOptions connection)
    {
        using var client = ConnectionFlags.WebAddress(spec) is { } url ? connection.CreateContractClient(url) : null;
        return Contract.Load(Input.From(spec, client), reading, _host.Interruption);
    }

    // A run that is interrupted still ends its recording properly, so the file is kept.
    private Report SendAndRecord(Contract contract, TestOptions options, string path)
    {
        Report? report = null;
        OutputFile.WriteBytes(path, har => report = Send(contract, options with { Connection = options.Connection with { Har = har } }), CancellationToken.None);
        return report!;
    }

    private Report Send(Contract contract, TestOptions options)
    {
        using var progress = _host.ErrorIsTerminal && _host.Variable("TERM") != "dumb" ? new TestProgressLine(_host.Error, TimeProvider.System) : null;
        return TesterFor(contract, options).RunAsync(progress: progress, cancellationToken: _host.Interruption).GetAwaiter().GetResult();
    }
}
