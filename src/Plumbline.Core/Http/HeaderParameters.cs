using System.Text;

namespace Plumbline;

/// <summary>Splits a header such as Content-Type or Content-Disposition into its value and its <c>; name=value</c> list.</summary>
internal static class HeaderParameters
{
    public static (string Head, List<(string Name, string Text)> Parameters) Parse(string header)
    {
        var parameters = new List<(string, string)>();
        var position = EndOf(header, 0, ";");
        var head = header[..position].Trim();
        while (position < header.Length)
        {
            var nameEnd = EndOf(header, position + 1, "=;");
            var name = header[(position + 1)..nameEnd].Trim().ToLowerInvariant();
            position = nameEnd;
            if (position < header.Length && header[position] == '=')
            {
                parameters.Add((name, ReadValue(header, ref position)));
            }
        }

        return (head, parameters);
    }

    private static string ReadValue(string header, ref int position)
    {
        var start = header.Length - header.AsSpan(position + 1).TrimStart().Length;
        if (start == header.Length || header[start] != '"')
        {
            position = EndOf(header, start, ";");
            return header[start..position].TrimEnd();
        }

        var text = new StringBuilder();
        for (position = start + 1; position < header.Length && header[position] != '"'; position++)
        {
            text.Append(header.AsSpan(position) is ['\\', '"' or '\\', ..] ? header[++position] : header[position]);
        }

        position = EndOf(header, position, ";");
        return text.ToString();
    }

    private static int EndOf(string header, int start, string stops) => header.AsSpan(start).IndexOfAny(stops) is var length and >= 0 ? start + length : header.Length;
}
