using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Reads the rows that a workflow is run for.</summary>
internal static class DataFile
{
    /// <summary>At least one row. A row that cannot be read carries its own error, and the others still come.</summary>
    /// <param name="input">CSV, JSON, JSON Lines or YAML.</param>
    /// <param name="inputs">The schema of the workflow's inputs, if it has one.</param>
    /// <param name="supplied">The inputs that are given some other way, and so need no column.</param>
    /// <param name="used">The inputs that the workflow refers to, declared or not.</param>
    /// <param name="cancellationToken">Stops the read.</param>
    /// <exception cref="PlumblineException">The file as a whole cannot be read, or its header does not fit the inputs.</exception>
    public static IReadOnlyList<DataRow> Read(
        Input input, Shape? inputs, IEnumerable<string>? supplied = null, IEnumerable<string>? used = null, CancellationToken cancellationToken = default)
    {
        var declared = new DeclaredInputs(inputs ?? new Shape(), supplied ?? [], used ?? []);
        var bytes = input.ReadBytes(cancellationToken);
        var start = new SourceLocation(input.Name, 1, 1);
        if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new PlumblineException("this is a spreadsheet's workbook or an archive, not text; save the sheet as CSV", start);
        }

        var source = TextDecoding.ToSource(bytes, input.Name);
        var format = input.FormatUnder(ReadOptions.Payload);
        if (format == DocumentFormat.Xml || FormatDetection.StartsLikeHtml(source.Span) || source.Span.StartsWith("<?xml"u8))
        {
            throw new PlumblineException("rows come from CSV, JSON, JSON Lines or YAML, not from XML or HTML", start);
        }

        // No line of rows is a list, so this is one list under the wrong name.
        format = format == DocumentFormat.JsonLines && FormatDetection.FirstByte(source.Span) == '[' ? DocumentFormat.Json : format;
        var rows = format is null && IsTable(source)
            ? CsvRows.Read(source, declared, cancellationToken)
            : ObjectRows.Read(Input.FromBytes(bytes, input.Name), format, declared, cancellationToken);
        return rows.Count > 0 ? rows : throw new PlumblineException("there are no rows, so nothing would be tested", start);
    }

    private static bool IsTable(SourceText source) =>
        Path.GetExtension(source.Name).ToLowerInvariant() is ".csv" or ".tsv" or ".tab"
        || !(FormatDetection.StartsLikeJson(source.Span) || source.Span.TrimStart(" \t\r\n"u8) is [(byte)'-', (byte)' ' or (byte)'-', ..]);
}
