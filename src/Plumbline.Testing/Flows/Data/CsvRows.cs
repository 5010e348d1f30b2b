using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Turns the lines under a CSV header into rows of inputs.</summary>
internal sealed class CsvRows
{
    private readonly SourceText _source;
    private readonly DeclaredInputs _inputs;
    private readonly InputSlot?[] _slots;
    private readonly int _width;
    private readonly List<CsvCell[]> _records;
    private readonly CellHabits[] _habits;

    private CsvRows(SourceText source, DeclaredInputs inputs, byte separator, CsvCell[] header, IEnumerable<CsvCell[]> records)
    {
        (_source, _inputs) = (source, inputs);
        _width = Array.FindLastIndex(header, cell => !cell.IsBlank) + 1;
        _slots = inputs.Resolve([.. header.Take(_width).Select(cell => cell.Text.Trim())], column => source.Locate(header[column].Offset));
        if (inputs.Needed.Except(_slots.Select(slot => slot?.Path[0]).OfType<string>()).ToList() is [_, ..] missing)
        {
            throw DataRow.Fault($"the header has no column for {Phrases.List(missing, "and")}, which the workflow requires", source.Locate(header[0].Offset));
        }

        _records = [.. records.Where(record => !Array.TrueForAll(record, cell => cell.IsBlank) && !Repeats(header, record))];
        _habits = CellHabits.OfColumns(_slots, _records, isCommaSeparated: separator == ',');
    }

    /// <exception cref="PlumblineException">The header does not fit the inputs, or a quote is never closed.</exception>
    public static List<DataRow> Read(SourceText source, DeclaredInputs inputs, CancellationToken cancellationToken)
    {
        if (CsvLayout.Find(source, inputs) is not { } layout)
        {
            return [];
        }

        var records = CsvRecords.Split(source, layout.HeaderOffset, layout.Separator).ToList();
        if (records.SelectMany(record => record).FirstOrDefault(cell => cell.Flaw == QuoteFlaw.NeverClosed) is { Flaw: QuoteFlaw.NeverClosed } open)
        {
            throw DataRow.Fault("this quote is never closed", source.Locate(open.Offset));
        }

        var table = new CsvRows(source, inputs, layout.Separator, records[0], records.Skip(1));
        return [.. table._records.Select((record, position) =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            return DataRow.Of(position + 1, source.Locate(record[0].Offset), () => table.ReadRow(record));
        })];
    }

    // Files that were joined repeat their header.
    private bool Repeats(CsvCell[] header, CsvCell[] record) =>
        _width > 1 && header.Take(_width).Select(cell => cell.Text).SequenceEqual(record.Take(_width).Select(cell => cell.Text));

    private Value ReadRow(CsvCell[] record)
    {
        if (record == _records[^1] && IsTotal(record))
        {
            throw new PlumblineException("this row holds the totals of those above, not inputs; remove it");
        }

        // One cell too many shifts the others, so it is the cause of whatever is wrong with them.
        if (Array.FindIndex(record, Math.Min(_width, record.Length), cell => !cell.IsBlank) is var extra and >= 0)
        {
            throw DataRow.Fault($"this is cell {extra + 1}, but the header has {Wording.Counted(_width, "column")}; put quotes around a cell that holds the separator", _source.Locate(record[extra].Offset));
        }

        return _inputs.Assemble([.. record.Take(_width).Select((cell, column) => (Slot: _slots[column]!, Value: ReadCell(cell, column))).Where(cell => cell.Value.Exists)]);
    }

    private Value ReadCell(CsvCell cell, int column)
    {
        try
        {
            return (cell, _slots[column]) switch
            {
                ({ Flaw: QuoteFlaw.TextAfter }, _) => throw new PlumblineException("text follows this cell's closing quote; write a quote inside a cell as two"),
                (_, null) => default,
                ({ Text: "" }, { Path: [var name] } slot) when _inputs.Needed.Contains(name) => Array.Find([Value.Of(""), Value.Null], slot.Shape.Accepts),
                ({ IsBlank: true }, var slot) when cell.Text.Length == 0 || !slot.Shape.Types.Overlaps(Kinds.String) => default,
                (_, var slot) => InputCells.Read(slot, cell.Text, _habits[column]),
            };
        }
        catch (PlumblineException error)
        {
            throw DataRow.Fault(error.Cause, _source.Locate(cell.Offset));
        }
    }

    private bool IsTotal(CsvCell[] last) => _records.Count > 2
        && Array.Exists(last, cell => Names.Plain(cell.Text) is "total" or "totals" or "grandtotal" or "sum")
        && Enumerable.Range(0, _width).Any(column => Amount(last, column) is var total and not 0
            && Math.Abs(_records.SkipLast(1).Sum(record => Amount(record, column)) - total) <= Math.Abs(total) * 1e-9);

    private double Amount(CsvCell[] record, int column) =>
        column < record.Length && NumberCells.Readings(record[column].Text, _habits[column].DecimalMark) is [var number, ..]
            ? double.Parse(number.ToString(), CultureInfo.InvariantCulture)
            : 0;
}
