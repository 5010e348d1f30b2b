namespace Plumbline.Diff;

/// <summary>
/// Tells the document engine which arrays are sets. Sorting their items is not enough, since an option may ignore the
/// very member that decided the order.
/// </summary>
internal static class SetPaths
{
    public static DiffOptions AddTo(DiffOptions options, params GraphWriter[] graphs)
    {
        var ignoresAllOrder = options.IgnoreOrder || (options.IgnoreRepeats && options.IgnoreOrderAt.Count == 0);
        return ignoresAllOrder || graphs.All(graph => graph.Sets.Count == 0)
            ? options
            : options with { IgnoreOrderAt = [.. options.IgnoreOrderAt, .. graphs.SelectMany(Of).Distinct()] };
    }

    // One pattern stands for the sets of all items of a list, unless it would also match an ordered list.
    private static IEnumerable<string> Of(GraphWriter graph)
    {
        var sets = new List<(string Pattern, Value Set)>();
        var lists = new HashSet<string>();
        Visit(graph.Root, "");
        return sets.Select(found => lists.Contains(found.Pattern) ? JsonPointer.Between(graph.Root, found.Set) : found.Pattern);

        void Visit(Value container, string pattern)
        {
            if (graph.Sets.Contains(container.Index))
            {
                sets.Add((pattern, container));
            }
            else if (container.Kind == ValueKind.Array)
            {
                lists.Add(pattern);
            }

            var anyChild = container.Kind == ValueKind.Array || graph.Dictionaries.Contains(container.Index) ? pattern + "/*" : null;
            foreach (var item in container.Items)
            {
                if (item.Kind >= ValueKind.Array)
                {
                    Visit(item, anyChild!);
                }
            }

            foreach (var member in container.Members)
            {
                if (member.Value.Kind >= ValueKind.Array)
                {
                    Visit(member.Value, anyChild ?? JsonPointer.Append(pattern, member.Name));
                }
            }
        }
    }
}
