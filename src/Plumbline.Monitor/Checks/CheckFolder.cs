using System.Text.RegularExpressions;
using Plumbline.Contracts;

namespace Plumbline.Monitor;

/// <summary>Finds the check files among the contracts, schemas, flows and data that lie beside them.</summary>
internal static partial class CheckFolder
{
    /// <summary>The file itself, or the YAML and JSON files in a folder and under it.</summary>
    public static List<string> List(string path, Action<PlumblineException> onUnreadable)
    {
        try
        {
            if (Directory.Exists(path))
            {
                return [.. Directory.EnumerateFileSystemEntries(path).Order(StringComparer.Ordinal).Where(IsVisible).SelectMany(entry => Directory.Exists(entry)
                    ? new DirectoryInfo(entry).LinkTarget is null ? List(entry, onUnreadable) : []
                    : Path.GetExtension(entry).ToLowerInvariant() is ".yaml" or ".yml" or ".json" or ".jsonc" ? [entry] : [])];
            }

            if (File.Exists(path))
            {
                return [path];
            }

            onUnreadable(new PlumblineException($"{path}: there is no such file or folder"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            onUnreadable(new PlumblineException($"{path}: it cannot be read: {error.Message}", inner: error));
        }

        return [];
    }

    public static Document Read(string file) => Input.From(file).Read(ReadOptions.Definition);

    /// <summary>Null for a file of another kind. A damaged or misspelt check file still counts, so that it is reported and not passed over.</summary>
    public static Document? ReadIfChecks(string file)
    {
        Document document;
        try
        {
            document = Read(file);
        }
        catch (SyntaxException) when (!TellingKey().IsMatch(Settings.ReadText(file)))
        {
            return null;
        }

        var root = document.Root;
        var isOther = Contract.IsContract(document) || root["arazzo"].Exists || root["asyncapi"].Exists || (root["$schema"].Exists && root["endpoints"].Kind != ValueKind.Array);
        return !isOther && root.Members.Any(IsTelling) ? document : null;
    }

    private static bool IsTelling(Member member) => Names.Plain(member.Name) is var key
        && (key == "baseurl" || Suggestion.Distance(key, "endpoints") <= 2 || (member.Value[0] is var first && (first["expected_status"].Exists || first["required_fields"].Exists)));

    private static bool IsVisible(string path) => Path.GetFileName(path) is not (['.' or '#' or '~', ..] or "node_modules" or "plumb.yaml" or "plumb.yml");

    [GeneratedRegex("""^[\s{"']*(endpoints?|base[_-]?url)\b""", RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex TellingKey();
}
