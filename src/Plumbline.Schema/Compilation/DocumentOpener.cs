namespace Plumbline.Schema;

/// <summary>Decides where the document behind a reference's address comes from, and whether it may be read.</summary>
internal sealed class DocumentOpener(Document root, Input rootOrigin, SchemaOptions options, CancellationToken cancellation)
{
    private readonly Dictionary<string, (Document, Input?)> _byAddress = new() { [AddressOf(root)] = (root, rootOrigin) };

    /// <summary>The base URI of a document that names none itself.</summary>
    public static string AddressOf(Document document) =>
        UriReference.Split((document.Source.Address ?? FileOrigin.AddressOf(Path.Combine(Environment.CurrentDirectory, "-"))).AbsoluteUri).Address;

    /// <param name="uri">The reference, resolved against its base.</param>
    /// <param name="written">The reference as written, without its fragment.</param>
    /// <param name="from">The resource that holds the reference.</param>
    public (Document Document, Input? Origin) Open(string uri, string written, SchemaResource from)
    {
        if (Mapped(uri) is { } mapped)
        {
            return Read(mapped);
        }

        if (MetaSchemas.Find(uri) is { } metaSchema)
        {
            return (metaSchema, null);
        }

        var referrer = from.Origin ?? rootOrigin;
        if (!uri.StartsWith("file:", StringComparison.Ordinal) && Beside(referrer, written, from) is { } sibling)
        {
            return Read(sibling);
        }

        if (!Uri.TryCreate(uri, UriKind.Absolute, out var address))
        {
            throw new PlumblineException("it is not a valid address");
        }

        if (address.Scheme is not ("http" or "https"))
        {
            return Read(Input.At(address, referrer));
        }

        if (referrer is { IsRemote: true, Address: { } home } && home.GetLeftPart(UriPartial.Authority) == address.GetLeftPart(UriPartial.Authority))
        {
            return Read(Input.At(address, referrer));
        }

        return options.AllowRemoteRefs
            ? Read(options.HttpClient is null ? Input.At(address, referrer) : Input.From(uri, options.HttpClient))
            : throw new PlumblineException($"{UrlMask.Apply(uri)} is remote; pass --allow-remote-refs to fetch it, or --ref-map URI=DIR to read it from a folder");
    }

    /// <summary>
    /// Schemas that are published together name a web address in <c>$id</c> and each other by relative references. On
    /// disk, those mean the files beside them.
    /// </summary>
    private static Input? Beside(Input referrer, string written, SchemaResource from)
    {
        if (referrer.IsRemote || from.Origin is null || written.Contains(':') || written.StartsWith('/')
            || !Uri.TryCreate(UriReference.Resolve(AddressOf(from.Root.Document), written), UriKind.Absolute, out var address))
        {
            return null;
        }

        var sibling = Input.At(address, referrer);
        var exists = address.IsFile ? File.Exists(Uri.UnescapeDataString(address.AbsolutePath)) || File.Exists(address.LocalPath) : !sibling.IsMissingAtRevision;
        return exists ? sibling : null;
    }

    private Input? Mapped(string uri)
    {
        var (prefix, folder) = options.RefMap.Where(entry => uri.StartsWith(entry.Key, StringComparison.Ordinal))
            .OrderByDescending(entry => entry.Key.Length).FirstOrDefault();
        if (prefix is null)
        {
            return null;
        }

        var rest = Uri.UnescapeDataString(uri[prefix.Length..]).TrimStart('/', '\\');
        if (rest.Split('/', '\\').Contains("..") || rest.Contains('\0') || Path.IsPathRooted(rest))
        {
            throw new PlumblineException($"it leads outside the folder {folder}");
        }

        // Identifiers often leave out the extension that the files have.
        var path = Path.Join(folder, rest);
        return Input.From(((string[])["", ".json", ".yaml", ".yml"]).Select(extension => path + extension).FirstOrDefault(File.Exists) ?? path);
    }

    private (Document, Input?) Read(Input input)
    {
        var address = input.Address!.AbsoluteUri;
        if (!_byAddress.TryGetValue(address, out var opened))
        {
            _byAddress[address] = opened = (input.Read(ReadOptions.Definition, cancellation), input);
        }

        return opened;
    }
}
