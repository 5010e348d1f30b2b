namespace Plumbline.Schema;

/// <summary>Picks the API's responses out of everything that a browser or a proxy recorded.</summary>
internal sealed class HarSamples(Document har, Action<Sample> use, Action<PlumblineException>? skipped, CancellationToken cancellation)
{
    private bool _hasSample;

    /// <exception cref="PlumblineException">No entry has a usable response.</exception>
    public void Read()
    {
        foreach (var entry in Har.Entries(har))
        {
            cancellation.ThrowIfCancellationRequested();
            Read(entry);
        }

        if (!_hasSample)
        {
            throw new PlumblineException(
                "this HAR file has no response with a readable JSON, XML or YAML body; record it with the content included", Locate(har.Root["log"u8]["entries"u8]));
        }
    }

    /// <summary>Without its line's text, since in a recording any line may hold a credential.</summary>
    private static SourceLocation Locate(Value source) => source.Location with { Excerpt = null };

    /// <summary>Pages load these as JSON, but they are no part of an API.</summary>
    public static bool IsAsset(RequestTarget target) => target.Path.EndsWith(".js.map", StringComparison.Ordinal)
        || target.Path.EndsWith(".css.map", StringComparison.Ordinal) || target.Path.EndsWith(".webmanifest", StringComparison.Ordinal);

    private void Read(HarEntry entry)
    {
        if (entry is not { Request: { } request, Response: { Body.Bytes: not null } response })
        {
            if (entry.Flaws is [.., var flaw])
            {
                Skip($"entry {entry.Index + 1}", flaw.Cause, flaw.Source);
            }

            return;
        }

        if (response.Status is < 200 or 204 or (>= 300 and < 400) || RequestTarget.Parse(request.Url) is not { } target || IsAsset(target))
        {
            return;
        }

        if (RecordedPayload.Of(response.Body, response.Headers) is { } payload)
        {
            Read(payload, OperationKeys.Of(request, target, response.Status), entry.Index + 1, response.Body.Source);
        }
    }

    private void Read(RecordedPayload payload, string operation, int number, Value holder)
    {
        var name = $"entry {number} ({operation})";
        using var documents = payload.Open($"{har.Name} entry {number}", cancellation);
        if (documents.IsHtml)
        {
            Skip(name, Samples.HtmlPage, holder);
            return;
        }

        var hasFailed = false;
        while (documents.MoveNext())
        {
            if (documents.Error is null)
            {
                var document = documents.Current;
                document.Source.Holder = holder;
                _hasSample = true;
                use(new Sample(document.Root, operation, document.IsXml));
            }
            else if (!hasFailed)
            {
                hasFailed = true;
                Skip(name, documents.Error.Cause, holder);
            }
        }
    }

    private void Skip(string entry, string cause, Value source) => skipped?.Invoke(new PlumblineException($"skipped {entry}: {cause}", Locate(source)));
}
