namespace Plumbline.Diff;

/// <summary>Writes a versioned JSON object that holds one list, an entry to a line, as the entries come.</summary>
internal sealed class JsonListing(TextWriter writer, string listName)
{
    private bool _isOpen;

    private string Opening => $"{{\n  \"formatVersion\": 1,\n  \"{listName}\": [";

    public static string Location(SourceLocation location) => $$"""{"file":{{JsonText.Quote(location.File)}},"line":{{location.Line}},"column":{{location.Column}}}""";

    public void Add(string entry)
    {
        writer.Write(_isOpen ? "," : Opening);
        writer.Write($"\n    {VisibleText.Of(entry)}");
        _isOpen = true;
    }

    public void Close() => writer.Write(_isOpen ? "\n  ]\n}\n" : $"{Opening}]\n}}\n");
}
