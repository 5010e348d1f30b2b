using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>A CSV file's separator, and the offset of its header. Lines above the header are titles.</summary>
internal sealed record CsvLayout(byte Separator, int HeaderOffset)
{
    private const int RecordsExamined = 50;

    /// <summary>Null for a file with nothing in it.</summary>
    /// <exception cref="PlumblineException">No line names an input.</exception>
    public static CsvLayout? Find(SourceText source, DeclaredInputs inputs)
    {
        var (start, separators) = source.Span switch
        {
            [_, _, _, _, var stated, ..] text when IsSeparatorLine(text) => (source.Start + 5, [stated]),
            [(byte)'"', _, _, _, _, var stated, (byte)'"', ..] text when IsSeparatorLine(text[1..]) => (source.Start + 7, [stated]),
            _ => (source.Start, new[] { (byte)',', (byte)';', (byte)'\t', (byte)'|', CsvRecords.NoSeparator }),
        };
        var readings = separators
            .Select(separator => new Reading(separator, [.. CsvRecords.Split(source, start, separator).Where(record => Filled(record) > 0).Take(RecordsExamined)]))
            .Where(reading => reading.Records.Count > 0).ToList();
        if (readings.Count < separators.Length)
        {
            return null;
        }

        return inputs.All.Count == 0 ? ByWidth(readings) : ByNames(readings, inputs) ?? throw DataRow.Fault(
            $"no header names an input of the workflow; above the rows, put a line with {Phrases.List(inputs.All, "and")}", source.Locate(readings[0].Records[0][0].Offset));
    }

    private static bool IsSeparatorLine(ReadOnlySpan<byte> text) => System.Text.Ascii.EqualsIgnoreCase(text[..4], "sep="u8) && text[4] is < 0x80 and not ((byte)'\r' or (byte)'\n');

    private static int Filled(CsvCell[] record) => record.Count(cell => !cell.IsBlank);

    /// <summary>The first line that names the most inputs. A title that happens to be an input's name is narrower.</summary>
    private static CsvLayout? ByNames(List<Reading> readings, DeclaredInputs inputs) => readings
        .SelectMany(reading => reading.Records.Select(record => (reading.Separator, Record: record, Known: record.Select(cell => cell.Text).Distinct().Count(inputs.Knows))))
        .Where(line => line.Known > 0 && (line.Record.Length > 1 || line.Separator == readings[^1].Separator))
        .OrderByDescending(line => line.Known).ThenByDescending(line => Filled(line.Record) > 1).ThenBy(line => line.Record[0].Offset)
        .Select(line => new CsvLayout(line.Separator, line.Record[0].Offset)).FirstOrDefault();

    /// <summary>With no names to go by: the first line of several cells, under the separator that most lines agree with.</summary>
    private static CsvLayout ByWidth(List<Reading> readings)
    {
        var tables = readings
            .Select(reading => (reading.Separator, Lines: reading.Records.SkipWhile(record => IsComment(record) || Filled(record) < 2).ToList()))
            .Select(table => (table.Separator, table.Lines, Agreeing: table.Lines.Count(record => record.Length == table.Lines[0].Length)))
            .Where(table => table.Lines.Count > 0 && (table.Agreeing > 1 || table.Lines[0][0].Offset == readings[0].Records[0][0].Offset));
        if (tables.OrderByDescending(table => table.Agreeing).ThenBy(table => table.Lines[0][0].Offset).ThenByDescending(table => table.Lines[0].Length).ToList() is [var best, ..])
        {
            return new(best.Separator, best.Lines[0][0].Offset);
        }

        var single = readings.Find(reading => reading.Records[0].Length > 1 && Filled(reading.Records[0]) == 1) ?? readings[^1];
        return new(single.Separator, (single.Records.Find(record => !IsComment(record)) ?? single.Records[0])[0].Offset);
    }

    private static bool IsComment(CsvCell[] record) => record[0].Text.StartsWith("# ", StringComparison.Ordinal);

    private sealed record Reading(byte Separator, List<CsvCell[]> Records);
}
