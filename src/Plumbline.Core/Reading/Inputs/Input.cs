namespace Plumbline;

/// <summary>Where a document comes from: a file, standard input, a URL, a git revision, a stream or a string.</summary>
public sealed class Input
{
    private readonly Origin _origin;
    private readonly HttpClient? _httpClient;

    // A pipe gives its content once, so a second read gets the first one's bytes.
    private byte[]? _drained;

    private Input(Origin origin, HttpClient? httpClient = null) => (_origin, _httpClient) = (origin, httpClient);

    /// <summary>The input as errors and findings name it. A URL's credentials and query values are masked.</summary>
    public string Name => _origin.Name;

    /// <summary>What relative references resolve against. Ask after reading: a redirect changes it.</summary>
    internal Uri? Address => _origin.Address;

    internal bool IsRemote => _origin is UrlOrigin;

    /// <summary>The URL that the user gave, wherever it redirects; null for another kind of input.</summary>
    internal Uri? RequestedUrl => (_origin as UrlOrigin)?.Requested;

    /// <summary>Whether this is a git path that its revision does not hold. A revision that does not exist is an error.</summary>
    internal bool IsMissingAtRevision => _origin is GitOrigin { IsMissing: true };

    /// <summary>The input that a command line names. Nothing is opened until it is read.</summary>
    /// <param name="spec">A path, <c>-</c> for standard input, an http(s) URL, or <c>REV:path</c> in a git repository.</param>
    /// <param name="httpClient">Fetches the URL, and those that the document refers to. By default, a shared client.</param>
    /// <exception cref="PlumblineException">The text is empty, or is a malformed URL.</exception>
    public static Input From(string spec, HttpClient? httpClient = null) => InFolder(Environment.CurrentDirectory, spec, httpClient);

    /// <summary>The rest of a stream, which is left open.</summary>
    /// <param name="stream">The content.</param>
    /// <param name="name">What errors and findings call it. Its extension, if any, gives the format.</param>
    public static Input FromStream(Stream stream, string name) => new(new StreamOrigin(name, () => new BorrowedStream(stream)));

    /// <summary>A string.</summary>
    /// <param name="text">The content.</param>
    /// <param name="name">What errors and findings call it. Its extension, if any, gives the format.</param>
    public static Input FromText(string text, string name)
    {
        // The mark keeps an XML declaration from having the text decoded a second time.
        var marked = text.StartsWith("<?xml", StringComparison.Ordinal) ? '\uFEFF' + text : text;
        return FromBytes(System.Text.Encoding.UTF8.GetBytes(marked), name);
    }

    /// <summary>Reads the input's one document.</summary>
    /// <param name="options">By default <see cref="ReadOptions.Payload"/>.</param>
    /// <param name="cancellationToken">Stops the read.</param>
    /// <exception cref="PlumblineException">The input cannot be opened, is not well-formed, or is past a limit.</exception>
    public Document Read(ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= ReadOptions.Payload;
        var bytes = ReadBytes(cancellationToken);
        return DocumentReader.ReadOne(TextDecoding.ToSource(bytes, Name, Address), FormatUnder(options), options.AllowComments, cancellationToken);
    }

    /// <summary>As <see cref="From"/>, with another folder in place of the current directory.</summary>
    internal static Input InFolder(string folder, string spec, HttpClient? httpClient = null)
    {
        folder = Path.GetFullPath(folder);
        Origin origin = spec switch
        {
            "" => throw new PlumblineException("an input's name is empty"),
            "-" => new StreamOrigin("<stdin>", Console.OpenStandardInput, folder),
            _ when UrlOrigin.IsUrl(spec) => UrlOrigin.Parse(spec, httpClient),
            _ when GitOrigin.Parse(folder, spec) is { } git && !Path.Exists(Path.Combine(folder, spec)) => git,
            _ => new FileOrigin(folder, spec),
        };
        return new Input(origin, httpClient);
    }

    internal static Input FromBytes(byte[] bytes, string name) => new(new StreamOrigin(name, () => new MemoryStream(bytes, writable: false))) { _drained = bytes };

    /// <summary>The input that a reference in <paramref name="referrer"/> leads to, named in the same way. A fragment is ignored.</summary>
    /// <exception cref="PlumblineException">The address is of an unknown kind, or one that the referrer may not reach.</exception>
    internal static Input At(Uri address, Input referrer)
    {
        var origin = address switch
        {
            { IsAbsoluteUri: false } => throw new PlumblineException($"{referrer.Name}: it has no address to resolve '{address}' against"),
            { Scheme: "http" or "https" } => UrlOrigin.Referenced(address, referrer._origin as UrlOrigin, referrer._httpClient),
            _ when referrer.IsRemote => throw new PlumblineException($"{referrer.Name}: a document from a URL may refer only to http(s) URLs, not to {UrlMask.Apply(address.AbsoluteUri)}"),

            // A file address with a host is a network share, which would get round the user's say on remote references.
            { IsFile: true } when !address.IsUnc || address.Host == referrer.Address?.Host => FileOrigin.Referenced(address, referrer._origin),
            _ => (Origin?)(referrer._origin as GitOrigin)?.Sibling(address),
        };
        return new Input(origin ?? throw new PlumblineException($"{referrer.Name}: {UrlMask.Apply(address.AbsoluteUri)} is not a local file or an http(s) URL"), referrer._httpClient);
    }

    /// <summary>What a URL answers when it is sent some JSON.</summary>
    internal Input Posting(Value json) => new(((UrlOrigin)_origin).Posting(json.ToString()), _httpClient);

    /// <summary>The format that the options or the extension give; null when the content must tell.</summary>
    internal DocumentFormat? FormatUnder(ReadOptions options) => options.Format ?? FormatDetection.FromExtension(_origin.FileName);

    /// <summary>The content as it is stored, up to <see cref="Limits.DocumentBytes"/>.</summary>
    internal byte[] ReadBytes(CancellationToken cancellationToken)
    {
        if (_drained is not null)
        {
            return _drained;
        }

        using var stream = Open(cancellationToken);
        var bytes = StreamContent.ReadAll(stream, Name, cancellationToken);
        _drained = stream.CanSeek ? null : bytes;
        return bytes;
    }

    /// <summary>Holds the content in memory, unless it is a file that can be opened again.</summary>
    internal void KeepForRereading(CancellationToken cancellationToken)
    {
        using var stream = Open(cancellationToken);
        _drained ??= _origin is FileOrigin && stream.CanSeek ? null : StreamContent.ReadAll(stream, Name, cancellationToken);
    }

    /// <summary>The content as it is stored. The caller disposes the stream.</summary>
    internal Stream Open(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return _drained is null ? _origin.Open(cancellationToken) : new MemoryStream(_drained, writable: false);
    }
}
