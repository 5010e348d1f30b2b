using System.CommandLine;
using Plumbline.Drift;

namespace Plumbline.Cli;

/// <summary>plumb drift snapshot and learn: payloads into the store, as a new version or on top of the latest.</summary>
internal sealed class DriftLearnCommand : Command
{
    private DriftLearnCommand(string name, string description, Host host, Job job)
        : base(name, description)
    {
        var flags = new DriftFlags();
        foreach (var option in (Option[])[flags.Key, flags.Data, flags.Store, flags.Metadata])
        {
            Options.Add(option);
        }

        var listing = new DriftListing(this, host);
        SetAction(parse =>
        {
            var guard = new SchemaGuard(flags.StoreFrom(parse), flags.OptionsFrom(parse, host));
            listing.Write(parse, () => flags.WithData(parse, (key, inputs) => job(parse, guard, key, inputs)));
            return ExitCode.Passed;
        });
    }

    private delegate Task<IReadOnlyList<Baseline>> Job(ParseResult parse, SchemaGuard guard, string? key, IEnumerable<Input> inputs);

    public static DriftLearnCommand Snapshot(Host host)
    {
        var version = new Option<string>("--version") { HelpName = "N", Description = "Store it under this number, in place of any version that has it." };
        return new DriftLearnCommand("snapshot", "Store a new version of a baseline, from these payloads alone.", host,
            (parse, guard, key, inputs) => guard.SnapshotAsync(key, inputs, DriftFlags.VersionOf(parse, version, least: 1), host.Interruption))
        {
            version,
        };
    }

    public static DriftLearnCommand Learn(Host host) =>
        new("learn", "Add payloads to the latest version of a baseline.", host, (_, guard, key, inputs) => guard.LearnAsync(key, inputs, host.Interruption));
}
