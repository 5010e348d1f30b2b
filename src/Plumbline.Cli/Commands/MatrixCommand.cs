using System.CommandLine;
using Plumbline.Consumers;

namespace Plumbline.Cli;

/// <summary>plumb matrix: which consumers work with which versions of a contract.</summary>
internal sealed class MatrixCommand : Command
{
    private readonly Argument<string[]> _inputs =
        new("INPUT") { Arity = ArgumentArity.ZeroOrMore, Description = "Versions of a contract, and consumers: folders, source files, pacts, HAR files or flows. Their content tells them apart." };
    private readonly Option<string[]> _contract = new("--contract") { HelpName = "CONTRACT", Description = "A version of the contract: a path, -, a URL or REV:path. Repeatable." };
    private readonly Option<string[]> _consumer = new("--consumer", "--consumers") { HelpName = "PATH", Description = "A consumer. Repeatable." };

    public MatrixCommand(Host host)
        : base("matrix", "Show which consumers work with which versions of a contract, and the sunsets ahead.")
    {
        Arguments.Add(_inputs);
        Options.Add(_contract);
        Options.Add(_consumer);
        var reading = new SchemaReading(this);
        var reporting = new Reporting(this, host);
        SetAction(parse => reporting.Run(parse, (report, cancellation) =>
            Check(parse, new ConsumerOptions { Reading = reading.OptionsFrom(parse, report.Settings), Report = report }, cancellation)));
    }

    private Report Check(ParseResult parse, ConsumerOptions options, CancellationToken cancellation)
    {
        var (inputs, contracts, consumers) = (parse.GetValue(_inputs) ?? [], parse.GetValue(_contract) ?? [], parse.GetValue(_consumer) ?? []);
        if (inputs.Contains("-") || contracts.Concat(consumers).Count(input => input == "-") > 1)
        {
            throw new UsageException("stdin can be read only once, so give it as one --contract - or --consumer -");
        }

        var areContracts = inputs.ToLookup(input => VersionMatrix.IsContract(input, null, cancellation));
        return VersionMatrix.Of([.. areContracts[true].Concat(contracts).Select(input => Input.From(input))], [.. areContracts[false], .. consumers], options, cancellation).Report;
    }
}
