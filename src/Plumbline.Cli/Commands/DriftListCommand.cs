using System.CommandLine;
using Plumbline.Drift;

namespace Plumbline.Cli;

/// <summary>plumb drift list: the latest version of each key. A corrupt file does not hide the other keys.</summary>
internal sealed class DriftListCommand : Command
{
    public DriftListCommand(Host host)
        : base("list", "List the keys in a store, each with its latest version.")
    {
        var flags = new DriftFlags();
        Options.Add(flags.Store);
        var listing = new DriftListing(this, host);
        SetAction(parse =>
        {
            var errors = new List<PlumblineException>();
            listing.Write(parse, () => LatestAsync(flags.StoreFrom(parse), errors.Add, host.Interruption).GetAwaiter().GetResult());
            foreach (var error in errors.DistinctBy(error => error.Message))
            {
                host.Errors.Write(error);
            }

            return errors.Count > 0 ? ExitCode.NotDone : ExitCode.Passed;
        });
    }

    private static async Task<List<Baseline>> LatestAsync(FolderBaselineStore store, Action<PlumblineException> onUnreadable, CancellationToken cancellation)
    {
        var latest = new List<Baseline>();
        foreach (var key in await store.ListKeysAsync(onUnreadable, cancellation).ConfigureAwait(false))
        {
            try
            {
                if (await store.LoadAsync(key, null, cancellation).ConfigureAwait(false) is { } baseline)
                {
                    latest.Add(baseline);
                }
            }
            catch (PlumblineException error)
            {
                onUnreadable(error);
            }
        }

        return latest;
    }
}
