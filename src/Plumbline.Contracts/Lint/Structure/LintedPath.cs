namespace Plumbline.Contracts;

/// <summary>A path as it is written, with its references followed.</summary>
/// <param name="Key">The template.</param>
/// <param name="Parameters">The list that its operations share, if any.</param>
/// <param name="Operations">Each with its method as its key.</param>
internal sealed record LintedPath(Value Key, Value Parameters, List<IndexedObject> Operations)
{
    private const int MostLayers = 16;

    public static List<LintedPath> AllIn(OpenApiIndex index) => index[ObjectKind.Paths] is [var paths, ..]
        ? [.. paths.Value.Members.Where(member => !ContractSource.IsExtension(member)).Select(member => Of(member, index))]
        : [];

    /// <param name="member">A path item under its path, webhook name or callback expression.</param>
    /// <param name="index">Follows references.</param>
    public static LintedPath Of(Member member, OpenApiIndex index)
    {
        var (parameters, operations) = (default(Value), new List<IndexedObject>());

        // A path item's own fields win over those of the one that it refers to.
        for (var (item, layers) = (member.Value, 0); item.Kind == ValueKind.Object && layers < MostLayers; item = index.TargetOf(item), layers++)
        {
            parameters = parameters.Exists ? parameters : index.Follow(item["parameters"u8]);
            var inherited = layers == 0 ? null : operations.Select(operation => operation.Key).ToHashSet();
            foreach (var field in item.Members.Concat(item["additionalOperations"u8].Members))
            {
                if (index.Follow(field.Value) is { Kind: ValueKind.Object } operation && index.Marks.KindOf(operation) == ObjectKind.Operation
                    && inherited?.Contains(field.Key) != true)
                {
                    operations.Add(new IndexedObject(operation, field.Key, item, ObjectKind.PathItem));
                }
            }
        }

        return new LintedPath(member.Key, parameters, operations);
    }

    /// <summary>Such as <c>GET /pets</c>.</summary>
    public string NameOf(IndexedObject operation) => $"{operation.Key.GetString().ToUpperInvariant()} {Key.GetString()}";
}
