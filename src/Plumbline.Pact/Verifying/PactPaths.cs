namespace Plumbline.Pact;

/// <summary>Finds the pact files that a user means.</summary>
internal static class PactPaths
{
    private static readonly EnumerationOptions InFolder = new() { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };

    /// <summary>A folder stands for the JSON files in it, and a name with * or ? for those that it matches. Any other input stands for itself.</summary>
    /// <exception cref="PlumblineException">A folder or a pattern has no files, and that is not allowed.</exception>
    public static IEnumerable<string> Expand(IEnumerable<string> specs, bool allowsNone = false) =>
        specs.SelectMany(spec => Expand(spec, allowsNone)).DistinctBy(spec => File.Exists(spec) ? Path.GetFullPath(spec) : spec);

    private static IEnumerable<string> Expand(string spec, bool allowsNone)
    {
        var isPattern = !UrlOrigin.IsUrl(spec) && !Path.Exists(spec) && Path.GetFileName(spec).AsSpan().ContainsAny('*', '?');
        if (!isPattern && !Directory.Exists(spec))
        {
            return [spec];
        }

        var (folder, pattern) = isPattern ? (Path.GetDirectoryName(spec) ?? "", Path.GetFileName(spec)) : (spec, "*.json");
        try
        {
            var names = Directory.GetFiles(folder == "" ? "." : folder, pattern, InFolder).Select(path => Path.Combine(folder, Path.GetFileName(path))).ToList();
            return names.Count > 0 || allowsNone ? names.Order(StringComparer.Ordinal)
                : throw new PlumblineException($"{spec}: {(isPattern ? "no file matches this pattern" : "this folder has no pact (*.json) in it")}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PlumblineException($"{spec}: {(error is DirectoryNotFoundException ? "no such folder" : "the folder cannot be read")}", inner: error);
        }
    }
}
