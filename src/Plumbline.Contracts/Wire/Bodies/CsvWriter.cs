namespace Plumbline.Contracts;

/// <summary>Writes a table as CSV. Null means that the value is no such table, or has a cell that is not a scalar.</summary>
internal static class CsvWriter
{
    public static string? Write(CsvTable table, Value value, MediaType mediaType)
    {
        Value[] rows = table.IsOneRow ? [value] : [.. value.Items];
        if ((!table.IsOneRow && value.Kind != ValueKind.Array)
            || !rows.All(row => table.HasHeader ? row.Kind == ValueKind.Object : row is { Kind: ValueKind.Array, Count: > 0 }))
        {
            return null;
        }

        string[] columns = [.. table.Columns.Union(rows.SelectMany(row => row.Members.Select(member => member.Name)))];
        var cells = Array.ConvertAll(rows, row => table.HasHeader ? Array.ConvertAll(columns, name => row[name]) : [.. row.Items]);
        var showsHeader = table.HasHeader && !CsvReader.LacksHeader(mediaType);
        if (cells.Any(row => row.Any(cell => cell.Kind >= ValueKind.Array)) || (!showsHeader && columns.Length > table.Columns.Count))
        {
            return null;
        }

        var records = cells.Select(row => Array.ConvertAll(row, cell => cell.Kind is ValueKind.Undefined or ValueKind.Null ? "" : cell.AsText()!));
        return CsvText.Join(showsHeader ? records.Prepend(columns) : records, CsvTable.SeparatorOf(mediaType));
    }
}
