namespace Plumbline.Cli.Tests;

/// <summary>A folder to run plumb drift in, with the default store under it.</summary>
internal sealed class DriftWorkspace : IDisposable
{
    public TempFolder Folder { get; } = new();

    public string Store => Path.Combine(Folder.Root, "schemas");

    public PlumbResult Run(params string[] args) => Plumb.Run(["drift", .. args], Folder.Root);

    /// <summary>The JSON that a command prints, once it has ended with this exit code and nothing on stderr.</summary>
    public Value Json(int exitCode, params string[] args)
    {
        var result = Run([.. args, "-f", "json"]);
        Assert.Equal(("", exitCode), (result.Stderr, result.ExitCode));
        return Value.Parse(result.Stdout);
    }

    /// <summary>What a listing shows, each as "key v1 2" with the samples last.</summary>
    public string[] Baselines(params string[] args) =>
        [.. Json(0, args)["baselines"].Items.Select(row => $"{row["key"].GetString()} v{row["version"]} {row["samples"]}")];

    /// <summary>What a report holds, each as "error /name".</summary>
    public string[] Findings(int exitCode, params string[] args) =>
        [.. Json(exitCode, args)["findings"].Items.Select(finding => $"{finding["severity"].GetString()} {finding["pointer"].AsString()}")];

    public Dictionary<string, string> Files() => Directory.GetFiles(Store, "*.json", SearchOption.AllDirectories).ToDictionary(path => path, File.ReadAllText);

    public void Dispose() => Folder.Dispose();
}
