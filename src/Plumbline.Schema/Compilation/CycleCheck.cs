namespace Plumbline.Schema;

/// <summary>
/// Finds schemas that apply themselves to the very value they are checking, which would never end, and cuts them. After
/// it, recursion always moves into a member or an item.
/// </summary>
internal sealed class CycleCheck(Action<PlumblineException> onFlaw)
{
    private const int MostLevels = 256;
    private const int InProgress = -1;

    private readonly Dictionary<SchemaNode, int> _heights = [];

    public void Check(SchemaNode node) => HeightOf(node, 0);

    private int HeightOf(SchemaNode node, int level)
    {
        if (!node.HasInPlace)
        {
            return 0;
        }

        if (!_heights.TryGetValue(node, out var height) && level <= MostLevels)
        {
            _heights[node] = InProgress;
            if (node.InPlace.Any(IsInProgress))
            {
                onFlaw(new PlumblineException("this schema applies itself to the same value without end", node.Source.Location));
                node.ReplaceInPlace(inner => IsInProgress(inner) ? SchemaCompiler.Unresolved(inner.Source) : inner);
            }

            _heights[node] = height = 1 + node.InPlace.Max(inner => HeightOf(inner, level + 1));
        }

        return level + height <= MostLevels
            ? height
            : throw new PlumblineException($"allOf, anyOf, oneOf, not and $ref are chained deeper than the limit of {MostLevels} levels", node.Source.Location);
    }

    private bool IsInProgress(SchemaNode node) => _heights.GetValueOrDefault(node) == InProgress;
}
