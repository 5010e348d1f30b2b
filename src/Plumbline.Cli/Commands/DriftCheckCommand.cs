using System.CommandLine;
using Plumbline.Drift;

namespace Plumbline.Cli;

/// <summary>plumb drift check: payloads against their baseline.</summary>
internal sealed class DriftCheckCommand : Command
{
    private readonly Option<bool> _autoUpdate =
        new("--auto-update") { Arity = ArgumentArity.Zero, Description = "After reporting drift, store a new version that has learned these payloads." };
    private readonly Option<bool> _noAutoSnapshot =
        new("--no-auto-snapshot") { Arity = ArgumentArity.Zero, Description = "A key without a baseline is an error, and none is stored." };

    public DriftCheckCommand(Host host)
        : base("check", "Report how payloads differ from their baseline. The first check of a key takes the baseline.")
    {
        var flags = new DriftFlags();
        foreach (var option in (Option[])[flags.Key, flags.Data, flags.Store, flags.Ignore, _autoUpdate, _noAutoSnapshot, flags.Metadata])
        {
            Options.Add(option);
        }

        var reporting = new Reporting(this, host);
        SetAction(parse => reporting.Run(parse, (report, cancellation) =>
        {
            var options = flags.OptionsFrom(parse, host) with
            {
                AutoUpdate = parse.GetValue(_autoUpdate),
                AutoSnapshot = !parse.GetValue(_noAutoSnapshot),
                Report = report,
            };
            var guard = new SchemaGuard(flags.StoreFrom(parse), options);
            return flags.WithData(parse, (key, inputs) => guard.CheckAsync(key, inputs, cancellation));
        }));
    }
}
