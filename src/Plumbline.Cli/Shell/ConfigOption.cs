using System.CommandLine;
using Plumbline.Contracts;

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

    /// <summary>Gives the ids in the command's own ruleset. Those of a ruleset here or beside plumb.yaml are known to every command.</summary>
    public Func<ParseResult, Settings, IEnumerable<string>>? RulesetRules { get; set; }

    public Settings Load(ParseResult parse, Host host, params IEnumerable<string> customRules)
    {
        var path = parse.GetValue(this) ?? (Settings.Find(host.WorkingDirectory) is { } found ? Path.GetRelativePath(".", found) : null);
        return host.Errors.Settings = path switch
        {
            null => Settings.None,
            "" => throw new UsageException("--config needs a file name"),
            _ => Load(path, parse, host, [.. KnownRules.All, .. customRules]),
        };
    }

    private static IReadOnlyList<string> RulesFoundIn(string folder, Settings settings)
    {
        try
        {
            return ContractLinter.FindRuleset(folder) is { } path ? ContractLinter.RulesOf(new() { Ruleset = Input.From(path), Reading = new() { RefMap = settings.RefMap } }) : [];
        }
        catch (PlumblineException)
        {
            // A broken ruleset stops plumb lint, and no other command.
            return [];
        }
    }

    private Settings Load(string path, ParseResult parse, Host host, string[] known)
    {
        try
        {
            return Settings.Load(path, known, host.Variable);
        }
        catch (PlumblineException)
        {
            // It may name a ruleset's rules. Any other fault is thrown again, and a file that names none never waits for a ruleset.
            var settings = host.Errors.Settings = Settings.Load(path, knownRules: null, host.Variable);
            string[] folders = [host.WorkingDirectory, Path.GetDirectoryName(path) ?? "."];
            return Settings.Load(path, [.. known, .. RulesetRules?.Invoke(parse, settings) ?? [], .. folders.SelectMany(folder => RulesFoundIn(folder, settings))], host.Variable);
        }
    }
}
