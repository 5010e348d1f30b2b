using System.CommandLine;
using Plumbline.Diff;

namespace Plumbline.Cli;

/// <summary>plumb grep: the keys and values that fit a pattern, with their paths.</summary>
internal sealed class GrepCommand : Command
{
    private readonly Argument<string> _pattern = new("PATTERN") { Description = "Text to find in keys and values. Put -- before one that starts with a dash." };
    private readonly Argument<string> _file = new("FILE") { Description = "JSON, JSON Lines, YAML or XML. - is stdin." };
    private readonly Option<bool> _exact = new("--exact") { Arity = ArgumentArity.Zero, Description = "PATTERN is a whole key or value." };
    private readonly Option<bool> _number = new("--number") { Arity = ArgumentArity.Zero, Description = "PATTERN is a number, however it is written: 1 finds 1.0." };
    private readonly Option<bool> _regex = new("--regex", "-E") { Arity = ArgumentArity.Zero, Description = "PATTERN is a regular expression." };
    private readonly Option<bool> _keys = new("--keys") { Arity = ArgumentArity.Zero, Description = "Search keys only." };
    private readonly Option<bool> _values = new("--values") { Arity = ArgumentArity.Zero, Description = "Search values only." };
    private readonly Option<bool> _caseSensitive = new("--case-sensitive") { Arity = ArgumentArity.Zero, Description = "Letter case matters." };
    private readonly Option<bool> _ignoreCase = new("--ignore-case", "-i") { Arity = ArgumentArity.Zero, Description = "Ignore letter case, which is the default." };
    private readonly Option<string[]> _exclude = new("--exclude") { HelpName = "PATH", Arity = ArgumentArity.OneOrMore, Description = "Leave out PATH: a pointer such as /items/*/id, root['items'][0], or a JSONPath. Repeatable." };
    private readonly Option<string> _paths = new("--paths") { HelpName = "pointer|deepdiff", Description = "Print /a/0 or root['a'][0]. Default: pointer." };

    public GrepCommand(Host host)
        : base("grep", "Find keys and values in a document, and print their paths.")
    {
        Arguments.Add(_pattern);
        Arguments.Add(_file);
        foreach (var option in (Option[])[_exact, _number, _regex, _keys, _values, _caseSensitive, _ignoreCase, _exclude, _paths])
        {
            Options.Add(option);
        }

        var output = new ListingOutput(this, host);
        SetAction(parse =>
        {
            var (matches, isIncomplete) = (0L, false);
            var listing = new SearchListing(parse.GetRequiredValue(_pattern), OptionsFrom(parse))
            {
                AsJson = output.IsJson(parse),
                Color = output.HasColor(parse),
                DeepDiffPaths = WantsDeepDiffPaths(parse),
                OnUnreadable = error =>
                {
                    isIncomplete = true;
                    host.Errors.Write(error);
                },
            };
            output.Write(parse, writer => matches = listing.Write(Input.From(parse.GetRequiredValue(_file)), writer, host.Interruption));
            return isIncomplete ? ExitCode.NotDone : matches > 0 ? ExitCode.Passed : ExitCode.Failed;
        });
    }

    private SearchOptions OptionsFrom(ParseResult parse) => new()
    {
        Mode = (parse.GetValue(_exact), parse.GetValue(_number), parse.GetValue(_regex)) switch
        {
            (false, false, false) => SearchMode.Text,
            (true, false, false) => SearchMode.Exact,
            (false, true, false) => SearchMode.Number,
            (false, false, true) => SearchMode.Regex,
            _ => throw new UsageException("give only one of --exact, --number and --regex"),
        },
        Scope = (parse.GetValue(_keys), parse.GetValue(_values)) switch
        {
            (true, false) => SearchScope.Keys,
            (false, true) => SearchScope.Values,
            _ => SearchScope.KeysAndValues,
        },
        CaseSensitive = parse.GetValue(_caseSensitive) && parse.GetValue(_ignoreCase)
            ? throw new UsageException("give --case-sensitive or --ignore-case, not both")
            : parse.GetValue(_caseSensitive),
        Exclude = parse.GetValue(_exclude) ?? [],
    };

    private bool WantsDeepDiffPaths(ParseResult parse) => parse.GetValue(_paths)?.ToLowerInvariant() switch
    {
        null or "pointer" => false,
        "deepdiff" => true,
        _ => throw new UsageException($"--paths takes one of pointer, deepdiff, not '{parse.GetValue(_paths)}'"),
    };
}
