using System.CommandLine;
using Plumbline.Rules;
using Plumbline.Testing;

namespace Plumbline.Cli;

/// <summary>plumb run: Arazzo workflows against a running API.</summary>
internal sealed class RunCommand : Command
{
    private static readonly TimeSpan TimeToWriteFindings = TimeSpan.FromSeconds(10);

    private readonly Argument<string[]> _flows = new("FLOW") { Arity = ArgumentArity.OneOrMore, Description = "Arazzo documents, or folders of them: a path, -, a URL or REV:path." };
    private readonly Option<string> _envFile = new("--env-file") { HelpName = "FILE", Description = "NAME=value lines, for inputs of those names, $env.NAME and plumb.yaml." };
    private readonly Option<bool> _dryRun = new("--dry-run") { Arity = ArgumentArity.Zero, Description = "Load the flows, list the chosen workflows, and send nothing." };
    private readonly Option<string> _har = new("--har") { HelpName = "FILE", Description = "Record the run as HAR, with secrets masked." };
    private readonly RulesOption _rules = new();
    private readonly ConnectionFlags _connection;
    private readonly RunFlags _run;
    private readonly SchemaReading _reading;
    private readonly Host _host;

    public RunCommand(Host host)
        : base("run", "Run Arazzo workflows against an API, and check each response against its contract.")
    {
        Arguments.Add(_flows);
        (_host, _connection, _run) = (host, new(this), new(this));
        foreach (var option in (Option[])[_envFile, _dryRun, _rules, _har])
        {
            Options.Add(option);
        }

        _reading = new(this);
        var reporting = new Reporting(this, host) { ReportsAfterInterruption = true };
        SetAction(parse =>
        {
            if (parse.GetRequiredValue(_flows).Concat(_run.Files(parse)).Concat([parse.GetValue(_envFile), parse.GetValue(_rules)]).Count(name => name == "-") > 1)
            {
                throw UsageException.StdinTwice();
            }

            // Variables and rules come first, since plumb.yaml may use the former and grade the latter.
            var (variables, environment) = (VariablesFrom(parse), host.Variable);
            host.Variable = name => variables.GetValueOrDefault(name) ?? environment(name);
            var rules = _rules.Load(parse, host);
            return reporting.Run(parse, (report, _) => Run(parse, variables, rules, report), rules?.Names ?? []);
        });
    }

    private IReadOnlyDictionary<string, string> VariablesFrom(ParseResult parse) => parse.GetValue(_envFile) switch
    {
        null => new Dictionary<string, string>(),
        "" => throw new UsageException("--env-file needs a file name"),
        var file => FlowOptions.ReadVariables(file),
    };

    private Report Run(ParseResult parse, IReadOnlyDictionary<string, string> variables, RuleSet? rules, ReportOptions report)
    {
        var options = _run.OptionsFrom(parse) with
        {
            Connection = _connection.OptionsFrom(parse, report.Settings),
            Variables = variables,
            Environment = _host.Variable,
            Rules = rules,
            Report = report,
        };
        var loading = new FlowLoadOptions { Reading = _reading.OptionsFrom(parse, report.Settings), Sources = _run.SourcesFrom(parse), Connection = options.Connection };
        var flows = FlowRunner.Open(parse.GetRequiredValue(_flows), loading, _host.Interruption);
        return (parse.GetValue(_dryRun), parse.GetValue(_har)) switch
        {
            (_, "" or "-") => throw new UsageException("--har needs a file name"),
            (true, _) => flows.DryRun(options),
            (_, null) => Send(flows, options),
            (_, var path) => SendAndRecord(flows, options, path),
        };
    }

    private Report SendAndRecord(FlowRunner flows, FlowOptions options, string path)
    {
        Report? report = null;
        OutputFile.WriteBytes(path, har => report = Send(flows, options with { Connection = options.Connection with { Har = har } }), CancellationToken.None);
        return report!;
    }

    private Report Send(FlowRunner flows, FlowOptions options)
    {
        (_host.Grace, _host.CleansUp) = (options.CleanUpGrace + TimeToWriteFindings, true);
        using var notice = _host.Interruption.Register(() =>
        {
            _host.Error.WriteLine("Stopping after the clean-up steps. Press Ctrl-C again to stop at once.");
            _host.Error.Flush();
        });
        return flows.RunAsync(options, cancellationToken: _host.Interruption).GetAwaiter().GetResult();
    }
}
