namespace Plumbline.Diff;

/// <summary>
/// The part of a delta's input that a part of its result comes from. It supplies what a value does not hold, such as
/// private fields, delegates and a dictionary's comparer. The default is none.
/// </summary>
internal readonly record struct Original(GraphWriter? Graph, Value Value)
{
    private const int CandidatesForAnEditedItem = 64;

    public object? Instance => Value.Exists ? Graph!.Instances.GetValueOrDefault(Value.Index) : null;

    /// <summary>The value without the wrapper that names its type.</summary>
    public Value Content => Value[Markers.Content] is { Exists: true } content && Value[Markers.Type].Exists ? content : Value;

    public Original Member(string name) => this with { Value = Content[name] };

    /// <summary>The original of each item: an equal one, or else the nearby one that shares the most members, at least half.</summary>
    public Original[] Items(Value array)
    {
        var unused = new Dictionary<Value, Queue<Value>>();
        foreach (var item in Content.Items)
        {
            (unused.GetValueOrDefault(item) ?? (unused[item] = new())).Enqueue(item);
        }

        var originals = new Original[array.Count];
        var edited = new List<(int Position, Value Item)>();
        var position = 0;
        foreach (var item in array.Items)
        {
            if (unused.TryGetValue(item, out var equals) && equals.TryDequeue(out var equal))
            {
                originals[position] = this with { Value = equal };
            }
            else
            {
                edited.Add((position, item));
            }

            position++;
        }

        var left = new LinkedList<Value>(unused.Values.SelectMany(items => items).OrderBy(item => item.Index));
        foreach (var (place, item) in edited)
        {
            var best = left.Take(CandidatesForAnEditedItem).DefaultIfEmpty().MaxBy(candidate => SharedMembers(candidate, item));
            if (best.Exists && SharedMembers(best, item) * 2 >= item.Count && left.Remove(best))
            {
                originals[place] = this with { Value = best };
            }
        }

        return originals;
    }

    private static int SharedMembers(Value candidate, Value item)
    {
        var shared = 0;
        foreach (var member in item.Members)
        {
            shared += candidate[member.Key.Utf8] == member.Value ? 1 : 0;
        }

        return shared;
    }
}
