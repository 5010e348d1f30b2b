namespace Plumbline.Diff;

/// <summary>Prints the <see cref="ContentHash"/> of every document of an input, as <c>plumb hash</c> does.</summary>
/// <param name="options">What counts as a difference.</param>
public sealed class HashListing(DiffOptions? options = null)
{
    /// <summary>Whether to write JSON, and not a line for each hash.</summary>
    public bool AsJson { get; init; }

    /// <summary>Whether to list the hash and pointer of every value in each document.</summary>
    public bool EveryPart { get; init; }

    /// <summary>Writes the hashes in the order of the documents, holding one line of JSON Lines at a time.</summary>
    /// <exception cref="PlumblineException">An option is wrong, or a document cannot be read: to skip it would put later hashes on the wrong lines.</exception>
    public void Write(Input input, TextWriter writer, CancellationToken cancellationToken = default)
    {
        using var documents = DocumentSequence.Open(input, cancellationToken: cancellationToken);
        var json = AsJson ? new JsonListing(writer, "documents") : null;
        while (documents.MoveNext())
        {
            cancellationToken.ThrowIfCancellationRequested();
            var root = documents.Error is { } error ? throw error : documents.Current.Root;
            if (json is null)
            {
                WriteLines(root, writer);
            }
            else
            {
                json.Add(Entry(root));
            }
        }

        json?.Close();
    }

    private static string PartEntry((string Pointer, string Hash) part) => $$"""{"pointer":{{JsonText.Quote(part.Pointer)}},"hash":"{{part.Hash}}"}""";

    private void WriteLines(Value root, TextWriter writer)
    {
        foreach (var (pointer, hash) in EveryPart ? ContentHash.OfEveryPart(root, options) : [("", ContentHash.Of(root, options))])
        {
            writer.Write(pointer.Length == 0 ? $"{hash}\n" : $"{hash}  {VisibleText.Of(pointer)}\n");
        }
    }

    private string Entry(Value root)
    {
        var parts = EveryPart ? $",\"parts\":[{string.Join(',', ContentHash.OfEveryPart(root, options).Select(PartEntry))}]" : "";
        return $$"""{"hash":"{{ContentHash.Of(root, options)}}","location":{{JsonListing.Location(root.Location)}}{{parts}}}""";
    }
}
