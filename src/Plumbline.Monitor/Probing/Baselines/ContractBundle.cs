using Plumbline.Contracts;

namespace Plumbline.Monitor;

/// <summary>Joins a published contract and the documents that it refers to on its own origin, since the old ones are gone when it changes.</summary>
internal sealed class ContractBundle
{
    private const string Section = "x-plumb-files";
    private const int MostDocuments = 1000;

    private readonly Uri _home;
    private readonly OrderedDictionary<Uri, string> _names = [];

    private ContractBundle(Uri home) => _home = home;

    /// <exception cref="PlumblineException">It is no contract or schema, or a part cannot be read.</exception>
    public static async Task<Value> OfAsync(Fetched fetched)
    {
        var root = Parse(fetched.Content);
        if (!Contract.IsContract(root.Document) && root["$schema"].Kind != ValueKind.String)
        {
            throw new PlumblineException("it has none of openapi, swagger and $schema");
        }

        var bundle = new ContractBundle(fetched.Address());
        var (top, parts) = (bundle.Relink(root, bundle._home), new List<(string, Value)>());
        for (var i = 0; i < bundle._names.Count; i++)
        {
            var (url, name) = i < MostDocuments ? bundle._names.GetAt(i) : throw new PlumblineException($"it refers to more than {MostDocuments} documents");
            parts.Add((name, bundle.Relink(Parse(await fetched.Fetch(url).ConfigureAwait(false)), url)));
        }

        return parts.Count == 0 ? top : Value.ObjectOf([.. top.Members.Select(member => (member.Name, member.Value)), (Section, Value.ObjectOf(parts))]);
    }

    // Servers give YAML under all sorts of types, so the content decides.
    private static Value Parse(Content content) => content.IsTruncated || content.Bytes.Length == 0 || FormatDetection.StartsLikeHtml(content.Bytes)
        ? throw new PlumblineException($"it {content.Fault}")
        : Document.Parse(content.Text, "contract", ReadOptions.Definition).Root;

    private Value Relink(Value document, Uri address) => Copy(document, address, new DocumentBuilder(), holdsNames: false).Build().Root;

    /// <param name="value">A part of a document.</param>
    /// <param name="address">That document's.</param>
    /// <param name="builder">Takes the copy.</param>
    /// <param name="holdsNames">Whether its keys are the author's names, and not keywords.</param>
    private DocumentBuilder Copy(Value value, Uri address, DocumentBuilder builder, bool holdsNames)
    {
        if (value.Kind < ValueKind.Array)
        {
            return builder.Copy(value);
        }

        _ = value.Kind == ValueKind.Array ? builder.StartArray() : builder.StartObject();
        foreach (var item in value.Items)
        {
            Copy(item, address, builder, holdsNames: false);
        }

        // A part's own $id would be the base of its references, which now start from the top.
        foreach (var (name, member) in value.Members.Where(member => member.Name != "$id" || holdsNames || address == _home))
        {
            builder.Name(name);
            _ = (holdsNames ? "" : name) switch
            {
                "$ref" when member.AsString() is { } reference => builder.String(Relink(reference, address)),
                "mapping" when value["propertyName"].Exists => builder.Copy(Value.ObjectOf(member.Members.Select(entry =>
                    (entry.Name, entry.Value.AsString() is { } target && target.AsSpan().ContainsAny('/', '#') ? Value.Of(Relink(target, address)) : entry.Value)))),
                "example" or "value" or "const" or "enum" => builder.Copy(member),
                "examples" when member.Kind == ValueKind.Array => builder.Copy(member),
                var keyword => Copy(member, address, builder, keyword is "properties" or "schemas" or "definitions" or "$defs" or "parameters" or "responses" or "headers" or "examples"),
            };
        }

        return builder.End();
    }

    private string Relink(string reference, Uri address)
    {
        var (target, fragment) = reference.Split('#', 2) is [var start, var rest] ? (start, rest) : (reference, "");
        if (fragment is not ("" or ['/', ..]) || !Uri.TryCreate(address, target, out var url) || (url.Scheme, url.Authority) != (_home.Scheme, _home.Authority))
        {
            return reference;
        }

        if (target == "" ? address == _home : url.AbsolutePath == _home.AbsolutePath)
        {
            return $"#{fragment}";
        }

        // Named by its place beside the contract, so that the name is the same whatever else changes.
        _names.TryAdd(url, Uri.UnescapeDataString(_home.MakeRelativeUri(url).OriginalString));
        return $"#/{Section}/{Uri.EscapeDataString(JsonPointer.From([_names[url]])[1..])}{fragment}";
    }
}
