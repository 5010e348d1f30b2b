using System.CommandLine;
using Plumbline.Consumers;
using Plumbline.Contracts;

namespace Plumbline.Cli;

/// <summary>plumb audit: which assertions of an API's tests assume more than its contract says.</summary>
internal sealed class AuditCommand : Command
{
    private readonly Argument<string> _contract = new("CONTRACT") { Description = "A path, -, a URL or REV:path." };
    private readonly Argument<string[]> _paths =
        new("PATH") { Arity = ArgumentArity.OneOrMore, Description = "A folder, a file of pytest, Jest, Vitest or xunit, an Arazzo flow or a pact." };

    public AuditCommand(Host host)
        : base("audit", "Find tests that assume more than the contract says.")
    {
        Arguments.Add(_contract);
        Arguments.Add(_paths);
        var reading = new SchemaReading(this);
        var reporting = new Reporting(this, host);
        SetAction(parse => reporting.Run(parse, (report, cancellation) =>
        {
            var (contract, paths) = (parse.GetRequiredValue(_contract), parse.GetRequiredValue(_paths));
            return paths.Append(contract).Count(name => name == "-") > 1
                ? throw UsageException.StdinTwice()
                : TestAudit.Run(Contract.Load(Input.From(contract), reading.OptionsFrom(parse, report.Settings), cancellation), paths, report, cancellation);
        }));
    }
}
