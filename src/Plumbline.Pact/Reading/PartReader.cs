namespace Plumbline.Pact;

/// <summary>Reads the requests, responses and messages of a pact.</summary>
internal sealed class PartReader(PactSpecification specification, bool isForVerifying = false)
{
    public PactRequest ReadRequest(Value source)
    {
        var headers = ReadHeaders(source.Object("\"request\""));
        var method = source.OptionalText("method") ?? "GET";
        return new PactRequest(MediaType.IsToken(method) ? method.ToUpperInvariant() : throw PactSyntax.Wrong(source["method"], "\"method\"", "an HTTP method"), source.OptionalText("path") ?? "/")
        {
            Query = source["query"].AsString() is { } query ? NamedValues.ParseQuery(query) : ReadNamed(source.OptionalObject("query")),
            Headers = headers,
            Body = BodyReader.Read(source["body"], headers.Header("Content-Type"), specification),
            Rules = RuleReader.ReadRules(source),
            Generators = RuleReader.ReadGenerators(source),
            Source = source,
        };
    }

    public PactResponse ReadResponse(Value source)
    {
        var headers = ReadHeaders(source.Object("\"response\""));
        return new PactResponse(source["status"].IsGiven() ? (int)source["status"].Whole("\"status\"", 100, 999) : 200)
        {
            Headers = headers,
            Body = BodyReader.Read(source["body"], headers.Header("Content-Type"), specification),
            Rules = RuleReader.ReadRules(source),
            Generators = MockGenerators(source),
            Source = source,
        };
    }

    public PactMessage ReadMessage(Value source)
    {
        var metadata = source.OptionalObject(source["metadata"].IsGiven() ? "metadata" : "metaData");
        var contentType = metadata.Members.Where(member => PactMessage.IsContentTypeKey(member.Name)).Select(member => member.Value.AsString()).FirstOrDefault();
        return new PactMessage
        {
            Metadata = metadata,
            Body = BodyReader.Read(source["contents"], contentType, specification),
            Rules = RuleReader.ReadRules(source),
            Generators = MockGenerators(source),
            Source = source,
        };
    }

    // Those of a response or a message serve the consumer's mock alone, so a flaw in one says nothing of the provider.
    private List<GeneratorRule> MockGenerators(Value source) => isForVerifying ? [] : RuleReader.ReadGenerators(source);

    private static NamedValues ReadHeaders(Value part)
    {
        var headers = part.OptionalObject("headers");
        foreach (var header in headers.Members)
        {
            if (!MediaType.IsToken(header.Name))
            {
                throw PactSyntax.Error(header.Key, $"{JsonText.Brief(header.Key)} cannot be the name of a header");
            }
        }

        return ReadNamed(headers);
    }

    private static NamedValues ReadNamed(Value map) => map.Count == 0 ? NamedValues.None : new([.. map.Members.Select(member =>
        new NamedValue(member.Name, member.Value.Kind == ValueKind.Array ? [.. member.Value.Items.Select(TextOf)] : [TextOf(member.Value)]) { Source = member.Value })]);

    // A null stands for a query parameter that has no value.
    private static string TextOf(Value value) =>
        value.Kind == ValueKind.Null ? "" : value.AsText() ?? throw PactSyntax.Wrong(value, "the value of a header or a query parameter", "text");
}
