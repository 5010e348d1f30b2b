namespace Plumbline.Diff;

/// <summary>Searches every document of an input and prints the matches, as <c>plumb grep</c> does.</summary>
/// <param name="pattern">What to find.</param>
/// <param name="options">What counts as a match.</param>
/// <exception cref="PlumblineException">The pattern or an excluded path is wrong.</exception>
public sealed class SearchListing(string pattern, SearchOptions? options = null)
{
    private const int LongestValue = 100;

    private readonly Searcher _searcher = new(pattern, options ?? new SearchOptions());

    /// <summary>Whether to write JSON, and not lines for people.</summary>
    public bool AsJson { get; init; }

    /// <summary>Whether lines show <c>root['a'][0]</c>, and not a pointer. JSON has both.</summary>
    public bool DeepDiffPaths { get; init; }

    /// <summary>Whether lines have ANSI colours.</summary>
    public bool Color { get; init; }

    /// <summary>Told of each document that cannot be read, after which the search goes on. When null, the first is thrown.</summary>
    public Action<PlumblineException>? OnUnreadable { get; init; }

    /// <summary>Writes each match as it is found, holding one line of JSON Lines at a time.</summary>
    /// <returns>The number of matches.</returns>
    /// <exception cref="PlumblineException">The input cannot be read, or a regular expression takes too long.</exception>
    public long Write(Input input, TextWriter writer, CancellationToken cancellationToken = default)
    {
        using var documents = DocumentSequence.Open(input, cancellationToken: cancellationToken);
        var (json, palette, count) = (AsJson ? new JsonListing(writer, "matches") : null, new Palette(Color), 0L);
        while (documents.MoveNext())
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (documents.Error is { } error)
            {
                (OnUnreadable ?? throw error)(error);
                continue;
            }

            foreach (var match in _searcher.Find(documents.Current.Root, cancellationToken))
            {
                count++;
                if (json is null)
                {
                    writer.Write(Line(match, palette));
                }
                else
                {
                    json.Add(Entry(match));
                }
            }
        }

        json?.Close();
        return count;
    }

    private static string Entry(SearchMatch match) =>
        $$"""{"matched":"{{(match.IsKey ? "key" : "value")}}","pointer":{{JsonText.Quote(match.Pointer)}},"path":{{JsonText.Quote(match.Path)}},"value":{{MaskedMatch.ValueOf(match)}},"location":{{JsonListing.Location(match.Location)}}}""";

    private string Line(SearchMatch match, Palette palette)
    {
        var location = match.Location;
        var path = VisibleText.Of(DeepDiffPaths ? match.Path : match.Place.Parent is null ? "(root)" : match.Pointer);
        var value = VisibleText.Of(JsonText.Brief(MaskedMatch.ValueOf(match), LongestValue));
        return $"{palette.Faint($"{location.Line}:{location.Column}")}  {palette.Strong(path)}{(match.IsKey ? palette.Faint(" (key)") : "")}: {value}\n";
    }
}
