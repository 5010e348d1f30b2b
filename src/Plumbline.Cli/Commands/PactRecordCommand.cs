using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>plumb pact record-deployment and record-release: what an environment holds, for can-i-deploy and selectors.</summary>
internal sealed class PactRecordCommand : Command
{
    private readonly Option<string> _pacticipant = new("--pacticipant", "-a") { HelpName = "NAME", Required = true, Description = "The application." };
    private readonly Option<string> _version = new("--version", "-e") { HelpName = "VERSION", Required = true, Description = "Its version." };
    private readonly Option<string> _environment = new("--environment") { HelpName = "NAME", Required = true, Description = "One of the broker's environments." };
    private readonly Option<string> _instance = new("--application-instance") { HelpName = "NAME", Description = "Which of several lasting instances it replaces." };

    private PactRecordCommand(Host host, string noun, string description)
        : base($"record-{noun}", description)
    {
        var isDeployment = noun == "deployment";
        foreach (var option in (Option[])[_pacticipant, _version, _environment, .. isDeployment ? [_instance] : Array.Empty<Option>()])
        {
            Options.Add(option);
        }

        var flags = new BrokerFlags(this, host);
        SetAction(parse =>
        {
            var (broker, name, version, environment) = (flags.Required(parse), Text(parse, _pacticipant), Text(parse, _version), Text(parse, _environment));
            var recording = isDeployment
                ? broker.RecordDeploymentAsync(name, version, environment, parse.GetValue(_instance), host.Interruption)
                : broker.RecordReleaseAsync(name, version, environment, host.Interruption);
            recording.GetAwaiter().GetResult();
            host.Output.Write($"Recorded the {noun} of {name} {version} to {environment}.\n");
            return ExitCode.Passed;
        });
    }

    public static PactRecordCommand Deployment(Host host) => new(host, "deployment", "Tell the broker that a version now runs in an environment.");

    public static PactRecordCommand Release(Host host) => new(host, "release", "Tell the broker that a version is in use beside earlier ones.");

    private static string Text(ParseResult parse, Option<string> option) =>
        parse.GetValue(option) is { } text && !string.IsNullOrWhiteSpace(text) ? text : throw new UsageException($"{option.Name} is empty");
}
