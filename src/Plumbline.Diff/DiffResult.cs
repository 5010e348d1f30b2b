namespace Plumbline.Diff;

/// <summary>The differences between two values.</summary>
public sealed partial class DiffResult
{
    internal DiffResult(Value old, Value @new, DiffOptions options, IReadOnlyList<Change> changes) => (Old, New, Options, Changes) = (old, @new, options, changes);

    /// <summary>The changes, in the order of the documents.</summary>
    public IReadOnlyList<Change> Changes { get; }

    /// <summary>Whether nothing differs that the options count.</summary>
    public bool AreEqual => Changes.Count == 0;

    internal Value Old { get; }

    internal Value New { get; }

    internal DiffOptions Options { get; }
}
