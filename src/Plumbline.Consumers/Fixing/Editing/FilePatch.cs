using System.Text;
using Plumbline.Diff;

namespace Plumbline.Consumers;

/// <summary>A unified diff of stored bytes, so that <c>git apply</c> and <c>patch</c> take it whatever the encoding and line ends.</summary>
internal static class FilePatch
{
    public static void Write(string name, byte[] before, byte[] after, Stream output)
    {
        output.Write(Encoding.UTF8.GetBytes($"--- {Header("a/" + name)}\n+++ {Header("b/" + name)}\n"));
        foreach (var line in UnifiedDiff.Of(Lines(before), Lines(after)))
        {
            output.Write(Encoding.Latin1.GetBytes(line + (line.Sign == '@' ? "\n" : line.Text.EndsWith('\n') ? "" : "\n\\ No newline at end of file\n")));
        }
    }

    private static string Header(string path) => path.Any(c => c is < ' ' or '"' or '\\')
        ? $"\"{string.Concat(path.Select(c => c is < ' ' or '"' or '\\' ? "\\" + Convert.ToString(c, 8).PadLeft(3, '0') : c.ToString()))}\""
        : path.Contains(' ', StringComparison.Ordinal) ? path + "\t" : path;

    /// <summary>Each with its line feed, and one character for each byte.</summary>
    private static string[] Lines(byte[] bytes)
    {
        var lines = Encoding.Latin1.GetString(bytes).Split('\n');
        return [.. lines[..^1].Select(line => line + "\n"), .. lines[^1..].Where(last => last.Length > 0)];
    }
}
