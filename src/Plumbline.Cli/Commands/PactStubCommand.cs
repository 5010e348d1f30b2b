using System.CommandLine;
using Plumbline.Pact;

namespace Plumbline.Cli;

/// <summary>plumb pact stub: serves pacts until it is stopped.</summary>
internal sealed class PactStubCommand : Command
{
    private const int DefaultPort = 4010;
    private static readonly PactStubOptions Defaults = new();

    private readonly Argument<string[]> _pacts = new("PACT") { Arity = ArgumentArity.OneOrMore, Description = "Pact files, folders of them, or URLs." };
    private readonly Option<string> _state =
        new("--provider-state", "-s") { HelpName = "STATE", Description = "Serve only interactions with this state: its name, or a regular expression." };
    private readonly Option<string> _stateHeader = new("--provider-state-header-name")
    {
        HelpName = "NAME",
        Description = $"The header in which a request chooses its own state. Default: {Defaults.ProviderStateHeader}.",
    };

    private readonly Option<bool> _stateless =
        new("--empty-provider-state") { Arity = ArgumentArity.Zero, Description = "When a state is chosen, also serve the interactions that have none." };
    private readonly Option<bool> _quiet = new("--quiet", "-q") { Arity = ArgumentArity.Zero, Description = "Log no requests." };

    public PactStubCommand(Host host)
        : base("stub", "Serve the responses of pacts.")
    {
        Arguments.Add(_pacts);
        foreach (var option in (Option[])[_state, _stateHeader, _stateless, _quiet])
        {
            Options.Add(option);
        }

        var serving = new Serving(this, DefaultPort);
        SetAction(parse =>
        {
            var address = serving.AddressFrom(parse);
            Serve(PactStub.Load(parse.GetRequiredValue(_pacts), OptionsFrom(parse, host), host.Interruption), address, host);
            return ExitCode.Passed;
        });
    }

    private static void Serve(PactStub stub, (string Host, int Port) address, Host host)
    {
        try
        {
            Serving.Log(host, () => host.Error.Write(string.Concat(stub.Warnings.Select(warning => $"warning: {warning}\n"))));
            Serving.AnnounceAndWait(host, stub.StartAsync(address.Host, address.Port, host.Interruption).GetAwaiter().GetResult());
        }
        finally
        {
            stub.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    private PactStubOptions OptionsFrom(ParseResult parse, Host host) => new()
    {
        ProviderState = parse.GetValue(_state),
        ProviderStateHeader = parse.GetValue(_stateHeader) ?? Defaults.ProviderStateHeader,
        IncludeStateless = parse.GetValue(_stateless),
        OnRequest = parse.GetValue(_quiet) ? null : line => Serving.Log(host, () => host.Error.Write($"{line}\n")),
    };
}
