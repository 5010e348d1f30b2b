namespace Plumbline;

/// <summary>A place in a file. Lines and columns start at 1, and columns count UTF-16 units, as editors do.</summary>
/// <param name="File">The file as the user named it.</param>
/// <param name="Line">The line.</param>
/// <param name="Column">The column.</param>
public sealed record SourceLocation(string File, int Line, int Column)
{
    /// <summary>The line's text, or the part around the column when the line is long. Null where it must not be shown.</summary>
    internal string? Excerpt { get; init; }

    /// <summary>The index in <see cref="Excerpt"/> of the character at <see cref="Column"/>.</summary>
    internal int ExcerptOffset { get; init; }

    /// <summary>Compares the place alone.</summary>
    public bool Equals(SourceLocation? other) => other is not null && (File, Line, Column) == (other.File, other.Line, other.Column);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(File, Line, Column);

    /// <summary>The place as <c>file:line:column</c>.</summary>
    public override string ToString() => $"{File}:{Line}:{Column}";
}
