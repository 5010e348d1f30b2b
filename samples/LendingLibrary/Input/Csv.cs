using System.Text.RegularExpressions;

namespace LendingLibrary;

/// <summary>RFC 4180, with a header line. An empty cell is an absent field.</summary>
internal static partial class Csv
{
    public static Fields[] Read(string text)
    {
        var lines = Lines(text);
        if (lines is not [var header, ..] || header.Distinct().Count() != header.Count || lines.Exists(line => line.Count != header.Count))
        {
            throw new ProblemException(400, "Each line must have one cell for each distinct name in the header.");
        }

        return [.. lines.Skip(1).Select(line => new Fields(
            header.Zip(line).Where(cell => cell.Second != "").ToDictionary(cell => cell.First, cell => Field.FromText(cell.First, cell.Second))))];
    }

    public static string Quote(string cell) => $"\"{cell.Replace("\"", "\"\"")}\"";

    private static List<List<string>> Lines(string text)
    {
        List<List<string>> lines = [];
        List<string> line = [];
        for (var at = 0; at < text.Length || line.Count > 0;)
        {
            if (Cell().Match(text, at) is not { Success: true } cell)
            {
                throw new ProblemException(400, $"Line {lines.Count + 1} is not well-formed CSV.");
            }

            at += cell.Length;
            line.Add(cell.Groups["cell"].Value.Replace("\"\"", "\""));
            if (cell.Groups["end"].Value != ",")
            {
                lines.Add(line);
                line = [];
            }
        }

        return lines;
    }

    [GeneratedRegex("""\G(?:"(?<cell>(?>[^"]+|"")*)"|(?<cell>[^",\r\n]*))(?<end>,|\r?\n|\z)""")]
    private static partial Regex Cell();
}
