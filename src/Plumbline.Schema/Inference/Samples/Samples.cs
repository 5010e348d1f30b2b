namespace Plumbline.Schema;

/// <summary>Streams the samples of an input: its documents or, for a HAR file, its recorded responses.</summary>
internal static class Samples
{
    public const string HtmlPage = "this is an HTML page, not an API's payload; a gateway or a login may have answered in its place";

    /// <param name="input">JSON, JSON Lines, YAML, XML or HAR.</param>
    /// <param name="use">Takes each sample, which lasts only until it returns.</param>
    /// <param name="cancellation">Stops the read.</param>
    /// <param name="skipped">Takes the reason for each entry of a HAR file that cannot be read. The other entries still come.</param>
    /// <exception cref="PlumblineException">A document cannot be read or is an HTML page, or a HAR file has no usable response.</exception>
    public static void Read(Input input, Action<Sample> use, CancellationToken cancellation, Action<PlumblineException>? skipped = null)
    {
        using var documents = DocumentSequence.Open(input, ReadOptions.Payload, cancellation);
        if (documents.IsHtml)
        {
            throw new PlumblineException(HtmlPage, new SourceLocation(input.Name, 1, 1));
        }

        // Asking each of a million lines whether it is a recording would cost a look-up each.
        var mayBeHar = true;
        while (documents.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            var document = documents.Error is { } error ? throw error : documents.Current;
            mayBeHar = mayBeHar && Har.IsHar(document);
            if (mayBeHar)
            {
                new HarSamples(document, use, skipped, cancellation).Read();
            }
            else
            {
                use(new Sample(document.Root, null, !documents.IsJsonLines && document.IsXml));
            }
        }
    }
}
