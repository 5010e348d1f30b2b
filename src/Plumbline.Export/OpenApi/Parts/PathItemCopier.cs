namespace Plumbline.Export;

/// <summary>Copies path items. One from another file is written in its place, where every tool looks for it.</summary>
internal sealed class PathItemCopier(Bundle bundle)
{
    // Where each path item is written. A second use refers to it, since a copy would repeat its operations' ids.
    private readonly Dictionary<(Document, int), string> _addresses = [];

    public void Start()
    {
        _addresses.Clear();
        foreach (var (path, item) in bundle.Opened(bundle.Source.Root["paths"]).Members)
        {
            _addresses[(item.Document, item.Index)] = Bundle.AddressOf("paths", path);
        }
    }

    public Draft? CopyPath(string path, Value item) => item.Kind == ValueKind.Object ? Copy(item, Bundle.AddressOf("paths", path)) : Draft.Of(item);

    /// <param name="item">A path item. Unlike other references, it may have fields of its own, which win.</param>
    /// <param name="address">Where it is written, for one under <c>paths</c>.</param>
    public Draft? Copy(Value item, string? address = null)
    {
        bundle.Job.Cancellation.ThrowIfCancellationRequested();
        var (layers, rest) = (new List<Value> { item }, new DraftObject());
        while (layers[^1]["$ref"u8] is { Kind: ValueKind.String } reference)
        {
            var target = bundle.Source.Resolve(reference);
            var isAlone = layers.TrueForAll(layer => layer.Count == 1);
            if (!target.Exists || layers.Exists(layer => layer.Document == target.Document && layer.Index == target.Index))
            {
                rest = bundle.Dangling(reference);
                break;
            }

            if (isAlone && AddressOf(target) is { } known)
            {
                return DraftObject.ReferenceTo(known);
            }

            if (isAlone && address is not null)
            {
                _addresses[(target.Document, target.Index)] = address;
            }

            layers.Add(target);
        }

        return layers.Count == 1 ? Merged(layers, rest) : bundle.Inline(layers[^1], () => Merged(layers, rest));
    }

    private string? AddressOf(Value item) =>
        _addresses.GetValueOrDefault((item.Document, item.Index)) ?? bundle.Components.At(OpenApiPart.PathItem, bundle.Source.Documents.Place(item))?.Address;

    private DraftObject? Merged(List<Value> layers, DraftObject rest)
    {
        var fields = layers.SelectMany(layer => layer.Members).Where(field => field.Name != "$ref").DistinctBy(field => field.Name).ToList();
        var copy = bundle.Source.IsSwagger ? new SwaggerOperations(bundle).PathItem(fields) : bundle.Parts.Fields(OpenApiPart.PathItem, fields);
        var named = copy.Members.Select(field => (OpenApiNames.IsMethod(field.Name) ? field.Name.ToLowerInvariant() : field.Name, (Draft?)field.Value));
        return bundle.Parts.Finish(OpenApiPart.PathItem, DraftObject.Of([.. rest.Members, .. named]), layers[^1]);
    }
}
