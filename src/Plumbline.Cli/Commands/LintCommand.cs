using System.CommandLine;
using Plumbline.Contracts;

namespace Plumbline.Cli;

/// <summary>plumb lint: what is wrong, doubtful or missing in a contract.</summary>
internal sealed class LintCommand : Command
{
    private readonly Argument<string[]> _contracts =
        new("CONTRACT") { Arity = ArgumentArity.ZeroOrMore, Description = "A path, -, a URL or REV:path. With none, the contracts in plumb.yaml." };
    private readonly Option<string> _ruleset = new("--ruleset", "-r") { HelpName = "FILE", Description = "A ruleset in Spectral's format. Default: .spectral.yaml, .yml or .json here." };
    private readonly Option<bool> _noRuleset = new("--no-ruleset") { Arity = ArgumentArity.Zero, Description = "Run the built-in rules, though there is a ruleset here." };
    private Input? _rulesetInput;

    public LintCommand(Host host)
        : base("lint", "Check a contract's structure, logic and style.")
    {
        Arguments.Add(_contracts);
        Options.Add(_ruleset);
        Options.Add(_noRuleset);
        var reading = new SchemaReading(this);
        var reporting = new Reporting(this, host)
        {
            RulesetRules = (parse, settings) => ContractLinter.RulesOf(new() { Ruleset = RulesetFrom(parse, host), Reading = reading.OptionsFrom(parse, settings) }, host.Interruption),
        };
        SetAction(parse => reporting.Run(parse, (report, cancellation) =>
        {
            var options = new LintOptions
            {
                Ruleset = RulesetFrom(parse, host),
                Reading = reading.OptionsFrom(parse, report.Settings),
                Report = report,
            };
            var contracts = ContractsFrom(parse, report.Settings);
            return contracts is [var only] ? ContractLinter.Lint(only, options, cancellation) : ContractLinter.LintAll(contracts, options, cancellation);
        }));
    }

    // Kept, since it may be read twice and stdin gives its content once.
    private Input? RulesetFrom(ParseResult parse, Host host) => _rulesetInput ??= (parse.GetValue(_ruleset), parse.GetValue(_noRuleset)) switch
    {
        (null, true) => null,
        (null, false) => ContractLinter.FindRuleset(host.WorkingDirectory) is { } found ? Input.From(Path.GetRelativePath(".", found)) : null,
        (_, true) => throw new UsageException("--ruleset and --no-ruleset cannot be used together"),
        ("", _) => throw new UsageException("--ruleset needs a file name"),
        var (named, _) => Input.From(named),
    };

    private Input[] ContractsFrom(ParseResult parse, Settings settings)
    {
        var names = parse.GetValue(_contracts) is [_, ..] given
            ? given
            : [.. settings.Contracts.Select(contract => Path.GetRelativePath(".", contract.Path).Replace(Path.DirectorySeparatorChar, '/'))];
        return names.Length == 0 ? throw new UsageException("give a CONTRACT, or list contracts in plumb.yaml")
            : names.Append(parse.GetValue(_ruleset)).Count(name => name == "-") > 1 ? throw UsageException.StdinTwice()
            : [.. names.Distinct().Select(name => Input.From(name))];
    }
}
