namespace Plumbline.Schema;

/// <summary>Lays schemas over each other as JSON Merge Patch does, through their references. What only one of them says keeps its place.</summary>
/// <param name="documents">Where the schemas are.</param>
/// <param name="follow">What a reference leads to; undefined where it leads nowhere.</param>
internal sealed class SchemaMerge(DocumentSet documents, Func<Value, Value> follow)
{
    // Two recursive schemas would merge for ever. Past these, the upper one stands alone.
    private const int MostLevels = 16;
    private const int MostObjects = 5000;

    private readonly List<(int Index, Value Original)> _copies = [];
    private int _objects;

    /// <param name="layers">At least two, the one that wins last.</param>
    public Placed Of(IReadOnlyList<Value> layers)
    {
        var builder = new DocumentBuilder(layers[^1].Document.Source).At(layers[^1].Node.Offset);
        Write(builder, layers, layers[^1].Document);
        var merged = builder.Build();
        foreach (var (start, original) in _copies)
        {
            for (var index = original.Index; index < original.Document.After(original.Index); index++)
            {
                if (new Value(original.Document, index) is { Kind: ValueKind.Object } inner)
                {
                    documents.StandIn(new Value(merged, start + index - original.Index), inner);
                }
            }
        }

        return documents.Enter(documents.Place(layers[^1]), merged.Root);
    }

    private void Write(DocumentBuilder builder, IReadOnlyList<Value> layers, Document home)
    {
        var objects = layers.Count == 1 ? [] : layers.Reverse().Select(layer => layer["$ref"u8].Kind == ValueKind.String ? follow(layer) : layer)
            .TakeWhile(layer => layer.Kind == ValueKind.Object).DistinctBy(layer => (layer.Document, layer.Index)).Reverse().ToList();
        if (objects.Count < 2 || builder.Depth == MostLevels || ++_objects > MostObjects)
        {
            _copies.Add((builder.NodeCount, layers[^1]));
            builder.Copy(layers[^1]);
            return;
        }

        if (objects.FindLast(layer => layer.Document == home) is { Exists: true } nearest)
        {
            builder.At(nearest.Node.Offset);
        }

        builder.StartObject();
        foreach (var named in objects.SelectMany(layer => layer.Members).GroupBy(member => member.Name, member => member.Value))
        {
            if (named.ToList() is var values && (values.Count == 1 || values[^1].Kind != ValueKind.Null))
            {
                Write(builder.Name(named.Key), values, home);
            }
        }

        builder.End();
    }
}
