using System.Text;

namespace Plumbline;

public sealed partial class Settings
{
    private static readonly string[] FileNames = ["plumb.yaml", "plumb.yml"];

    /// <summary>The path of plumb.yaml or plumb.yml in a folder, or in its parents up to the git root. Null when there is none.</summary>
    public static string? Find(string folder)
    {
        for (var current = new DirectoryInfo(folder); current is not null; current = current.Parent)
        {
            var found = FileNames.Select(name => Path.Combine(current.FullName, name)).FirstOrDefault(File.Exists);
            if (found is not null || Path.Exists(Path.Combine(current.FullName, ".git")))
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Reads a settings file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="knownRules">The rule ids that <c>severities</c> may name; null allows any.</param>
    /// <param name="environment">Gives a variable's value, or null; by default, the process's environment.</param>
    /// <exception cref="PlumblineException">The file cannot be read, or says something that is not valid.</exception>
    public static Settings Load(string path, IReadOnlyCollection<string>? knownRules = null, Func<string, string?>? environment = null)
    {
        var text = ReadText(path);
        if (text.Split('\n', '\r').All(line => line.TrimStart() is "" or ['#', ..]))
        {
            return None;
        }

        var root = Document.Parse(text, path, new ReadOptions { Format = DocumentFormat.Yaml }).Root;
        var folder = Path.GetDirectoryName(path) ?? "";
        var variables = new Variables(environment ?? Environment.GetEnvironmentVariable, Path.Combine(folder, ".env"));
        return new SettingsReader(Path.GetFullPath(Path.Combine(folder, ".")), variables, knownRules).Read(root);
    }

    internal static string ReadText(string path) =>
        Encoding.UTF8.GetString(TextDecoding.ToUtf8(Input.From(path).ReadBytes(CancellationToken.None)));
}
