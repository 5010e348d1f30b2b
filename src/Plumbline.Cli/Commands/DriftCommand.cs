using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>plumb drift: baselines of an API's shape, and what has moved since. The flags are api-schema-differentiator's.</summary>
internal sealed class DriftCommand : Command
{
    public DriftCommand(Host host)
        : base("drift", "Learn an API's shape from its responses, and report when it changes.")
    {
        Subcommands.Add(DriftLearnCommand.Snapshot(host));
        Subcommands.Add(DriftLearnCommand.Learn(host));
        Subcommands.Add(new DriftCheckCommand(host));
        Subcommands.Add(new DriftDiffCommand(host));
        Subcommands.Add(new DriftListCommand(host));
        Subcommands.Add(new DriftHistoryCommand(host));
        Subcommands.Add(new DriftWatchCommand(host));
    }
}
