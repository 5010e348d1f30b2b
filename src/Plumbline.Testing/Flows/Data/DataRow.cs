namespace Plumbline.Testing;

/// <summary>The inputs of one run of a workflow, or why this row gives none.</summary>
/// <param name="Label">Unique in its file, such as "row 2". It holds no cell, since a cell may be a secret.</param>
/// <param name="Location">Where the row starts.</param>
/// <param name="Inputs">An object, without defaults; undefined exactly when there is an error.</param>
/// <param name="Error">A fault of this row alone. It always has a location.</param>
internal sealed record DataRow(string Label, SourceLocation Location, Value Inputs, PlumblineException? Error)
{
    public static DataRow Of(int number, SourceLocation location, Func<Value> read)
    {
        var label = $"row {number}";
        try
        {
            return new(label, Quiet(location), read(), null);
        }
        catch (PlumblineException error)
        {
            return new(label, Quiet(location), default, Fault(error.Cause, error.Location ?? location));
        }
    }

    /// <summary>An error that does not quote its line, which may hold a password beside the cell at fault.</summary>
    public static PlumblineException Fault(string cause, SourceLocation location) => new(cause, Quiet(location));

    private static SourceLocation Quiet(SourceLocation location) => location with { Excerpt = null };
}
