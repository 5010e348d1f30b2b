using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>plumb drift history: every version of one key.</summary>
internal sealed class DriftHistoryCommand : Command
{
    public DriftHistoryCommand(Host host)
        : base("history", "List the versions of one key.")
    {
        var flags = new DriftFlags();
        Options.Add(flags.Key);
        Options.Add(flags.Store);
        var listing = new DriftListing(this, host);
        SetAction(parse =>
        {
            var key = flags.KeyFrom(parse) ?? throw new UsageException("give a key with -k or --key");
            listing.Write(parse, () => flags.StoreFrom(parse).ListVersionsAsync(key, host.Interruption).GetAwaiter().GetResult());
            return ExitCode.Passed;
        });
    }
}
