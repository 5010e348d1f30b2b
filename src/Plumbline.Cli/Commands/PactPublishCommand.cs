using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>plumb pact publish: a consumer's pacts to a broker.</summary>
internal sealed class PactPublishCommand : Command
{
    public PactPublishCommand(Host host)
        : base("publish", "Publish pacts to a Pact Broker.")
    {
        var pacts = new Argument<string[]>("PACT") { Arity = ArgumentArity.OneOrMore, Description = "Pact files, folders of them, or patterns such as 'pacts/web-*.json'." };
        var merge = new Option<bool>("--merge") { Arity = ArgumentArity.Zero, Description = "Add to what this version has already published." };
        Arguments.Add(pacts);
        var version = VersionFlags.OfConsumer(this, host);
        Options.Add(merge);
        var broker = new BrokerFlags(this, host);
        SetAction(parse =>
        {
            var publishing = broker.Required(parse)
                .PublishAsync(parse.GetRequiredValue(pacts), version.Read(parse, needsNumber: true), parse.GetValue(merge), host.Interruption);
            foreach (var notice in publishing.GetAwaiter().GetResult())
            {
                host.Output.Write($"{notice}\n");
            }

            return ExitCode.Passed;
        });
    }
}
