using System.CommandLine;
using Plumbline.Contracts;

namespace Plumbline.Cli;

/// <summary>plumb lint: what is wrong, doubtful or missing in a contract.</summary>
internal sealed class LintCommand : Command
{
    private readonly Argument<string[]> _contracts =
        new("CONTRACT") { Arity = ArgumentArity.ZeroOrMore, Description = "A path, -, a URL or REV:path. With none, the contracts in plumb.yaml." };
    private readonly Option<string> _ruleset = new("--ruleset", "-r") { HelpName = "FILE", Description = "A ruleset in Spectral's format." };

    public LintCommand(Host host)
        : base("lint", "Check a contract's structure, logic and style.")
    {
        Arguments.Add(_contracts);
        Options.Add(_ruleset);
        var reading = new SchemaReading(this);
        var reporting = new Reporting(this, host);
        SetAction(parse => reporting.Run(parse, (report, cancellation) =>
        {
            var options = new LintOptions
            {
                Ruleset = parse.GetValue(_ruleset) is { } ruleset ? Input.From(ruleset) : null,
                Reading = reading.OptionsFrom(parse, report.Settings),
                Report = report,
            };
            var contracts = ContractsFrom(parse, report.Settings);
            return contracts is [var only] ? ContractLinter.Lint(only, options, cancellation) : ContractLinter.LintAll(contracts, options, cancellation);
        }));
    }

    private Input[] ContractsFrom(ParseResult parse, Settings settings)
    {
        var names = parse.GetValue(_contracts) is [_, ..] given
            ? given
            : [.. settings.Contracts.Select(contract => Path.GetRelativePath(".", contract.Path).Replace(Path.DirectorySeparatorChar, '/'))];
        return names.Length == 0 ? throw new UsageException("give a CONTRACT, or list contracts in plumb.yaml")
            : names.Append(parse.GetValue(_ruleset)).Count(name => name == "-") > 1 ? throw new UsageException("stdin can be read only once, so only one input may be -")
            : [.. names.Distinct().Select(name => Input.From(name))];
    }
}
