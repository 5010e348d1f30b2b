using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>plumb pact: consumer-driven contracts, and their broker.</summary>
internal sealed class PactCommand : Command
{
    public PactCommand(Host host)
        : base("pact", "Verify, serve and publish consumer-driven contracts.")
    {
        Subcommands.Add(new PactVerifyCommand(host));
        Subcommands.Add(new PactStubCommand(host));
        Subcommands.Add(new PactPublishCommand(host));
        Subcommands.Add(new PactCanIDeployCommand(host));
        Subcommands.Add(PactRecordCommand.Deployment(host));
        Subcommands.Add(PactRecordCommand.Release(host));
    }
}
