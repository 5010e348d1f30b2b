using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>One OpenAPI document in the making: what its writers share.</summary>
internal sealed class Bundle
{
    // References that cannot stay references multiply what they lead to.
    private const int MostInlinedValues = 20_000_000;

    private readonly HashSet<(Document, int)> _beingInlined = [];
    private long _inlinedValues;

    public Bundle(ExportJob job, OpenApiVersion target)
    {
        (Job, Target) = (job, target);
        Components = new BundleComponents(this);
        Data = new FreeData(this);
        Schemas = new SchemaCopier(this);
        Parts = new PartCopier(this);
        PathItems = new PathItemCopier(this);
    }

    public ExportJob Job { get; }

    public ContractSource Source => Job.Source;

    public OpenApiVersion Target { get; }

    public bool Writes30 => Target == OpenApiVersion.OpenApi30;

    /// <summary>What warnings call the version that is written.</summary>
    public string TargetName => Writes30 ? "OpenAPI 3.0" : "OpenAPI 3.1";

    public BundleComponents Components { get; }

    public FreeData Data { get; }

    public SchemaCopier Schemas { get; }

    public PartCopier Parts { get; }

    public PathItemCopier PathItems { get; }

    /// <summary>The reference to a place in the same document.</summary>
    public static string AddressOf(params IEnumerable<string> steps) =>
        "#" + string.Join('/', JsonPointer.From(steps).Split('/').Select(Uri.EscapeDataString));

    public bool IsInFirstFile(Value value) => value.Document == Source.Root.Document;

    /// <summary>Whether a reference is written in the first file and stays in it.</summary>
    public bool IsLocal(Value reference) => IsInFirstFile(reference) && reference.AsString() is ['#', ..];

    /// <summary>What a reference leads to. Null where it leads nowhere, which is no flaw: it may be data that only looks like one.</summary>
    public Placed? Find(Value reference, Placed? from = null)
    {
        try
        {
            return Source.Documents.Resolve(from ?? Source.Documents.Place(reference), reference);
        }
        catch (PlumblineException)
        {
            return null;
        }
    }

    /// <summary>A map or a list, which contracts that are split into files put behind a reference, though OpenAPI has none there.</summary>
    public Value Opened(Value value)
    {
        HashSet<(Document, int)>? passed = null;
        while (value["$ref"u8] is { Kind: ValueKind.String } reference && Find(reference) is { } target && (passed ??= []).Add(target.Identity))
        {
            value = target.Value;
        }

        return value;
    }

    /// <summary>Writes what a reference leads to in its place. Null, after a warning, where that would never end.</summary>
    /// <exception cref="PlumblineException">The document grows past the limit.</exception>
    public Draft? Inline(Value target, Func<Draft?> write)
    {
        if ((_inlinedValues += target.Document.After(target.Index) - target.Index) > MostInlinedValues)
        {
            throw new PlumblineException($"copies of referenced parts take the document past the limit of {MostInlinedValues} values", target.Location);
        }

        if (!_beingInlined.Add((target.Document, target.Index)))
        {
            Job.Warn("this refers to itself from a place where OpenAPI has no references, so the inner copy is left out", target);
            return null;
        }

        var written = write();
        _beingInlined.Remove((target.Document, target.Index));
        return written;
    }

    /// <summary>The stand-in for a reference that leads nowhere. One within the first file stays as it is, for a linter to find.</summary>
    public DraftObject Dangling(Value reference)
    {
        if (IsLocal(reference))
        {
            return DraftObject.ReferenceTo(reference.GetString());
        }

        var shown = reference.GetString() is var text && text.Contains("://", StringComparison.Ordinal) ? UrlMask.Apply(text) : text;
        Job.Warn($"{JsonText.Quote(shown)} cannot be read, so what it refers to is left out", reference);
        return new DraftObject { ["x-unresolved-ref"] = shown };
    }

    /// <summary>Says so where schemas were written in a dialect of their author's own, which the bundle does not name.</summary>
    public void DropDialect(Value name)
    {
        if (name.AsString() is { } uri && !uri.Contains("json-schema.org/", StringComparison.Ordinal) && Dialect.Named(uri) is null)
        {
            Job.Warn($"schemas are written in the dialect of {TargetName}, so the name of this one is left out", name);
        }
    }

    /// <summary>Turns a field that the target lacks into an extension, and says so.</summary>
    /// <param name="draft">The object that may have the field.</param>
    /// <param name="name">The field.</param>
    /// <param name="prefix">What starts the extension's name.</param>
    /// <param name="source">The object as it was written.</param>
    public void SetAside(DraftObject draft, string name, string prefix, Value source)
    {
        if (draft.Has(name))
        {
            var extension = prefix + name.TrimStart('$');
            draft.Replace(name, extension);
            Job.Warn($"{TargetName} has no {JsonText.Quote(name)} here, so it is kept only as {extension}", source[name].Exists ? source.KeyOf(name) : source);
        }
    }
}
