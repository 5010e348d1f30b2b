using System.CommandLine;
using Plumbline.Consumers;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Cli;

/// <summary>plumb breaking: what changed between two versions of a contract or a schema, and what that breaks.</summary>
internal sealed class BreakingCommand : Command
{
    private readonly Argument<string?> _old =
        new("OLD") { Arity = ArgumentArity.ZeroOrOne, Description = "The earlier contract or schema: a path, -, a URL or REV:path." };
    private readonly Argument<string?> _new =
        new("NEW") { Arity = ArgumentArity.ZeroOrOne, Description = "The later one. With neither, each contract in plumb.yaml is compared with its copy at a git ref." };
    private readonly WordOption<Direction?> _direction =
        new(SchemaWords.Directions, "--direction") { Description = "For two bare schemas, the way that their values travel. Default: request." };
    private readonly Option<bool> _allowMajor = new("--allow-major") { Arity = ArgumentArity.Zero, Description = "Pass breaks when NEW raises the major version." };
    private readonly Option<string> _ref =
        new("--ref") { HelpName = "REV", Description = "With no OLD and NEW, the git ref to compare with, in place of those in plumb.yaml." };
    private readonly Option<string[]> _consumers =
        new("--consumers") { HelpName = "PATH", Description = "List under each break the lines that it hits in this folder, source file, pact, HAR file or flow. Repeatable." };

    public BreakingCommand(Host host)
        : base("breaking", "Find the changes between two versions of a contract that break its clients.")
    {
        Arguments.Add(_old);
        Arguments.Add(_new);
        foreach (var option in (Option[])[_direction, _allowMajor, _ref, _consumers])
        {
            Options.Add(option);
        }

        var reading = new SchemaReading(this);
        var reporting = new Reporting(this, host);
        SetAction(parse => reporting.Run(parse, (report, cancellation) => Compare(parse, reading.OptionsFrom(parse, report.Settings), report, cancellation)));
    }

    private Report Compare(ParseResult parse, SchemaOptions reading, ReportOptions report, CancellationToken cancellation)
    {
        var options = new BreakingOptions { Direction = _direction.ValueOr(parse, null), AllowMajor = parse.GetValue(_allowMajor), Report = report };
        if (parse.GetValue(_consumers) is [_, ..] paths)
        {
            options = paths.Contains("-") && paths.Append(parse.GetValue(_old)).Append(parse.GetValue(_new)).Count(input => input == "-") > 1
                ? throw UsageException.StdinTwice()
                : options.WithConsumers(paths, null, cancellation);
        }

        return (parse.GetValue(_old), parse.GetValue(_new), parse.GetValue(_ref)) switch
        {
            (null, _, _) when report.Settings.Contracts.Count == 0 => throw new UsageException("give OLD and NEW, or list contracts and a ref in plumb.yaml"),
            (null, _, var reference) => BreakingChanges.SinceGitRefs(report.Settings.Contracts.Select(contract => contract with { Ref = reference ?? contract.Ref }),
                reading, options, cancellation),
            (_, null, _) => throw new UsageException("give both OLD and NEW, or neither"),
            (_, _, not null) => throw new UsageException("--ref is for the contracts in plumb.yaml; write OLD as REV:path instead"),
            ("-", "-", _) => throw UsageException.StdinTwice(),
            var (before, after, _) =>
                BreakingChanges.Between(Definition.Open(before, reading, cancellation), Definition.Open(after, reading, cancellation), options, cancellation),
        };
    }
}
