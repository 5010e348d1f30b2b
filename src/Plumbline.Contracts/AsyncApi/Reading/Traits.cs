namespace Plumbline.Contracts;

/// <summary>A message or an operation, with its traits. In AsyncAPI 2 a trait overrides its owner, and from 3 the owner wins.</summary>
internal sealed class Traits
{
    private readonly ContractSource _source;

    // The one that wins is last.
    private readonly List<Value> _layers;

    public Traits(ContractSource source, Value owner)
    {
        _source = source;
        var list = owner["traits"u8];
        var isList = source.IsWalkable(list, ValueKind.Array, "traits");

        // A trait may come as the first of a pair, whose second holds its variables.
        _layers = [.. list.Items.Select(item => source.Follow(item.Kind == ValueKind.Array && item.Count > 0 ? item[0] : item, "a trait")).Where(trait => trait.Exists)];
        IsWhole = isList && _layers.Count == list.Count;
        _layers.Insert(source.AsyncApi!.Major == 2 ? 0 : _layers.Count, owner);
    }

    /// <summary>False where a flaw hides a trait.</summary>
    public bool IsWhole { get; }

    /// <summary>The value that wins; undefined where there is none, or null removes it.</summary>
    public Value this[string name] => All(name) is [.., var top] ? top : default;

    /// <summary>The values to merge, the one that wins last.</summary>
    public List<Value> All(string name) =>
        [.. _layers.Select(layer => layer[name]).Where(value => value.Exists).Reverse().TakeWhile(value => value.Kind != ValueKind.Null).Reverse()];

    /// <summary>The value that wins at a path through objects and references.</summary>
    public Value At(params string[] path) => All(path[0])
        .Select(top => path.Skip(1).Aggregate(top, (parent, name) => _source.Through(parent)[name])).LastOrDefault(value => value.Exists);
}
