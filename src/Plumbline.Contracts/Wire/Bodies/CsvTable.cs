using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>How a schema lays its value out in rows and columns.</summary>
/// <param name="Row">The schema of the first row.</param>
/// <param name="IsOneRow">Whether the value is one object rather than an array of rows.</param>
/// <param name="Columns">The declared properties; none for rows that are arrays, which have no header.</param>
internal sealed record CsvTable(Shape Row, bool IsOneRow, IReadOnlyList<string> Columns)
{
    public bool HasHeader => Columns.Count > 0;

    /// <summary>Null for a schema that describes no table. Many contracts give CSV the nested schema of their JSON.</summary>
    public static CsvTable? Of(BodyPlan plan)
    {
        var row = plan.IsPositional ? plan.Item(0) : plan.Shape;
        switch (row.Expected() & ~Kinds.Null)
        {
            case Kinds.Array when plan.IsPositional:
                return Enumerable.Range(0, row.TupleLength + 1).All(position => IsFlat(row.Item(position))) ? new(row, IsOneRow: false, []) : null;
            case Kinds.Object:
                var cells = row.Variants.SelectMany(variant => variant.PropertyNames.Select(name => (Name: name, Shape: variant.Property(name))))
                    .Where(cell => cell.Shape.HiddenBy is null).ToList();
                return cells.Count > 0 && cells.TrueForAll(cell => IsFlat(cell.Shape))
                    ? new(row, !plan.IsPositional, [.. cells.Select(cell => cell.Name).Distinct()])
                    : null;
            default:
                return null;
        }
    }

    public static char SeparatorOf(MediaType mediaType) => mediaType.Subtype == "tab-separated-values" ? '\t' : ',';

    private static bool IsFlat(Shape cell) => !cell.AsksFor(Kinds.Array | Kinds.Object);
}
