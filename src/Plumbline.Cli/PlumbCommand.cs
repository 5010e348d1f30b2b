using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>The plumb command: arguments in, exit code out.</summary>
internal static class PlumbCommand
{
    public static int Run(IReadOnlyList<string> args, Host host) => Dispatcher.Run(Create(host), args, host);

    private static RootCommand Create(Host host) => new("Finds breaking changes in API contracts, lints and exports them, tests APIs, validates payloads, and compares documents.")
    {
        new ValidateCommand(host),
        new BreakingCommand(host),
        new LintCommand(host),
        new TestCommand(host),
        new RunCommand(host),
        new MockCommand(host),
        new ProxyCommand(host),
        new GenerateCommand(host),
        new ExportCommand(host),
        new InferCommand(host),
        new DiffCommand(host),
        new PatchCommand(host),
        new GrepCommand(host),
        new HashCommand(host),
        new DriftCommand(host),
        new PactCommand(host),
        new ConsumersCommand(host),
        new AuditCommand(host),
        new MatrixCommand(host),
        new MonitorCommand(host),
    };
}
