using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Diff;

/// <summary>A multi-dimensional array, as arrays inside arrays.</summary>
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal sealed class GridPlan<T>(TypePlans plans) : TypePlan<T>(coversSubtypes: true)
{
    public override bool IsCollection => true;

    public override IEnumerable<Type> DeclaredTypes => [Cell.Type];

    private TypePlan Cell => field ??= plans.For(Type.GetElementType()!);

    public override void Write(GraphWriter writer, T value)
    {
        var grid = (Array)(object)value!;
        if (writer.MayDescend(this) && writer.Enter(grid, this))
        {
            WriteRow(writer, grid, new int[grid.Rank], 0);
            writer.Leave();
        }
    }

    public override object? Read(GraphReader reader, Value value, Original original)
    {
        var lengths = new int[Type.GetArrayRank()];
        var (row, cells) = (value, 1.0);
        for (var dimension = 0; dimension < lengths.Length; dimension++, row = row[0])
        {
            cells *= lengths[dimension] = row.Count;
        }

        // A few long first rows could otherwise ask for a vast array.
        var grid = cells <= value.Document.After(value.Index) - value.Index ? Array.CreateInstance(Cell.Type, lengths) : throw Ragged(reader, value);
        reader.Enter(value, grid);
        ReadRow(reader, value, original, grid, new int[grid.Rank], 0);
        reader.Leave();
        return grid;
    }

    private static PlumblineException Ragged(GraphReader reader, Value row) => reader.Error(row, "the rows of a multi-dimensional array must be lists of one length");

    private void WriteRow(GraphWriter writer, Array grid, int[] position, int dimension)
    {
        if (dimension == grid.Rank)
        {
            Cell.WriteBoxedSlot(writer, grid.GetValue(position));
            return;
        }

        writer.Builder.StartArray();
        for (position[dimension] = grid.GetLowerBound(dimension); position[dimension] <= grid.GetUpperBound(dimension); position[dimension]++)
        {
            WriteRow(writer, grid, position, dimension + 1);
        }

        writer.Builder.End();
    }

    private void ReadRow(GraphReader reader, Value row, Original original, Array grid, int[] position, int dimension)
    {
        if (dimension == grid.Rank)
        {
            grid.SetValue(reader.Read(Cell, row, original), position);
            return;
        }

        var originals = row.Kind == ValueKind.Array && row.Count == grid.GetLength(dimension) ? original.Items(row) : throw Ragged(reader, row);
        position[dimension] = 0;
        foreach (var item in row.Items)
        {
            ReadRow(reader, item, originals[position[dimension]], grid, position, dimension + 1);
            position[dimension]++;
        }
    }
}
