using YamlDotNet.Core.Events;

namespace Plumbline;

/// <summary>Reads the documents of a YAML stream. After a fault it starts again at the next document marker.</summary>
internal static class YamlStream
{
    /// <summary>At least one result. Empty documents are left out, unless there are no others: the stream is then one null.</summary>
    public static IEnumerable<ReadResult> Read(SourceText source, CancellationToken cancellationToken)
    {
        // YamlDotNet takes a zero for the end of the text, and would drop what follows without a word.
        if (source.Span.IndexOf((byte)0) is var zero and >= 0)
        {
            yield return new ReadResult(new SyntaxException("the character U+0000 is not allowed in YAML", source.Locate(source.Start + zero)));
            yield break;
        }

        var events = new YamlEvents(source, cancellationToken);
        Document? empty = null;
        var hasYielded = false;
        while (ReadNext(source, events, out var isEmpty) is { } result)
        {
            if (isEmpty)
            {
                empty ??= result.Document;
                continue;
            }

            hasYielded = true;
            yield return result;
            if (result.Error is not null && !events.SkipToNextDocument())
            {
                break;
            }
        }

        if (!hasYielded)
        {
            yield return empty is null ? new ReadResult(DocumentReader.Empty(source.Name)) : new ReadResult(empty);
        }
    }

    private static ReadResult? ReadNext(SourceText source, YamlEvents events, out bool isEmpty)
    {
        isEmpty = false;
        try
        {
            var next = events.Next();
            if ((next is StreamStart ? events.Next() : next) is StreamEnd)
            {
                return null;
            }

            var root = events.Next();
            var document = new YamlComposer(source, events).Compose(root);
            if (events.Next() is not DocumentEnd and var extra)
            {
                throw events.Error(extra, "expected the end of the document");
            }

            isEmpty = root is Scalar { Value: "", Style: YamlDotNet.Core.ScalarStyle.Plain, Tag.IsEmpty: true };
            return new ReadResult(document);
        }
        catch (PlumblineException error)
        {
            return new ReadResult(error);
        }
    }
}
