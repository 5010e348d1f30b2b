using System.CommandLine;
using Plumbline.Testing;

namespace Plumbline.Cli;

/// <summary>The flags that say which workflows run, with what, and where each source is.</summary>
internal sealed class RunFlags
{
    private readonly Option<string[]> _inputs = new("--input", "-i") { HelpName = "NAME=VALUE", Description = "A workflow's input, typed as it declares. Repeatable." };
    private readonly Option<string> _data = new("--data") { HelpName = "FILE", Description = "Run a workflow once for each row of this CSV or JSON file." };
    private readonly Option<string[]> _workflows = new("--workflow") { HelpName = "ID", Description = "Run only this workflow; * is any text. Repeatable." };
    private readonly Option<string[]> _excludedWorkflows = new("--exclude-workflow", "--skip") { HelpName = "ID", Description = "Leave out this workflow. Repeatable." };
    private readonly Option<string[]> _tags = new("--tag") { HelpName = "TAG", Description = "Run only the workflows that have this tag. Repeatable." };
    private readonly Option<string[]> _excludedTags = new("--exclude-tag") { HelpName = "TAG", Description = "Leave out the workflows that have this tag. Repeatable." };
    private readonly Option<string[]> _sources = new("--source") { HelpName = "NAME=FILE", Description = "Read this source from FILE, not from its URL. Repeatable." };
    private readonly Option<string[]> _servers = new("--server") { HelpName = "NAME=URL", Description = "Send this source's requests to URL, not to --url. Repeatable." };
    private readonly Option<string[]> _origins = new("--allow-origin") { HelpName = "URL", Description = "Let plain requests go to this origin too. Repeatable." };
    private readonly Option<string> _workers = new("--workers", "-w") { HelpName = "N|auto", Description = "Workflows or rows to run at once. Default: 1." };
    private readonly Option<bool> _failFast = new("--fail-fast", "--bail") { Arity = ArgumentArity.Zero, Description = "Start nothing more after a failure." };
    private readonly Option<string> _maxSteps = new("--max-steps") { HelpName = "N", Description = "The most steps in one run of a workflow. Default: 2000." };

    public RunFlags(Command command)
    {
        foreach (var option in (Option[])[_inputs, _data, _workflows, _excludedWorkflows, _tags, _excludedTags, _sources, _servers, _origins, _workers, _failFast, _maxSteps])
        {
            command.Options.Add(option);
        }
    }

    /// <summary>The files that these flags name.</summary>
    public IEnumerable<string?> Files(ParseResult parse) => Pairs(parse, _sources).Values.Append(parse.GetValue(_data));

    public Dictionary<string, Input> SourcesFrom(ParseResult parse) => Pairs(parse, _sources).ToDictionary(pair => pair.Key, pair => Input.From(pair.Value));

    public FlowOptions OptionsFrom(ParseResult parse)
    {
        var usual = new FlowOptions();
        return usual with
        {
            Inputs = Pairs(parse, _inputs),
            Data = parse.GetValue(_data) switch { null => null, "" => throw new UsageException("--data needs a file name"), var file => Input.From(file) },
            Workflows = Words(parse, _workflows),
            ExcludedWorkflows = Words(parse, _excludedWorkflows),
            Tags = Words(parse, _tags),
            ExcludedTags = Words(parse, _excludedTags),
            Servers = Pairs(parse, _servers).ToDictionary(pair => pair.Key, pair => Address(_servers, pair.Value)),
            AllowedOrigins = Array.ConvertAll(parse.GetValue(_origins) ?? [], url => Address(_origins, url)),
            Workers = parse.Workers(_workers) ?? usual.Workers,
            FailFast = parse.GetValue(_failFast),
            MaxSteps = parse.Count(_maxSteps, least: 1, most: 1_000_000_000) ?? usual.MaxSteps,
        };
    }

    private static string[] Words(ParseResult parse, Option<string[]> option) => [.. (parse.GetValue(option) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];

    private static Uri Address(Option option, string text) => ConnectionFlags.WebAddress(text) ?? throw new UsageException($"{option.Name} takes an http:// or https:// address");

    // The error never repeats the flag's value, which may be a secret. Of two values for a name, the later wins.
    private static Dictionary<string, string> Pairs(ParseResult parse, Option<string[]> option)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var text in parse.GetValue(option) ?? [])
        {
            var parts = text.Split('=', 2);
            pairs[parts[0]] = parts is [[_, ..], var value] ? value : throw new UsageException($"{option.Name} takes {option.HelpName}");
        }

        return pairs;
    }
}
