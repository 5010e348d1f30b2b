using System.CommandLine;
using System.CommandLine.Parsing;
using Plumbline.Pact;

namespace Plumbline.Cli;

/// <summary>plumb pact can-i-deploy: whether the broker has a successful verification for every pair.</summary>
internal sealed class PactCanIDeployCommand : Command
{
    private readonly Option<string[]> _pacticipant =
        new("--pacticipant", "-a") { HelpName = "NAME", Required = true, Description = "An application. Repeatable; the flags after it choose its version." };
    private readonly Option<string[]> _version = new("--version", "-e") { HelpName = "VERSION", Description = "This version." };
    private readonly Option<string[]> _latest =
        new("--latest", "-l") { HelpName = "TAG", Arity = ArgumentArity.ZeroOrMore, Description = "The latest version, or the latest with a tag." };
    private readonly Option<string[]> _branch = new("--branch") { HelpName = "BRANCH", Description = "The latest version on this branch." };
    private readonly Option<bool> _mainBranch = new("--main-branch") { Arity = ArgumentArity.Zero, Description = "The latest version on the main branch." };
    private readonly Option<string[]> _ignore = new("--ignore") { HelpName = "NAME", Description = "Leave this application out; with --version after it, only that version." };
    private readonly Option<string> _environment = new("--to-environment") { HelpName = "NAME", Description = "The environment to deploy to." };
    private readonly Option<string> _to = new("--to") { HelpName = "TAG", Description = "The tag that stands for that environment." };
    private readonly Option<string> _retries = new("--retry-while-unknown") { HelpName = "N", Description = "Ask again this often while a result is missing." };
    private readonly Option<string> _interval = new("--retry-interval") { HelpName = "TIME", Description = "The wait before asking again. Default: 10s." };
    private readonly Option<bool> _dryRun = new("--dry-run") { Arity = ArgumentArity.Zero, Description = "Give the answer, but exit 0 when it is no." };
    private readonly Host _host;

    public PactCanIDeployCommand(Host host)
        : base("can-i-deploy", "Ask a Pact Broker whether a version is safe to deploy.")
    {
        _host = host;
        _latest.Aliases.Add("--tag");
        foreach (var option in (Option[])[_pacticipant, _version, _latest, _branch, _mainBranch, _ignore, _environment, _to, _retries, _interval, _dryRun])
        {
            Options.Add(option);
        }

        var (broker, reporting) = (new BrokerFlags(this, host), new Reporting(this, host));
        SetAction(parse =>
        {
            // The broker's own client takes the format here, and a file of that name would surprise its users.
            if (parse.GetValue<string>("--output") is "json" or "table")
            {
                throw new UsageException("--output names a file; choose the format with --format");
            }

            var exitCode = reporting.Run(parse, (report, stop) => broker.Required(parse).CanIDeployAsync(QuestionFrom(parse, report), stop).GetAwaiter().GetResult());
            var isDryRun = parse.GetValue(_dryRun) || host.Variable("PACT_BROKER_CAN_I_DEPLOY_DRY_RUN") == "true";
            return isDryRun && exitCode == ExitCode.Failed ? ExitCode.Passed : exitCode;
        });
    }

    private static bool Is(Token token, Option option) => token.Type == TokenType.Option && (token.Value == option.Name || option.Aliases.Contains(token.Value));

    private DeploymentQuestion QuestionFrom(ParseResult parse, ReportOptions report)
    {
        var named = Named(parse);
        if (named.Find(one => !one.IsIgnored && !one.IsChosen) is { } vague)
        {
            throw new UsageException($"say which version of {vague.Selector.Pacticipant} is meant: --version, --latest, --branch or --main-branch");
        }

        var alwaysIgnored = (_host.Variable("PACT_BROKER_CAN_I_DEPLOY_IGNORE") ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var usual = new DeploymentQuestion([.. named.Where(one => !one.IsIgnored).Select(one => one.Selector)]);
        return usual with
        {
            Ignore = [.. named.Where(one => one.IsIgnored).Select(one => one.Selector), .. alwaysIgnored.Select(name => new VersionSelector(name))],
            ToEnvironment = parse.GetValue(_environment),
            ToTag = parse.GetValue(_to),
            RetriesWhileUnknown = parse.Count(_retries, least: 0) ?? 0,
            RetryInterval = parse.GetValue(_interval) == "0" ? TimeSpan.Zero : parse.Duration(_interval) ?? usual.RetryInterval,
            Report = report,
        };
    }

    // The order of the flags matters, and only the tokens keep it.
    private List<Naming> Named(ParseResult parse)
    {
        var named = new List<Naming>();
        foreach (var (at, token) in parse.Tokens.Index())
        {
            var text = parse.Tokens.ElementAtOrDefault(at + 1) is { Type: TokenType.Argument } next ? next.Value : null;
            string Text() => text ?? throw new UsageException($"{token.Value} needs a value");
            if (Is(token, _pacticipant) || Is(token, _ignore))
            {
                named.Add(new(new(Text()), Is(token, _ignore), IsChosen: false));
            }
            else if (Array.Find<Option>([_version, _latest, _branch, _mainBranch], option => Is(token, option)) is { } flag)
            {
                var (selector, isIgnored, isChosen) = named.Count > 0 ? named[^1] : throw new UsageException($"{token.Value} must follow the --pacticipant that it is for");
                if (isIgnored ? flag != _version || isChosen : selector.Version is not null || (isChosen && flag == _version))
                {
                    throw new UsageException($"{token.Value} does not go with what is said of {selector.Pacticipant} before it");
                }

                selector = flag == _version ? selector with { Version = Text() }
                    : flag == _branch ? selector with { Branch = Text() }
                    : flag == _latest ? selector with { Tag = text ?? selector.Tag }
                    : selector with { MainBranch = true };
                named[^1] = new(selector, isIgnored, IsChosen: true);
            }
        }

        return named;
    }

    private sealed record Naming(VersionSelector Selector, bool IsIgnored, bool IsChosen);
}
