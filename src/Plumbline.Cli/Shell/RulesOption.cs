using System.CommandLine;
using Plumbline.Rules;

namespace Plumbline.Cli;

/// <summary>The --rules option, and the rules that it names.</summary>
internal sealed class RulesOption : Option<string>
{
    public RulesOption()
        : base("--rules")
    {
        HelpName = "FILE";
        Description = "A YAML or JSON file of business rules.";
    }

    /// <summary>Null without the option. Of this and the command's other inputs, only one may be stdin.</summary>
    public RuleSet? Load(ParseResult parse, Host host, params string?[] otherInputs) => parse.GetValue(this) switch
    {
        null => null,
        "" => throw new UsageException("--rules needs a file name"),
        "-" when otherInputs.Contains("-") => throw UsageException.StdinTwice(),
        var file => RuleSet.Load(Input.From(file), host.Interruption),
    };
}
