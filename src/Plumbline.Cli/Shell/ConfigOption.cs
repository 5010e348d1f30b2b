using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>The --config option, and the settings that it or the working directory leads to.</summary>
internal sealed class ConfigOption : Option<string>
{
    public ConfigOption()
        : base("--config")
    {
        HelpName = "FILE";
        Description = "The settings file. Default: plumb.yaml here, or in a parent folder up to the git root.";
    }

    public Settings Load(ParseResult parse, Host host, params IEnumerable<string> customRules)
    {
        var path = parse.GetValue(this) ?? (Settings.Find(host.WorkingDirectory) is { } found ? Path.GetRelativePath(".", found) : null);
        return host.Errors.Settings = path switch
        {
            null => Settings.None,
            "" => throw new UsageException("--config needs a file name"),
            _ => Settings.Load(path, [.. KnownRules.All, .. customRules], host.Variable),
        };
    }
}
