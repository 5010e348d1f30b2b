using System.Text;

namespace Plumbline.Contracts;

/// <summary>Writes an array as JSON Lines, a JSON text sequence or server-sent events.</summary>
internal static class SequenceWriter
{
    public static string? Write(BodySyntax syntax, Value items)
    {
        string?[] records =
        [
            .. items.Items.Select(item => syntax switch
            {
                BodySyntax.JsonLines => $"{item}\n",
                BodySyntax.JsonSequence => $"{(char)SequenceReader.RecordSeparator}{item}\n",
                _ => Event(item),
            }),
        ];
        return items.Kind != ValueKind.Array || records.Contains(null) ? null : string.Concat(records);
    }

    private static string? Event(Value item)
    {
        var text = new StringBuilder();
        foreach (var (name, value) in item.Members)
        {
            var lines = name switch
            {
                "data" => value.AsString()?.Split('\n'),
                "event" or "id" => value.AsString() is { } line ? [line] : null,
                "retry" => value.Kind == ValueKind.Number && value.AsText() is { } digits && digits.All(char.IsAsciiDigit) ? [digits] : null,
                _ => null,
            };
            if (lines is null || Array.Exists(lines, line => line.AsSpan().ContainsAny('\r', '\n')))
            {
                return null;
            }

            text.AppendJoin("", lines.Select(line => $"{name}: {line}\n"));
        }

        return text.Length == 0 ? null : text.Append('\n').ToString();
    }
}
