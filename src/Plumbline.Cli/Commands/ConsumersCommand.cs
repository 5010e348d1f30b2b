using System.CommandLine;
using Plumbline.Consumers;

namespace Plumbline.Cli;

/// <summary>plumb consumers: which lines of an API's clients its contract does not bear out.</summary>
internal sealed class ConsumersCommand : Command
{
    private readonly Argument<string> _contract = new("CONTRACT") { Description = "A contract; or a HAR file, a drift store, or a server's source." };
    private readonly Argument<string[]> _paths =
        new("PATH") { Arity = ArgumentArity.OneOrMore, Description = "One for each consumer: a folder, a source file, a pact, a HAR file or an Arazzo flow." };
    private readonly Option<string> _url = new("--url") { HelpName = "URL", Description = "Which API in a HAR file given as CONTRACT. Default: its busiest host." };

    public ConsumersCommand(Host host)
        : base("consumers", "Find the lines of an API's clients that its contract breaks.")
    {
        Arguments.Add(_contract);
        Arguments.Add(_paths);
        Options.Add(_url);
        var reading = new SchemaReading(this);
        var reporting = new Reporting(this, host);
        SetAction(parse => reporting.Run(parse, (report, cancellation) =>
        {
            var (contract, paths) = (parse.GetRequiredValue(_contract), parse.GetRequiredValue(_paths));
            if (paths.Append(contract).Count(name => name == "-") > 1)
            {
                throw new UsageException("stdin can be read only once, so only one input may be -");
            }

            var options = new ConsumerOptions { Reading = reading.OptionsFrom(parse, report.Settings), Report = report, Url = UrlFrom(parse) };
            return ConsumerChecker.Check(Input.From(contract), paths, options, cancellation);
        }));
    }

    private Uri? UrlFrom(ParseResult parse) => parse.GetValue(_url) is not { } text ? null
        : Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" ? url
        : throw new UsageException("--url takes an http or https URL");
}
