using System.CommandLine;
using Plumbline.Pact;

namespace Plumbline.Cli;

/// <summary>The flags of plumb pact verify that choose pacts at a broker, and publish the results.</summary>
internal sealed class BrokerSourceFlags
{
    private readonly Option<string[]> _selectors = new("--consumer-version-selectors", "--consumer-version-selector")
    {
        HelpName = "JSON",
        Description = """Which versions of the consumers to verify, such as '{"mainBranch":true}'. Repeatable.""",
    };
    private readonly Option<string[]> _tags = new("--consumer-version-tags") { HelpName = "TAG,...", Description = "The latest version of each consumer with each tag." };
    private readonly Option<bool> _pending = new("--enable-pending") { Arity = ArgumentArity.Zero, Description = "Do not fail on a pact that this branch has never passed." };
    private readonly Option<string> _wip =
        new("--include-wip-pacts-since") { HelpName = "DATE", Description = "Also verify, as pending, newer pacts that nothing has passed." };
    private readonly Option<bool> _publish = new("--publish") { Arity = ArgumentArity.Zero, Description = "Publish each pact's result to the broker." };
    private readonly BrokerFlags _broker;
    private readonly VersionFlags _version;

    public BrokerSourceFlags(Command command, Host host)
    {
        _broker = new(command, host, hasProvider: true);
        foreach (var option in (Option[])[_selectors, _tags, _pending, _wip, _publish])
        {
            command.Options.Add(option);
        }

        _version = VersionFlags.OfProvider(command, host);
    }

    /// <summary>Null when nothing names a broker, and no flag needs one.</summary>
    public BrokerSource? SourceFrom(ParseResult parse)
    {
        var needsBroker = Array.Exists<Option>([_selectors, _tags, _pending, _wip, _publish], option => parse.GetResult(option) is { Implicit: false });
        return (needsBroker ? _broker.Required(parse) : _broker.Optional(parse)) is not { } broker ? null : new BrokerSource(broker)
        {
            Selectors =
            [
                .. (parse.GetValue(_selectors) ?? []).SelectMany(ConsumerVersionSelector.Parse),
                .. VersionFlags.Words(parse, _tags).Select(tag => new ConsumerVersionSelector { Tag = tag, Latest = true }),
            ],
            EnablePending = parse.GetValue(_pending),
            IncludeWipSince = parse.GetValue(_wip) is not { } text ? null
                : Quantities.Date(text) ?? throw new UsageException($"{_wip.Name} takes a date such as 2026-01-31, not '{text}'"),
            ProviderVersion = _version.Read(parse, needsNumber: parse.GetValue(_publish)),
            PublishResults = parse.GetValue(_publish),
        };
    }
}
