using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>How a file writes numbers and dates, as far as the cells that can be read only one way show it.</summary>
/// <param name="DecimalMark">A point or a comma; null where nothing settles it.</param>
/// <param name="IsDayFirst">Whether 03/04 is in April; null where nothing settles it.</param>
internal sealed record CellHabits(char? DecimalMark, bool? IsDayFirst)
{
    /// <summary>For text that a person typed, or that a program wrote in JSON.</summary>
    public static CellHabits Typed { get; } = new(null, null) { TrustsPoint = true };

    /// <summary>Whether 1.234 means what it does in JSON, since nothing hints at decimal commas.</summary>
    public bool TrustsPoint { get; private init; }

    /// <summary>Whether a spreadsheet may have rounded a cell, or put an error in it.</summary>
    public bool IsFromSheet { get; private init; }

    /// <summary>Each column goes by its own cells, and by the other columns where its own show nothing.</summary>
    public static CellHabits[] OfColumns(InputSlot?[] slots, List<CsvCell[]> records, bool isCommaSeparated)
    {
        var marks = Evidence(shape => shape.AsksFor(Kinds.Number), NumberCells.MarkShownBy);
        var orders = Evidence(shape => shape.Variants.Any(DateCells.AppliesTo), DateCells.ShowsDayFirst);
        var trustsPoint = isCommaSeparated && !Array.Exists(marks, shown => shown.Contains(','));
        return [.. slots.Select((_, column) => new CellHabits(Settled(marks, column), Settled(orders, column)) { TrustsPoint = trustsPoint, IsFromSheet = true })];

        T[][] Evidence<T>(Func<Shape, bool> applies, Func<string, T?> shownBy)
            where T : struct => [.. slots.Select(T[] (slot, column) => slot is not null && applies(slot.Shape)
                ? [.. records.Where(record => column < record.Length).Select(record => shownBy(record[column].Text)).OfType<T>().Distinct()]
                : [])];
    }

    private static T? Settled<T>(T[][] evidence, int column)
        where T : struct => (evidence[column].Length > 0 ? evidence[column] : [.. evidence.SelectMany(shown => shown).Distinct()]) is [var only] ? only : null;
}
