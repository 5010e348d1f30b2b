using System.CommandLine;
using Plumbline.Drift;

namespace Plumbline.Cli;

/// <summary>plumb drift diff: the shapes of two payloads, or of two stored versions.</summary>
internal sealed class DriftDiffCommand : Command
{
    private readonly DriftFlags _flags = new();
    private readonly Option<string> _before =
        new("--before") { HelpName = "DATA", Description = "The earlier payloads, or a baseline file: a path, or JSON or XML itself." };
    private readonly Option<string> _after = new("--after") { HelpName = "DATA", Description = "The later ones." };
    private readonly Option<string> _v1 = new("--v1") { HelpName = "N", Description = "The earlier version of --key. Default: the one before --v2." };
    private readonly Option<string> _v2 = new("--v2") { HelpName = "N", Description = "The later version. Default: the latest." };

    public DriftDiffCommand(Host host)
        : base("diff", "Compare the shapes of two payloads, or two versions of a baseline.")
    {
        foreach (var option in (Option[])[_before, _after, _flags.Key, _v1, _v2, _flags.Store, _flags.Ignore])
        {
            Options.Add(option);
        }

        var reporting = new Reporting(this, host);
        SetAction(parse => reporting.Run(parse, (report, cancellation) => Compare(parse, host, report, cancellation)));
    }

    private Report Compare(ParseResult parse, Host host, ReportOptions report, CancellationToken cancellation)
    {
        var guard = new SchemaGuard(_flags.StoreFrom(parse), _flags.OptionsFrom(parse, host) with { Report = report });
        var (v1, v2) = (DriftFlags.VersionOf(parse, _v1, least: 0), DriftFlags.VersionOf(parse, _v2, least: 0));
        return (parse.GetValue(_before), parse.GetValue(_after), _flags.KeyFrom(parse)) switch
        {
            (null, null, null) => throw new UsageException("give --before and --after, or --key to compare stored versions"),
            (null, null, var key) => guard.CompareVersionsAsync(key, v1, v2, cancellation).GetAwaiter().GetResult(),
            (null, _, _) or (_, null, _) => throw new UsageException("give both --before and --after, or neither"),
            _ when (v1 ?? v2) is not null => throw new UsageException("--v1 and --v2 are for stored versions, not for --before and --after"),
            ("-", "-", _) => throw UsageException.StdinTwice(),
            var (before, after, key) => guard.Compare(DriftFlags.InputOf(before, "before"), DriftFlags.InputOf(after, "after"), key, cancellation),
        };
    }
}
