namespace Plumbline.Schema;

/// <summary>The documents that one schema or contract is made of. It resolves references, opening files as they are named.</summary>
internal sealed class DocumentSet
{
    private const int MostDocuments = 20_000;

    private readonly DocumentOpener _opener;
    private readonly ResourceIndex _index;
    private readonly Dictionary<string, PlumblineException> _unreadable = [];
    private readonly Dictionary<(SchemaResource, string), Placed> _resolved = [];
    private readonly Dictionary<Document, Placed> _roots = [];
    private readonly HashSet<string> _metaSchemasInProgress = [];

    /// <param name="root">The schema or contract.</param>
    /// <param name="origin">Where it came from; null for text with no home, whose references start at the current folder.</param>
    /// <param name="options">Its dialect, and where references may lead.</param>
    /// <param name="cancellation">Stops fetching.</param>
    public DocumentSet(Value root, Input? origin, SchemaOptions options, CancellationToken cancellation)
    {
        origin ??= Input.FromText("", root.Document.Name);
        _opener = new DocumentOpener(root.Document, origin, options, cancellation);
        _index = new ResourceIndex(DialectNamed);
        Root = Add(DocumentOpener.AddressOf(root.Document), root, origin, Dialect.IsAsyncApiDocument(root) ? Dialect.AsyncApi : Dialect.Of(options.Dialect));
    }

    public Placed Root { get; }

    /// <summary>Every document opened so far.</summary>
    public IEnumerable<Document> Documents => _roots.Keys;

    /// <summary>A value that was reached by walking a document rather than a schema.</summary>
    public Placed Place(Value value) => Enter(_roots[value.Document], value);

    /// <summary>A value inside another, which may start a resource or a dialect of its own.</summary>
    public Placed Enter(Placed outer, Value inner) => _index.Find(inner) ?? outer with { Value = inner };

    /// <summary>Has a copy of a value be read as its original is, with the original's place and references.</summary>
    public void StandIn(Value copy, Value original) => _index.Alias(copy, Place(original));

    /// <summary>What a reference string leads to.</summary>
    /// <exception cref="PlumblineException">It leads nowhere; the exception has the reference's place.</exception>
    public Placed Resolve(Placed from, Value reference)
    {
        var text = reference.GetString();
        if (!_resolved.TryGetValue((from.Resource, text), out var target))
        {
            try
            {
                _resolved[(from.Resource, text)] = target = Resolve(from, text);
            }
            catch (PlumblineException problem) when (problem.Location is null)
            {
                throw new PlumblineException($"cannot resolve {JsonText.Quote(text.Contains("://", StringComparison.Ordinal) ? UrlMask.Apply(text) : text)}: {problem.Cause}", reference.Location, problem);
            }
        }

        return target;
    }

    /// <summary>The part of the first document that a pointer or an anchor names.</summary>
    /// <exception cref="PlumblineException">There is no such part.</exception>
    public Placed AtFragment(string fragment) => Resolve(Root, "#" + fragment);

    private Placed Resolve(Placed from, string reference)
    {
        var (address, fragment) = UriReference.Split(reference);
        var root = address.Length == 0 ? _index.Find(from.Resource.Root)!.Value : Open(from, address);
        var decoded = Uri.UnescapeDataString(fragment);
        if (decoded is not ("" or ['/', ..]))
        {
            return root.Resource.Anchors.TryGetValue(decoded, out var anchored) ? anchored : throw new PlumblineException(
                $"there is no anchor {JsonText.Quote(decoded)} in {root.Value.Document.Name}{(decoded.Contains('/') ? "; a pointer starts with #/" : "")}");
        }

        // Authors who do not percent-encode still write a literal % now and then.
        var pointer = decoded == fragment || JsonPointer.Resolve(root.Value, decoded).Exists ? decoded : fragment;
        return JsonPointer.Steps(pointer).Aggregate(root, (parent, step) => JsonPointer.Step(parent.Value, step) is { Exists: true } child
            ? Enter(parent, child)
            : throw new PlumblineException($"there is no {JsonText.Quote(step)} at that place in {root.Value.Document.Name}"));
    }

    private Placed Open(Placed from, string address)
    {
        var uri = UriReference.Resolve(from.Resource.Uri, address);
        if (_index.Find(uri) is { } known)
        {
            return known;
        }

        if (!_unreadable.TryGetValue(uri, out var problem))
        {
            try
            {
                return _roots.Count < MostDocuments ? Load(uri, address, from) : throw new PlumblineException($"references lead to more than {MostDocuments} documents");
            }
            catch (PlumblineException failure)
            {
                _unreadable[uri] = problem = failure;
            }
        }

        throw problem;
    }

    private Placed Load(string uri, string written, Placed from)
    {
        var (document, origin) = _opener.Open(uri, written, from.Resource);
        if (_roots.TryGetValue(document, out var loaded))
        {
            _index.Alias(uri, loaded);
            return loaded;
        }

        return Add(uri, document.Root, origin, from.Dialect.OpenApi is null && DialectOfContract(document.Root) is { } own ? Dialect.Of(own) : from.Dialect);
    }

    // A schema that refers into a contract must get what the contract means, such as by nullable.
    private static SchemaDialect? DialectOfContract(Value root) => (root["openapi"].AsText() ?? root["swagger"].AsText())?.Trim().Split('.') switch
    {
        ["2", ..] => SchemaDialect.OpenApi20,
        ["3"] or ["3", "0", ..] => SchemaDialect.OpenApi30,
        ["3", ..] => SchemaDialect.OpenApi31,
        _ => null,
    };

    private Placed Add(string uri, Value root, Input? origin, Dialect dialect) => _roots[root.Document] = _index.AddDocument(uri, root, origin, dialect);

    private Dialect DialectNamed(Placed from, Value name)
    {
        var uri = name.GetString();
        if (Dialect.Named(uri) is { } known)
        {
            return Dialect.Of(known);
        }

        // The address without a version means "the latest", and a meta-schema may name itself.
        if (uri.TrimEnd('#').EndsWith("://json-schema.org/schema", StringComparison.Ordinal) || !_metaSchemasInProgress.Add(uri))
        {
            return from.Dialect;
        }

        try
        {
            var metaSchema = Resolve(from, uri);
            return metaSchema.Value["$vocabulary"] is { Kind: ValueKind.Object } vocabularies ? metaSchema.Dialect.WithVocabularies(vocabularies) : metaSchema.Dialect;
        }
        catch (PlumblineException problem) when (problem.Location is null)
        {
            return from.Dialect.OpenApi is not null || from.Dialect.IsAsyncApi ? from.Dialect : throw new PlumblineException(
                $"{JsonText.Quote(uri)} is none of drafts 4, 6, 7, 2019-09 and 2020-12{(uri.Contains("json-schema.org/", StringComparison.Ordinal) ? "" : $", and cannot be read as a meta-schema: {problem.Cause}")}", name.Location, problem);
        }
        finally
        {
            _metaSchemasInProgress.Remove(uri);
        }
    }
}
