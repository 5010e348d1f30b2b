namespace Plumbline.Consumers;

/// <summary>New text for a stretch of a file, which may be empty.</summary>
internal readonly record struct Edit(SourceFile File, int Start, int End, string Text)
{
    public static Edit Replace(Place place, string text) => new(place.File!, place.Start, place.End, text);

    public static Edit Insert(SourceFile file, int offset, string text) => new(file, offset, offset, text);

    /// <summary>Edits that only touch count too, since their order would be a guess.</summary>
    public bool Collides(Edit other) => File == other.File && Start <= other.End && other.Start <= End && this != other;

    /// <summary>A stretch of the file's text after edits that lie inside it.</summary>
    public static string Apply(IEnumerable<Edit> edits, string text, int start, int end)
    {
        var result = new System.Text.StringBuilder();
        foreach (var edit in edits.OrderBy(edit => (edit.Start, edit.End)))
        {
            result.Append(text.AsSpan(start..edit.Start)).Append(edit.Text);
            start = edit.End;
        }

        return result.Append(text.AsSpan(start..end)).ToString();
    }
}
