namespace Plumbline.Mock;

/// <summary>The resources of a stateful mock, by collection and id, in the order of their creation. Callers hold <see cref="Lock"/>.</summary>
internal sealed class Store(int most)
{
    private const long MostBytes = 64 * 1024 * 1024;

    private readonly Dictionary<string, Collection> _collections = [];
    private readonly LinkedList<Kept> _byAge = new();
    private long _bytes;

    public Lock Lock { get; } = new();

    /// <summary>The number that was last handed out.</summary>
    public long LastNumber { get; private set; }

    /// <summary>A number that no resource has had since the last reset.</summary>
    public long NextNumber() => ++LastNumber;

    public Value Find(string collection, string id) => _collections.GetValueOrDefault(collection)?.ById.GetValueOrDefault(id)?.Value.Value ?? default;

    public IEnumerable<Value> All(string collection) => _collections.GetValueOrDefault(collection)?.InOrder.Select(kept => kept.Value) ?? [];

    public void Put(string collection, string id, Value value)
    {
        // A copy, so that it does not keep a whole request alive.
        var text = value.ToString();
        var (copy, size) = (Value.Parse(text), (text.Length * 4L) + collection.Length + id.Length + 400);
        var members = _collections.TryGetValue(collection, out var known) ? known : _collections[collection] = new Collection();
        if (!members.ById.TryGetValue(id, out var node))
        {
            var kept = new Kept(collection, id);
            kept.Age = _byAge.AddLast(kept);
            members.ById[id] = node = members.InOrder.AddLast(kept);
        }

        _bytes += size - node.Value.Size;
        (node.Value.Value, node.Value.Size) = (copy, size);
        while (_byAge.First is { } oldest && _byAge.Count > 1 && (_byAge.Count > most || _bytes > MostBytes))
        {
            Drop(oldest.Value);
        }
    }

    /// <summary>Removes a resource with all that is nested under it.</summary>
    public void Remove(string collection, string id)
    {
        var prefix = $"{collection}/{Uri.EscapeDataString(id)}/";
        var nested = _collections.Where(entry => (entry.Key + "/").StartsWith(prefix, StringComparison.Ordinal)).SelectMany(entry => entry.Value.InOrder);
        foreach (var kept in nested.Append(_collections.GetValueOrDefault(collection)?.ById.GetValueOrDefault(id)?.Value).OfType<Kept>().ToList())
        {
            Drop(kept);
        }
    }

    public void Clear()
    {
        using var alone = Lock.EnterScope();
        _collections.Clear();
        _byAge.Clear();
        (_bytes, LastNumber) = (0, 0);
    }

    private void Drop(Kept kept)
    {
        var members = _collections[kept.Collection];
        members.ById.Remove(kept.Id, out var node);
        members.InOrder.Remove(node!);
        _byAge.Remove(kept.Age!);
        _bytes -= kept.Size;
        _ = members.ById.Count == 0 && _collections.Remove(kept.Collection);
    }

    private sealed class Collection
    {
        public Dictionary<string, LinkedListNode<Kept>> ById { get; } = [];

        public LinkedList<Kept> InOrder { get; } = new();
    }

    private sealed class Kept(string collection, string id)
    {
        public string Collection => collection;

        public string Id => id;

        public Value Value { get; set; }

        public long Size { get; set; }

        public LinkedListNode<Kept>? Age { get; set; }
    }
}
