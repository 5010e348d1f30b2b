using System.Text;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads JSON Lines, a JSON text sequence or server-sent events as an array. An item that does not parse is a fault, and the rest are read.</summary>
internal static class SequenceReader
{
    public const byte RecordSeparator = 0x1E;

    public static Decoded Read(BodySyntax syntax, ArraySegment<byte> utf8, string name)
    {
        var source = new SourceText(name, utf8.Array!, utf8.Offset, utf8.Offset + utf8.Count);
        var items = new DocumentBuilder(source).At(source.Start).StartArray();
        var faults = new List<Finding>();
        if (syntax == BodySyntax.EventStream)
        {
            ReadEvents(source, items);
        }
        else
        {
            ReadRecords(source, syntax == BodySyntax.JsonLines ? (byte)'\n' : RecordSeparator, items, faults);
        }

        return Decoded.Of(items.End().Build().Root, faults);
    }

    /// <summary>How much of the start of an unfinished stream is whole items.</summary>
    public static int CompleteLength(BodySyntax syntax, ReadOnlySpan<byte> start) => syntax switch
    {
        BodySyntax.JsonLines => start.LastIndexOf((byte)'\n') + 1,
        BodySyntax.JsonSequence => Math.Max(0, start.LastIndexOf(RecordSeparator)),
        _ => Math.Max(EndOfLast(start, "\n\n"u8), Math.Max(EndOfLast(start, "\n\r\n"u8), EndOfLast(start, "\r\r"u8))),
    };

    private static int EndOfLast(ReadOnlySpan<byte> text, ReadOnlySpan<byte> mark) => text.LastIndexOf(mark) is var found and >= 0 ? found + mark.Length : 0;

    private static void ReadRecords(SourceText source, byte separator, DocumentBuilder items, List<Finding> faults)
    {
        var line = 1;
        foreach (var range in source.Span.Split(separator))
        {
            var text = source.Span[range];
            if (FormatDetection.FirstByte(text) >= 0)
            {
                var record = new SourceText(source.Name, source.Bytes);
                record.MoveTo(source.Bytes, source.Start + range.Start.Value, source.Start + range.End.Value, line);
                try
                {
                    var document = JsonParser.Parse(record, allowComments: false);
                    faults.AddRange(document.DuplicateKeys.Select(duplicate => duplicate.ToFinding(Severity.Error)));
                    items.At(record.Start).Copy(document.Root);
                }
                catch (SyntaxException error)
                {
                    faults.Add(PayloadFiles.ToFinding(error));
                }
            }

            line += separator == '\n' ? 1 : text.Count((byte)'\n');
        }
    }

    // As a browser reads them: comments and unknown fields are passed over, and an event that is cut off is dropped.
    private static void ReadEvents(SourceText source, DocumentBuilder items)
    {
        var fields = new OrderedDictionary<string, StringBuilder>();
        var eventStart = source.Start;
        for (var start = source.Start; source.Bytes.AsSpan(start..source.End).IndexOfAny((byte)'\r', (byte)'\n') is var length and >= 0;)
        {
            if (length > 0)
            {
                eventStart = fields.Count == 0 ? start : eventStart;
                AddField(fields, Encoding.UTF8.GetString(source.Bytes, start, length));
            }
            else if (fields.Count > 0)
            {
                items.At(eventStart)
                    .Copy(Value.ObjectOf(fields.Select(field => (field.Key, field.Key == "retry" ? Value.Parse($"{field.Value}") : Value.Of($"{field.Value}")))));
                fields.Clear();
            }

            start += length + (source.Bytes.AsSpan((start + length)..source.End).StartsWith("\r\n"u8) ? 2 : 1);
        }
    }

    private static void AddField(OrderedDictionary<string, StringBuilder> fields, string line)
    {
        var parts = line.Split(':', 2);
        var (name, text) = (parts[0], parts is [_, [' ', .. var spaced]] ? spaced : parts.ElementAtOrDefault(1) ?? "");
        if (name == "data" && fields.TryGetValue(name, out var data))
        {
            data.Append('\n').Append(text);
        }
        else if (name is "data" or "event" or "id")
        {
            fields[name] = new StringBuilder(text);
        }
        else if (name == "retry" && text.Length > 0 && text.All(char.IsAsciiDigit))
        {
            fields[name] = new StringBuilder(text.TrimStart('0').PadLeft(1, '0'));
        }
    }
}
