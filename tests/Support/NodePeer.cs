using System.Diagnostics;

namespace Plumbline.TestSupport;

/// <summary>Runs other tools from npm beside ours, with their telemetry off. Skips the calling test where one is not installed.</summary>
internal static class NodePeer
{
    private static readonly string Modules = Environment.GetEnvironmentVariable("PLUMBLINE_NODE_MODULES") ?? "";

    /// <summary>The folder of an installed package.</summary>
    public static string Package(string name) => Installed(name, Directory.Exists);

    /// <summary>Runs a package's command, such as <c>pact-verifier</c>, to its end.</summary>
    public static Task<PeerResult> RunCommandAsync(string command, IEnumerable<string> arguments, string folder = null) =>
        RunAsync(Installed(Path.Combine(".bin", command), File.Exists), arguments, folder);

    /// <summary>Runs a CommonJS script that can <c>require</c> the package.</summary>
    public static Task<PeerResult> RunScriptAsync(string package, string script, IEnumerable<string> arguments, string folder = null)
    {
        Package(package);
        return RunAsync("node", [script, .. arguments], folder);
    }

    private static string Installed(string name, Func<string, bool> exists)
    {
        var path = Path.Combine(Modules, name);
        Assert.SkipUnless(Modules.Length > 0 && exists(path), $"Set PLUMBLINE_NODE_MODULES to a node_modules folder that has {name}.");
        return path;
    }

    private static async Task<PeerResult> RunAsync(string program, IEnumerable<string> arguments, string folder)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder ?? "",
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["NODE_PATH"] = Modules,
                ["NO_COLOR"] = "1",
                ["PACT_DO_NOT_TRACK"] = "true",
                ["REDOCLY_SUPPRESS_UPDATE_NOTICE"] = "true",
                ["REDOCLY_TELEMETRY"] = "off",
                ["SCARF_ANALYTICS"] = "false",
            },
        };
        if (Path.GetFileName(program) == "pact-verifier")
        {
            // It loads the system's certificate authorities again for each interaction, which takes ten times as long as the rest.
            start.Environment["SSL_CERT_FILE"] = "/dev/null";
            start.Environment["SSL_CERT_DIR"] = "";
        }

        var cancellation = TestContext.Current.CancellationToken;
        using var process = Process.Start(start);
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        var (stdout, stderr) = (process.StandardOutput.ReadToEndAsync(cancellation), process.StandardError.ReadToEndAsync(cancellation));
        await process.WaitForExitAsync(cancellation);
        return new PeerResult(process.ExitCode, await stdout, await stderr);
    }
}

internal sealed record PeerResult(int ExitCode, string Stdout, string Stderr);
