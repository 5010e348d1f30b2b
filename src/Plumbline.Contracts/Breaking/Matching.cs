namespace Plumbline.Contracts;

/// <summary>The items of an old and a new list, paired one to one.</summary>
internal sealed class Matching<T>
    where T : class
{
    /// <param name="old">The old items.</param>
    /// <param name="new">The new items.</param>
    /// <param name="keys">Ways to tell that two are the same, the surest first. An item with a null key is not paired that way.</param>
    public Matching(IEnumerable<T> old, IEnumerable<T> @new, params ReadOnlySpan<Func<T, string?>> keys)
    {
        (Removed, Added) = ([.. old], [.. @new]);
        var order = Added.ToArray();
        var partners = new Dictionary<T, T>(ReferenceEqualityComparer.Instance);
        foreach (var key in keys)
        {
            if (Removed.Count == 0 || Added.Count == 0)
            {
                break;
            }

            var waiting = Removed.Where(item => key(item) is not null).GroupBy(item => key(item)!).ToDictionary(group => group.Key, group => new Queue<T>(group));
            Added.RemoveAll(item => key(item) is { } text && waiting.GetValueOrDefault(text) is { Count: > 0 } queue && partners.TryAdd(item, queue.Dequeue()));
            Removed.RemoveAll(partners.Values.ToHashSet<T>(ReferenceEqualityComparer.Instance).Contains);
        }

        Pairs = [.. order.Where(partners.ContainsKey).Select(item => (partners[item], item))];
    }

    public List<(T Old, T New)> Pairs { get; }

    public List<T> Removed { get; }

    public List<T> Added { get; }
}
