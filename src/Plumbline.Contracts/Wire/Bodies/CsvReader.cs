using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>
/// Reads CSV as a table, typed by its schema. OpenAPI does not say how the two correspond, so text that plainly follows
/// another convention is opaque rather than wrong.
/// </summary>
internal static class CsvReader
{
    public static Decoded Read(BodyPlan plan, CsvTable table, string text, MediaType mediaType)
    {
        if (CsvText.Split(text, CsvTable.SeparatorOf(mediaType)) is not { } records)
        {
            return Decoded.Malformed("a quoted CSV field is never closed");
        }

        if (!table.HasHeader)
        {
            return ReadArrays(plan, records);
        }

        string[] header = LacksHeader(mediaType) || records.Count == 0 ? [.. table.Columns] : records[0];
        List<string[]> rows = [.. records.Skip(LacksHeader(mediaType) ? 0 : 1)];
        if (!NamesProperties(header, table) || (table.IsOneRow && rows.Count != 1)
            || HasOtherSpellings(rows, column => table.Row.Property(header[column]), header.Length))
        {
            return Decoded.Opaque;
        }

        if (rows.FindIndex(row => row.Skip(header.Length).Any(cell => cell.Length > 0)) is var overlong and >= 0)
        {
            return Decoded.Malformed($"CSV row {overlong + 1} has {rows[overlong].Length} fields, and the header has {header.Length}");
        }

        return Decoded.Of(table.IsOneRow ? ReadObject(table.Row, header, rows[0]) : ReadRows(plan, rows, (shape, row) => ReadObject(shape, header, row)));
    }

    public static bool LacksHeader(MediaType mediaType) => "absent".Equals(mediaType["header"], StringComparison.OrdinalIgnoreCase);

    private static bool NamesProperties(string[] header, CsvTable table) =>
        header.Distinct().Count() == header.Length && header.Any(table.Columns.Contains) && table.Row.Required.Intersect(table.Columns).All(header.Contains);

    private static Decoded ReadArrays(BodyPlan plan, List<string[]> records)
    {
        var first = plan.Item(0);
        var rows = ReadRows(plan, records, (shape, record) => Readings.Best(shape, variant => [Readings.List(variant, record)]));
        var startsWithTitles = rows.Count > 1 && rows[0].Items.All(cell => cell.Kind == ValueKind.String) && !first.Accepts(rows[0]) && plan.Item(1).Accepts(rows[1]);
        return startsWithTitles || HasOtherSpellings(records, first.Item, records.FirstOrDefault()?.Length ?? 0) ? Decoded.Opaque : Decoded.Of(rows);
    }

    private static Value ReadRows(BodyPlan plan, List<string[]> rows, Func<Shape, string[], Value> read)
    {
        var (leading, rest) = (plan.Shape.TupleLength, plan.Item(plan.Shape.TupleLength));
        return Value.ArrayOf(rows.Select((row, position) => read(position < leading ? plan.Item(position) : rest, row)));
    }

    private static Value ReadObject(Shape shape, string[] header, string[] row) => Readings.Best(shape, variant =>
    [
        Value.ObjectOf(header.Select((name, column) => (Name: name, Cell: ReadCell(variant, name, row.ElementAtOrDefault(column) ?? "")))
            .Where(member => member.Cell.Exists)),
    ]);

    private static Value ReadCell(Shape row, string name, string text) =>
        text.Length > 0 ? Readings.Best(row.Property(name), variant => Readings.Scalars(variant, text, mayBePadded: true)).Or(text)
        : row.Required.Contains(name) ? Array.Find([Value.Of(""), Value.Null], row.Property(name).Accepts)
        : default;

    /// <summary>Whether booleans or nulls are written as spreadsheets and databases write them.</summary>
    private static bool HasOtherSpellings(List<string[]> rows, Func<int, Shape> shapeOf, int columns) => Enumerable.Range(0, columns).Any(column =>
    {
        var shape = shapeOf(column);
        return rows.Select(row => row.ElementAtOrDefault(column)).Any(text => text?.ToLowerInvariant() switch
        {
            "true" or "false" or "t" or "f" or "yes" or "no" or "y" or "n" or "1" or "0" when shape.AsksFor(Kinds.Boolean) => IsRefused(shape, text),
            "null" or "none" or "na" or "n/a" or "nan" or "\\n" => IsRefused(shape, text),
            _ => false,
        });
    });

    private static bool IsRefused(Shape cell, string text) => text is not ("true" or "false") && !cell.Accepts(Readings.Inner(cell, text));
}
