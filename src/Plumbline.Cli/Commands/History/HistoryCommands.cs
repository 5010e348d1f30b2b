using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>The subcommands of plumb monitor, which work on its database.</summary>
internal static class HistoryCommands
{
    public static IEnumerable<Command> All(Host host) =>
    [
        HistoryListCommand.Runs(host),
        new TrendsCommand(host),
        HistoryListCommand.Incidents(host),
        HistoryListCommand.Changes(host),
        new AcceptCommand(host),
        new ReplayCommand(host),
    ];
}
