using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Plumbline.Export.Tests;

/// <summary>The SDK's own compiler, with no implicit usings, and every warning but the one about assembly versions that the SDK turns off too.</summary>
internal static class CSharpCompiler
{
    private static readonly string Runtime = Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory());
    private static readonly string Root = Path.GetFullPath(Path.Combine(Runtime, "../../.."));
    private static readonly string[] Loaded = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);

    /// <summary>What a console project refers to.</summary>
    public static string[] Console { get; } = Array.FindAll(Loaded, path => Path.GetDirectoryName(path) == Runtime);

    /// <summary>What a web project refers to, and xunit's assertions.</summary>
    public static string[] Web { get; } = Array.FindAll(Loaded, path => path.StartsWith(Root, StringComparison.Ordinal) || Path.GetFileName(path) == "xunit.v3.assert.dll");

    /// <summary>Fails the test on any warning or error.</summary>
    /// <param name="sources">The files.</param>
    /// <param name="references">The assemblies that they may use.</param>
    /// <param name="isQuick">Whether to skip the checks of comments and of null, which can only give warnings.</param>
    public static Assembly Compile(IEnumerable<(string Name, string Text)> sources, string[] references, bool isQuick = false)
    {
        using var folder = new TempFolder();
        var output = Path.Combine(folder.Root, $"Exported{Guid.NewGuid():N}.dll");
        string[] arguments =
        [
            "-target:library", "-warn:9999", "-nowarn:1701", "-nullable:enable", isQuick ? "-features:run-nullable-analysis=never" : $"-doc:\"{output}.xml\"", $"-out:\"{output}\"",
            .. references.Select(path => $"-reference:\"{path}\""), .. sources.Select(source => $"\"{folder.Write(source.Name + ".cs", source.Text)}\""),
        ];
        var compiler = Directory.GetDirectories(Path.Combine(Root, "sdk"), $"{Environment.Version.Major}.*").Select(sdk => Path.Combine(sdk, "Roslyn/bincore/csc.dll")).Where(File.Exists).Max();
        var start = new ProcessStartInfo(Path.Combine(Root, "dotnet"), [compiler, "-nologo", "-noconfig", "@" + folder.Write("arguments.rsp", string.Join('\n', arguments))])
        {
            RedirectStandardOutput = true,

            // Profiling itself for the JIT costs a short run more than it gains.
            Environment = { ["DOTNET_TieredPGO"] = "0", ["DOTNET_gcServer"] = "0", ["DOTNET_gcConcurrent"] = "0", ["DOTNET_GCgen0size"] = "4000000" },
        };
        using var process = Process.Start(start);
        var said = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0 && said.Length == 0, string.Join('\n', said.Replace(folder.Root, "", StringComparison.Ordinal).Split('\n').Take(30)));
        return Assembly.Load(File.ReadAllBytes(output));
    }
}
