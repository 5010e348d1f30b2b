namespace Plumbline;

/// <summary>Hands a whole text to the reader for its format.</summary>
internal static class DocumentReader
{
    /// <summary>The text's only document.</summary>
    /// <param name="source">The text.</param>
    /// <param name="format">Null to go by the content.</param>
    /// <param name="allowComments">Whether JSON is read leniently.</param>
    /// <param name="cancellationToken">Stops a long read.</param>
    public static Document ReadOne(SourceText source, DocumentFormat? format, bool allowComments, CancellationToken cancellationToken)
    {
        Document? only = null;
        foreach (var result in ReadAll(source, format, allowComments, cancellationToken))
        {
            var document = result.Document ?? throw result.Error!;
            only = only is null ? document : throw new SyntaxException("a second YAML document starts here, but one document is expected", document.Root.Location);
        }

        return only!;
    }

    /// <summary>Each document of the text, or why it cannot be read. There is at least one, and only YAML has more.</summary>
    public static IEnumerable<ReadResult> ReadAll(SourceText source, DocumentFormat? format, bool allowComments, CancellationToken cancellationToken)
    {
        if (FormatDetection.FirstByte(source.Span) < 0)
        {
            return [new ReadResult(Empty(source.Name))];
        }

        return format switch
        {
            DocumentFormat.Json or DocumentFormat.JsonLines => [ReadJson(source, allowComments, format)],
            DocumentFormat.Xml => [XmlValueReader.Read(source, cancellationToken)],
            DocumentFormat.Yaml => ReadYaml(source, cancellationToken),
            _ when FormatDetection.StartsLikeXml(source.Span) => [XmlValueReader.Read(source, cancellationToken)],
            _ => ReadJsonOrYaml(source, allowComments, cancellationToken),
        };
    }

    public static SyntaxException Empty(string name) => new("the input is empty", new SourceLocation(name, 1, 1));

    // JSON means the same in YAML, and its own parser is faster and has no quarrel with tabs or long keys.
    private static IEnumerable<ReadResult> ReadYaml(SourceText source, CancellationToken cancellationToken) =>
        FormatDetection.StartsLikeJson(source.Span) && ReadJson(source, allowComments: false, DocumentFormat.Yaml) is { Error: not SyntaxException } json
            ? [json]
            : YamlStream.Read(source, cancellationToken);

    private static IEnumerable<ReadResult> ReadJsonOrYaml(SourceText source, bool allowComments, CancellationToken cancellationToken)
    {
        var startsLikeJson = FormatDetection.StartsLikeJson(source.Span);
        var json = ReadJson(source, allowComments, format: null);

        // YAML would accept much broken JSON, such as {"a": tru}, and so hide the fault in a payload.
        if (json.Error is not SyntaxException || (startsLikeJson && !allowComments))
        {
            yield return json;
            yield break;
        }

        var isFirst = true;
        foreach (var yaml in YamlStream.Read(source, cancellationToken))
        {
            // Nearly any text is a YAML string: "Bad Gateway" must not pass as a document.
            var isBareScalar = yaml.Document?.Root.Kind < ValueKind.Array && FormatDetection.FirstByte(source.Span) is not ('#' or '%')
                && !source.Span.TrimStart(" \t\r\n"u8).StartsWith("---"u8);
            if (isFirst && (isBareScalar || (startsLikeJson && yaml.Error is not null)))
            {
                yield return json;
                yield break;
            }

            isFirst = false;
            yield return yaml;
        }
    }

    private static ReadResult ReadJson(SourceText source, bool allowComments, DocumentFormat? format)
    {
        try
        {
            return new ReadResult(JsonParser.Parse(source, allowComments));
        }
        catch (SyntaxException error) when (IsAtSecondValue(error))
        {
            var remedy = format == DocumentFormat.Json ? "; for one value on each line, name the file .jsonl" : "";
            return new ReadResult(new SyntaxException($"a second JSON value starts here, but one document is expected{remedy}", error.Location!));
        }
        catch (PlumblineException error)
        {
            return new ReadResult(error);
        }
    }

    private static bool IsAtSecondValue(SyntaxException error) =>
        error.Cause.StartsWith("expected the end of the document", StringComparison.Ordinal)
        && error.Location is { Excerpt: { } line } place
        && (line[place.ExcerptOffset] is '{' or '[' or '"' || (place.Column == 1 && line[0] is '-' or 't' or 'f' or 'n' or (>= '0' and <= '9')));
}
