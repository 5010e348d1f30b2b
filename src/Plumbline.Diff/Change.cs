namespace Plumbline.Diff;

/// <summary>What happened to a value.</summary>
public enum ChangeKind
{
    /// <summary>Only the new side has it.</summary>
    Added,

    /// <summary>Only the old side has it.</summary>
    Removed,

    /// <summary>It is another value of the same type.</summary>
    Changed,

    /// <summary>It is a value of another type.</summary>
    TypeChanged,

    /// <summary>An item changed its order among the others. Edits inside it are changes of their own.</summary>
    Moved,
}

/// <summary>One difference, with its place on both sides.</summary>
public sealed class Change
{
    internal Change(ChangeKind kind, ValuePath? oldPath, ValuePath? newPath, Value old, Value @new) => (Kind, OldPath, NewPath, Old, New) = (kind, oldPath, newPath, old, @new);

    /// <summary>What happened.</summary>
    public ChangeKind Kind { get; }

    /// <summary>The old value; undefined for an addition.</summary>
    public Value Old { get; }

    /// <summary>The new value; undefined for a removal.</summary>
    public Value New { get; }

    /// <summary>The RFC 6901 pointer into the old side, or into the new side for an addition.</summary>
    public string Pointer => (OldPath ?? NewPath)!.ToPointer();

    /// <summary>The pointer into the new side, where that differs from <see cref="Pointer"/>.</summary>
    public string? NewPointer => OldPath is not null && NewPath?.ToPointer() is { } pointer && pointer != Pointer ? pointer : null;

    /// <summary>The same place as <see cref="Pointer"/>, in DeepDiff's form: <c>root['a'][0]</c>.</summary>
    public string Path => (OldPath ?? NewPath)!.ToDeepDiff();

    /// <summary>Null for an addition.</summary>
    internal ValuePath? OldPath { get; }

    /// <summary>Null for a removal.</summary>
    internal ValuePath? NewPath { get; }
}
