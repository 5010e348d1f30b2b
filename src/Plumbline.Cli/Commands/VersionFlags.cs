using System.CommandLine;
using Plumbline.Pact;

namespace Plumbline.Cli;

/// <summary>The flags that give a consumer's or a provider's version to a broker.</summary>
internal sealed class VersionFlags
{
    private readonly Option<string> _number;
    private readonly Option<string> _branch;
    private readonly Option<string[]> _tags;
    private readonly Option<string> _buildUrl = new("--build-url") { HelpName = "URL", Description = "The address of this build." };
    private readonly Option<bool> _detect =
        new("--auto-detect-version-properties", "-r") { Arity = ArgumentArity.Zero, Description = "Take the version, branch and build URL from the CI system's variables." };
    private readonly Host _host;

    private VersionFlags(Command command, Host host, string party, Option<string> number, Option<string> branch, Option<string[]> tags)
    {
        (_host, _number, _branch, _tags) = (host, number, branch, tags);
        (number.HelpName, number.Description) = ("VERSION", $"The {party}'s version, such as its commit.");
        (branch.HelpName, branch.Description) = ("BRANCH", "Its branch.");
        (tags.HelpName, tags.Description) = ("TAG,...", "Its tags. Repeatable.");
        foreach (var option in (Option[])[number, branch, tags, _buildUrl, _detect])
        {
            command.Options.Add(option);
        }
    }

    public static VersionFlags OfConsumer(Command command, Host host) =>
        new(command, host, "consumer", new("--consumer-app-version", "-a"), new("--branch"), new("--tag", "-t"));

    public static VersionFlags OfProvider(Command command, Host host) =>
        new(command, host, "provider", new("--provider-version"), new("--provider-branch"), new("--provider-tags"));

    public static string[] Words(ParseResult parse, Option<string[]> option) =>
        [.. (parse.GetValue(option) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)).Distinct()];

    /// <summary>The number is empty when it is neither given nor needed.</summary>
    public ApplicationVersion Read(ParseResult parse, bool needsNumber)
    {
        var build = parse.GetValue(_detect) ? new BuildVariables(_host) : null;
        var number = Given(parse, _number) ?? build?.Commit
            ?? (needsNumber ? throw new UsageException($"give the version with {_number.Name}{(build is null ? "" : ", since no CI system's variable has it")}") : "");
        return new(number) { Branch = Given(parse, _branch) ?? build?.Branch, Tags = Words(parse, _tags), BuildUrl = Given(parse, _buildUrl) ?? build?.BuildUrl };
    }

    private static string? Given(ParseResult parse, Option<string> option) => parse.GetValue(option) is { } text && !string.IsNullOrWhiteSpace(text) ? text : null;
}
