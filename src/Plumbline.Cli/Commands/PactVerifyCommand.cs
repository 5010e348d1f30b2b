using System.CommandLine;
using Plumbline.Pact;

namespace Plumbline.Cli;

/// <summary>plumb pact verify: consumers' pacts against a running provider. The flags are named as in the reference verifier where they can be.</summary>
internal sealed class PactVerifyCommand : Command
{
    private static readonly TimeSpan TimeToTearDown = TimeSpan.FromSeconds(30);

    private readonly Argument<string[]> _pacts =
        new("PACT") { Arity = ArgumentArity.ZeroOrMore, Description = "Pact files, folders of them, or URLs. With none, the broker is asked." };
    private readonly Option<string> _provider =
        new("--provider-name", "--provider", "-n") { HelpName = "NAME", Description = "Verify only this provider's pacts. A broker needs it." };
    private readonly Option<string> _stateUrl = new("--state-change-url", "-s") { HelpName = "URL", Description = "Post each provider state here. A path is under --url." };
    private readonly Option<bool> _asQuery = new("--state-change-as-query") { Arity = ArgumentArity.Zero, Description = "Put the state in the query, not in a JSON body." };
    private readonly Option<bool> _tearDown = new("--state-change-teardown") { Arity = ArgumentArity.Zero, Description = "Post again after each interaction, to tear down." };
    private readonly Option<string> _messageUrl = new("--message-url") { HelpName = "URL", Description = "Ask for messages here. A path is under --url. Default: --url." };
    private readonly Option<string[]> _consumers = new("--filter-consumer", "-c") { HelpName = "NAME", Description = "Verify only this consumer's pacts. Repeatable." };
    private readonly Option<string> _description = new("--filter-description") { HelpName = "REGEX", Description = "Verify only the interactions whose description matches." };
    private readonly Option<string> _state = new("--filter-state") { HelpName = "REGEX", Description = "Verify only the interactions with a state that matches." };
    private readonly Option<bool> _noState = new("--filter-no-state") { Arity = ArgumentArity.Zero, Description = "Verify only the interactions without a state." };
    private readonly Option<bool> _allowNone = new("--ignore-no-pacts-error") { Arity = ArgumentArity.Zero, Description = "Exit 0 when there is nothing to verify." };
    private readonly ConnectionFlags _connection;
    private readonly BrokerSourceFlags _broker;

    public PactVerifyCommand(Host host)
        : base("verify", "Check that a running provider does what its consumers' pacts expect.")
    {
        Arguments.Add(_pacts);
        _connection = new(this);
        Options.Single(option => option.Name == "--url").Description = "The provider, with any base path.";
        foreach (var option in (Option[])[_provider, _stateUrl, _asQuery, _tearDown, _messageUrl, _consumers, _description, _state, _noState, _allowNone])
        {
            Options.Add(option);
        }

        _broker = new(this, host);
        var reporting = new Reporting(this, host) { ReportsAfterInterruption = true };
        SetAction(parse => reporting.Run(parse, (report, interruption) =>
        {
            var verifier = new PactVerifier(OptionsFrom(parse, report));
            host.Grace = TimeToTearDown;
            return verifier.VerifyAsync(cancellationToken: interruption).GetAwaiter().GetResult();
        }));
    }

    private static Uri? Endpoint(ParseResult parse, Option<string> option) => parse.GetValue(option) switch
    {
        null => null,
        ['/', ..] and var path when Uri.TryCreate(path, UriKind.Relative, out var relative) => relative,
        var text => ConnectionFlags.WebAddress(text) ?? throw new UsageException($"{option.Name} takes an http:// or https:// address, or a path that starts with /"),
    };

    private VerifyOptions OptionsFrom(ParseResult parse, ReportOptions report) => new()
    {
        Pacts = parse.GetValue(_pacts) ?? [],
        Provider = parse.GetValue(_provider),
        Broker = _broker.SourceFrom(parse),
        Connection = _connection.OptionsFrom(parse, report.Settings),
        StateChange = Endpoint(parse, _stateUrl) is { } url ? new(url) { AsQuery = parse.GetValue(_asQuery), TearDown = parse.GetValue(_tearDown) }
            : parse.GetValue(_asQuery) || parse.GetValue(_tearDown) ? throw new UsageException("the other --state-change flags need --state-change-url") : null,
        MessageUrl = Endpoint(parse, _messageUrl),
        Consumers = parse.GetValue(_consumers) ?? [],
        DescriptionPattern = parse.GetValue(_description),
        StatePattern = !parse.GetValue(_noState) ? parse.GetValue(_state)
            : parse.GetValue(_state) is null ? "^$" : throw new UsageException("give --filter-state or --filter-no-state, not both"),
        AllowNoPacts = parse.GetValue(_allowNone),
        Report = report,
    };
}
