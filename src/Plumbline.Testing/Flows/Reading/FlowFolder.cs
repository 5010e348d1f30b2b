using System.Text;

namespace Plumbline.Testing;

/// <summary>Finds the flows in a folder, among the contracts, schemas and data that lie beside them.</summary>
internal static class FlowFolder
{
    /// <exception cref="PlumblineException">There is none, or the folder cannot be read.</exception>
    public static List<Input> FlowsIn(string folder, CancellationToken cancellation)
    {
        try
        {
            return Files(folder).Select(path => Input.From(path)).Where(input => IsFlow(input, cancellation)).ToList() is { Count: > 0 } flows
                ? flows
                : throw new PlumblineException($"{folder}: there is no Arazzo document in this folder or under it");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PlumblineException($"{folder}: it cannot be read: {error.Message}", inner: error);
        }
    }

    private static IEnumerable<string> Files(string folder) => Directory.EnumerateFileSystemEntries(folder).Order(StringComparer.Ordinal)
        .Where(path => Path.GetFileName(path) is not (['.', ..] or "node_modules"))
        .SelectMany(path => Directory.Exists(path) ? new DirectoryInfo(path).LinkTarget is null ? Files(path) : []
            : FormatDetection.FromExtension(path) is DocumentFormat.Json or DocumentFormat.Yaml ? [path] : Enumerable.Empty<string>());

    // A flow that is damaged still counts, so that it is reported and not passed over.
    private static bool IsFlow(Input input, CancellationToken cancellation)
    {
        if (Path.GetFileName(input.Name).Contains(".arazzo.", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        var text = Encoding.UTF8.GetString(TextDecoding.ToUtf8(input.ReadBytes(cancellation)));
        try
        {
            return text.Contains("arazzo", StringComparison.Ordinal) && input.Read(ReadOptions.Definition, cancellation).Root["arazzo"].AsText() is not null;
        }
        catch (PlumblineException)
        {
            return text.Split('\n', '\r').Any(line => line.TrimStart(' ', '\t', '{', '"', '\'').Split(':')[0].TrimEnd(' ', '"', '\'') == "arazzo");
        }
    }
}
