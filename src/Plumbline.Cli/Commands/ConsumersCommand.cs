using System.CommandLine;
using System.Text;
using Plumbline.Consumers;

namespace Plumbline.Cli;

/// <summary>plumb consumers: which lines of an API's clients its contract does not bear out.</summary>
internal sealed class ConsumersCommand : Command
{
    private readonly Argument<string> _contract = new("CONTRACT") { Description = "A contract; or a HAR file, a drift store, or a server's source." };
    private readonly Argument<string[]> _paths =
        new("PATH") { Arity = ArgumentArity.OneOrMore, Description = "One for each consumer: a folder, a source file, a pact, a HAR file or an Arazzo flow." };
    private readonly Option<string> _url = new("--url") { HelpName = "URL", Description = "Which API in a HAR file given as CONTRACT. Default: its busiest host." };
    private readonly Option<bool> _fix = new("--fix") { Description = "Mend what is certain in the consumers' source, and report what remains." };
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Print what --fix would change as a diff, and write nothing. The report goes to stderr." };

    public ConsumersCommand(Host host)
        : base("consumers", "Find the lines of an API's clients that its contract breaks.")
    {
        Arguments.Add(_contract);
        Arguments.Add(_paths);
        Options.Add(_url);
        Options.Add(_fix);
        Options.Add(_dryRun);
        var reading = new SchemaReading(this);
        var reporting = new Reporting(this, host) { TakesStdout = _dryRun };
        SetAction(parse => reporting.Run(parse, (report, cancellation) =>
        {
            var (contract, paths) = (parse.GetRequiredValue(_contract), parse.GetRequiredValue(_paths));
            if (paths.Append(contract).Count(name => name == "-") > 1)
            {
                throw UsageException.StdinTwice();
            }

            var options = new ConsumerOptions { Reading = reading.OptionsFrom(parse, report.Settings), Report = report, Url = UrlFrom(parse) };
            return !parse.GetValue(_fix) && !parse.GetValue(_dryRun) ? ConsumerChecker.Check(Input.From(contract), paths, options, cancellation)
                : ConsumerFixer.Fix(Input.From(contract), paths, options, cancellation) is var fixes && parse.GetValue(_dryRun) ? Show(fixes, host) : Save(fixes);
        }));
    }

    private static Report Show(ConsumerFixes fixes, Host host)
    {
        using var diff = new MemoryStream();
        fixes.WriteDiff(diff);

        // A file's own bytes must reach patch, whatever their encoding.
        if (host.Output is StreamWriter { BaseStream: var stream })
        {
            diff.WriteTo(stream);
        }
        else
        {
            host.Output.Write(Encoding.UTF8.GetString(diff.ToArray()));
        }

        return fixes.Before;
    }

    /// <summary>One fix may span files, so Ctrl-C does not stop it between them.</summary>
    private static Report Save(ConsumerFixes fixes)
    {
        fixes.Save((path, content) => OutputFile.WriteBytes(path, stream => stream.Write(content), CancellationToken.None));
        return fixes.After;
    }

    private Uri? UrlFrom(ParseResult parse) => parse.GetValue(_url) is not { } text ? null
        : Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" ? url
        : throw new UsageException("--url takes an http or https URL");
}
