using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>What every command that reports shares: its options, plumb.yaml, the output and the exit code.</summary>
internal sealed class Reporting
{
    private readonly WordOption<ReportFormat> _format = new(ReportWords.Formats, "--format", "-f") { Description = "The report's format. Default: console." };
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "FILE", Description = "Write the report to this file, not to stdout." };
    private readonly WordOption<Severity?> _failOn = new(ReportWords.Thresholds, "--fail-on") { Description = "Exit 1 on a finding at or above this. Default: error." };
    private readonly WordOption<Severity> _minSeverity = new(ReportWords.Severities, "--min-severity") { Description = "List no finding under this. It never changes the exit code." };
    private readonly Option<string> _maxFindings = new("--max-findings") { HelpName = "N", Description = "List at most this many findings, and count the rest. Default: 10000." };
    private readonly ConfigOption _config = new();
    private readonly Host _host;

    /// <summary>Adds the report options to a command.</summary>
    public Reporting(Command command, Host host)
    {
        _host = host;
        foreach (var option in (Option[])[_format, _output, _failOn, _minSeverity, _maxFindings, _config])
        {
            command.Options.Add(option);
        }
    }

    /// <summary>Whether the check answers Ctrl-C with what it has found so far, which is then written as usual.</summary>
    public bool ReportsAfterInterruption { get; init; }

    /// <summary>A flag that gives stdout to another result, so that the report goes to stderr.</summary>
    public Option<bool>? TakesStdout { get; init; }

    /// <inheritdoc cref="ConfigOption.RulesetRules"/>
    public Func<ParseResult, Settings, IEnumerable<string>>? RulesetRules { get => _config.RulesetRules; init => _config.RulesetRules = value; }

    /// <summary>Runs a check, writes its report, and gives the exit code. Flags win over plumb.yaml.</summary>
    public int Run(ParseResult parse, Func<ReportOptions, CancellationToken, Report> check, params IEnumerable<string> customRules)
    {
        var path = parse.GetValue(_output);
        if (path == "")
        {
            throw new UsageException("--output needs a file name");
        }

        var settings = _config.Load(parse, _host, customRules);
        var failOn = FailOnFrom(parse, settings);
        var report = check(OptionsFrom(parse, settings), _host.Interruption);
        var interruption = ReportsAfterInterruption ? CancellationToken.None : _host.Interruption;
        interruption.ThrowIfCancellationRequested();
        if (TakesStdout is not null && parse.GetValue(TakesStdout) && path is null or "-")
        {
            report.Write(_host.Error, _format.ValueOr(parse, settings.Format), new WriteOptions { FailOn = failOn });
        }
        else
        {
            Write(report, _format.ValueOr(parse, settings.Format), new WriteOptions { FailOn = failOn }, path, interruption);
        }

        foreach (var failure in report.Failures)
        {
            _host.Errors.Write(failure);
        }

        return _host.WasInterrupted ? ExitCode.Interrupted
            : report.Failures.Count > 0 ? ExitCode.NotDone
            : report.Fails(failOn) ? ExitCode.Failed : ExitCode.Passed;
    }

    public Severity? FailOnFrom(ParseResult parse, Settings settings) => _failOn.ValueOr(parse, settings.FailOn);

    /// <summary>The options of a run that writes no report, since it lacks the flag that asks for one.</summary>
    public ReportOptions WithoutReport(ParseResult parse, string flag) =>
        Array.Find<Option>([_format, _output, _minSeverity, _maxFindings], option => parse.GetResult(option) is not null) is { } given
            ? throw new UsageException($"{given.Name} is for the report of {flag}")
            : OptionsFrom(parse, _config.Load(parse, _host));

    /// <summary>Whether the report goes to stdout in a format that other text there would spoil.</summary>
    public bool NeedsStdoutAlone(ParseResult parse, Settings settings) =>
        parse.GetValue(_output) is null or "-" && _format.ValueOr(parse, settings.Format) != ReportFormat.Console;

    private ReportOptions OptionsFrom(ParseResult parse, Settings settings)
    {
        var options = new ReportOptions { Settings = settings, MinSeverity = _minSeverity.ValueOr(parse, settings.MinSeverity) };
        return parse.Count(_maxFindings, least: 0) is { } most ? options with { MaxFindings = most } : options;
    }

    private void Write(Report report, ReportFormat format, WriteOptions options, string? path, CancellationToken interruption)
    {
        if (path is not (null or "-"))
        {
            OutputFile.Write(path, writer => report.Write(writer, format, options), interruption);
            return;
        }

        try
        {
            report.Write(_host.Output, format, options with { Color = _host.OutputHasColor });
            _host.Output.Flush();
        }
        catch (ClosedPipeException)
        {
            // Piping a report into head must not turn a failed check into a pass.
        }
    }
}
