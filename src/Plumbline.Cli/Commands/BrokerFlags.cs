using System.CommandLine;
using Plumbline.Pact;
using Plumbline.Testing;

namespace Plumbline.Cli;

/// <summary>The flags and variables that say where the Pact Broker is. They are named as in the broker's own client.</summary>
internal sealed class BrokerFlags
{
    private readonly Option<string> _url = new("--broker-base-url", "--broker-url", "-b") { HelpName = "URL", Description = "The broker. Default: $PACT_BROKER_BASE_URL." };
    private readonly Option<string> _token = new("--broker-token", "-k") { HelpName = "TOKEN", Description = "Its bearer token. Default: $PACT_BROKER_TOKEN." };
    private readonly Option<string> _username = new("--broker-username") { HelpName = "USER", Description = "Its user. Default: $PACT_BROKER_USERNAME." };
    private readonly Option<string> _password =
        new("--broker-password", "-p") { HelpName = "PASSWORD", Description = "That user's password. Default: $PACT_BROKER_PASSWORD." };
    private readonly Option<string[]> _headers = new("--broker-header") { HelpName = "NAME: VALUE", Description = "Send this header to the broker. Repeatable." };
    private readonly Option<string> _authority = new("--ssl-certificate") { HelpName = "FILE", Description = "Trust the authorities in this PEM file for the broker." };
    private readonly Option<bool> _insecure = new("--skip-ssl-verification") { Arity = ArgumentArity.Zero, Description = "Accept any certificate from the broker." };
    private readonly Option<string> _retries = new("--retries") { HelpName = "N", Description = "How often to try again when the broker is unavailable. Default: 3." };
    private readonly Host _host;

    /// <param name="command">Gets the flags.</param>
    /// <param name="host">Has the variables.</param>
    /// <param name="hasProvider">Whether the command also talks to a provider, so that some spellings would be ambiguous.</param>
    public BrokerFlags(Command command, Host host, bool hasProvider = false)
    {
        _host = host;
        if (hasProvider)
        {
            _password.Aliases.Remove("-p");
        }
        else
        {
            _username.Aliases.Add("-u");
            _headers.Aliases.Add("--custom-header");
        }

        foreach (var option in (Option[])[_url, _token, _username, _password, _headers, _authority, _insecure, _retries])
        {
            command.Options.Add(option);
        }
    }

    public PactBroker Required(ParseResult parse) => Optional(parse) ?? throw new UsageException("give the broker's address with --broker-base-url or PACT_BROKER_BASE_URL");

    /// <summary>Null when nothing names a broker.</summary>
    public PactBroker? Optional(ParseResult parse)
    {
        if (ValueOf(parse, _url, "PACT_BROKER_BASE_URL") is not { } url)
        {
            return (parse.GetValue(_token) ?? parse.GetValue(_username)) is null ? null
                : throw new UsageException("the broker's credentials go only to its own address; give that with --broker-base-url");
        }

        // A user on the command line wins over a token in the environment.
        var usual = new BrokerOptions(ConnectionFlags.WebAddress(url) ?? throw new UsageException("the broker's address must start with http:// or https://"));
        return new PactBroker(usual with
        {
            Token = parse.GetValue(_username) is null ? ValueOf(parse, _token, "PACT_BROKER_TOKEN") : parse.GetValue(_token),
            Username = ValueOf(parse, _username, "PACT_BROKER_USERNAME"),
            Password = ValueOf(parse, _password, "PACT_BROKER_PASSWORD"),
            Headers = [.. (parse.GetValue(_headers) ?? []).Select(ConnectionFlags.HeaderOf)],
            Tls = new TlsOptions { CaFile = parse.GetValue(_authority), SkipVerification = parse.GetValue(_insecure) },
            Retries = parse.Count(_retries, least: 0) ?? usual.Retries,
        });
    }

    // CI systems set a variable that has no value to the empty string.
    private string? ValueOf(ParseResult parse, Option<string> option, string variable) =>
        (parse.GetValue(option) ?? _host.Variable(variable)) is { Length: > 0 } text ? text : null;
}
