using System.CommandLine;

namespace Plumbline.Cli.Tests;

/// <summary>The shared shell, under a command whose check each test supplies.</summary>
public sealed class ReportingTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Dictionary<string, string> _environment = [];
    private readonly CancellationTokenSource _interruption = new();
    private Action<ReportBuilder> _check = report => report.Add(new Finding("duplicate-key", Severity.Warning, "twice"));
    private bool _isTerminal;

    public void Dispose()
    {
        _folder.Dispose();
        _interruption.Dispose();
    }

    [Theory]
    [InlineData("check", 0)]
    [InlineData("check --fail-on WARN", 1)]
    [InlineData("check --fail-on=Info", 1)]
    [InlineData("check --fail-on ERR", 0)]
    [InlineData("check --fail-on breaking", 0)]
    [InlineData("check --fail-on warning --min-severity error", 1)]
    [InlineData("check --fail-on warning --max-findings 0", 1)]
    [InlineData("check - @file -- --odd-name", 0)]
    [InlineData("check --help", 0)]
    public void The_exit_code_follows_fail_on(string args, int exitCode) => Assert.Equal(exitCode, Run(args).ExitCode);

    [Theory]
    [InlineData("check --strcit a.json", "unknown option '--strcit'")]
    [InlineData("check -f pdf", "--format takes one of console, json, markdown, html, junit, sarif, github, not 'pdf'")]
    [InlineData("check --max-findings -1", "--max-findings takes a whole number")]
    [InlineData("check -o", "'-o'")]
    [InlineData("check --config missing.yaml", "missing.yaml")]
    [InlineData("chekc", "unknown command 'chekc'; the commands are check")]
    public void A_bad_command_line_exits_2(string args, string message)
    {
        var result = Run(args);

        Assert.Contains(message, result.Stderr);
        Assert.Equal(("", 2), (result.Stdout, result.ExitCode));
    }

    [Fact]
    public void Flags_win_over_the_settings_file()
    {
        _folder.Write("plumb.yaml", "defaults: {format: json, fail-on: warning}");

        Assert.Equal(('{', 1), (Run("check").Stdout[0], Run("check").ExitCode));
        Assert.Equal(('#', 0), (Run("check -f markdown").Stdout[0], Run("check --fail-on never").ExitCode));
    }

    [Fact]
    public void An_input_error_shows_its_line_with_a_caret()
    {
        _check = _ => Value.Parse("[1, oops]");
        var result = Run("check");

        Assert.Matches(@"\Aerror: <json>:1:5: .+\n    \|\n  1 \| \[1, oops\]\n    \|     \^\n\z", result.Stderr);
        Assert.Equal(2, result.ExitCode);
    }

    [Fact]
    public void A_failed_input_exits_2_after_the_report_on_the_others()
    {
        _check += report => report.AddFailure(new PlumblineException("b.json: no such file"));
        var result = Run("check --fail-on never");

        Assert.Contains("twice", result.Stdout);
        Assert.Equal(("error: b.json: no such file\n", 2), (result.Stderr, result.ExitCode));
    }

    [Fact]
    public void An_unexpected_exception_is_one_line_without_secrets()
    {
        _folder.Write("plumb.yaml", "ref: ${REF_TOKEN}");
        _environment["REF_TOKEN"] = "hunter2";
        _check = _ => throw new InvalidOperationException("a\nhunter2");

        Assert.Equal(new PlumbResult("", "error: plumb failed unexpectedly (InvalidOperationException): a\\n***\n", 2), Run("check"));
    }

    [Theory]
    [InlineData(true, "", true)]
    [InlineData(true, "1", false)]
    [InlineData(false, "", false)]
    public void Colour_follows_the_terminal_and_NO_COLOR(bool isTerminal, string noColor, bool hasColor)
    {
        (_isTerminal, _environment["NO_COLOR"]) = (isTerminal, noColor);

        Assert.Equal(hasColor, Run("check").Stdout.Contains('\e'));
    }

    [Fact]
    public void An_output_file_holds_the_plain_report_and_nothing_else_is_left()
    {
        var plain = Run("check").Stdout;
        var path = Path.Combine(_folder.Root, "new", "report.txt");
        _isTerminal = true;

        Assert.Equal(new PlumbResult("", "", 0), Run("check -o", path));
        Assert.Equal(System.Text.Encoding.UTF8.GetBytes(plain), File.ReadAllBytes(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Root, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_write_that_fails_halfway_leaves_the_old_file()
    {
        var path = _folder.Write("report.txt", "old");

        Assert.Throws<IOException>(() => OutputFile.Write(path, FailHalfway, _interruption.Token));
        Assert.Equal(["old"], Directory.GetFiles(_folder.Root).Select(File.ReadAllText));

        static void FailHalfway(TextWriter writer)
        {
            writer.Write("new");
            writer.Flush();
            throw new IOException("disk full");
        }
    }

    [Fact]
    public void Ctrl_C_ends_quietly_with_no_report()
    {
        _check = _ => _interruption.Cancel();

        Assert.Equal(new PlumbResult("", "", 130), Run("check"));
    }

    [Fact]
    public void A_closed_pipe_keeps_the_verdict() => Assert.Equal(new PlumbResult("", "", 1), Run(new ClosedPipe(), ["check", "--fail-on", "info"]));

    private PlumbResult Run(string words, params string[] more) => Run(new StringWriter(), [.. words.Split(' '), .. more]);

    private PlumbResult Run(StringWriter output, string[] args)
    {
        using var error = new StringWriter();
        var host = new Host(output, error)
        {
            OutputIsTerminal = _isTerminal,
            Variable = _environment.GetValueOrDefault,
            WorkingDirectory = _folder.Root,
            Interruption = _interruption.Token,
        };
        var command = new Command("check") { new Argument<string[]>("FILE") { Arity = ArgumentArity.ZeroOrMore } };
        var reporting = new Reporting(command, host);
        command.SetAction(parse => reporting.Run(parse, (options, _) =>
        {
            var report = new ReportBuilder(options);
            _check(report);
            return report.Build();
        }));

        var exitCode = Dispatcher.Run([command], args, host);
        return new PlumbResult(output.ToString(), error.ToString(), exitCode);
    }

    private sealed class ClosedPipe : StringWriter
    {
        public override void Write(string value) => throw new ClosedPipeException();

        public override void Flush() => throw new ClosedPipeException();
    }
}
