namespace Plumbline.Diff;

/// <summary>Compares two documents: <c>plumb diff</c>.</summary>
public static class DocumentDiff
{
    /// <summary>Finds every difference that the options count.</summary>
    /// <param name="old">The earlier value, or the expected one.</param>
    /// <param name="new">The later value, or the actual one.</param>
    /// <param name="options">What counts.</param>
    /// <param name="cancellationToken">Stops the comparison.</param>
    /// <exception cref="PlumblineException">A path, a pattern or a placeholder is malformed.</exception>
    public static DiffResult Compare(Value old, Value @new, DiffOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        return new DiffResult(old, @new, options, new Comparison(old, @new, options, cancellationToken).Changes());
    }
}
