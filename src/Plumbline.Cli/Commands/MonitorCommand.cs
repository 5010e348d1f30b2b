using System.CommandLine;
using Plumbline.Monitor;

namespace Plumbline.Cli;

/// <summary>plumb monitor: checks on a schedule, with history and alerts.</summary>
internal sealed class MonitorCommand : Command
{
    // Optional for the parser's sake, which would otherwise demand it before a subcommand.
    private readonly Argument<string> _path = new("PATH") { Arity = ArgumentArity.ZeroOrOne, Description = "A YAML file of checks, or a folder of them." };

    public MonitorCommand(Host host)
        : base("monitor", "Check live APIs on a schedule, keep their history, and alert once.")
    {
        Arguments.Add(_path);
        foreach (var command in HistoryCommands.All(host))
        {
            Subcommands.Add(command);
        }

        var flags = new MonitorFlags(this, host);
        SetAction(parse => parse.GetValue(_path) is { Length: > 0 } path
            ? flags.Run(parse, options => ApiMonitor.Load(path, options))
            : throw new UsageException("give the PATH of a check file, or of a folder of them"));
    }
}
