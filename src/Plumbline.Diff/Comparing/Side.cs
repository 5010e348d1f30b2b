namespace Plumbline.Diff;

/// <summary>
/// One of the two documents, with the options' paths looked up in it. Each side is marked by its own paths, so an option
/// still finds an item that has moved.
/// </summary>
internal sealed class Side
{
    private readonly Value _root;
    private readonly DiffOptions _options;
    private readonly bool[]? _leftOut;
    private readonly HashSet<int> _unordered;
    private readonly Dictionary<int, MatchKey> _keys = [];
    private readonly HashSet<int>?[] _compared;

    public Side(Value root, DiffOptions options, ScalarRules scalars)
    {
        (_root, _options) = (root.Exists ? root : throw new ArgumentException("The value is undefined.", nameof(root)), options);
        _leftOut = Exclusions.Mark(root, options);
        _unordered = [.. options.IgnoreOrderAt.SelectMany(At)];
        _compared = [.. options.Comparers.Select(comparer => comparer.Path is null ? null : At(comparer.Path).ToHashSet())];
        foreach (var (key, list) in options.MatchBy.Where(key => key.Path is not null).SelectMany(key => At(key.Path!), (key, list) => (key, list)))
        {
            _keys.TryAdd(list, key);
        }

        Hashes = new Hasher(root, this, options, scalars);
    }

    public Hasher Hashes { get; }

    public bool IsLeftOut(Value value) => _leftOut is not null && _leftOut[value.Index - _root.Index];

    /// <summary>Whether a member with this value counts as being there.</summary>
    public bool Counts(Value member) => !IsLeftOut(member) && !(_options.NullIsAbsent && member.Kind == ValueKind.Null);

    public bool IsUnordered(Value list) => _options.IgnoreOrder || (_options.IgnoreOrderAt.Count == 0 ? _options.IgnoreRepeats : _unordered.Contains(list.Index));

    /// <summary>The keys to try for a list's items, in order.</summary>
    public IEnumerable<MatchKey> KeysFor(Value list) => _keys.TryGetValue(list.Index, out var own) ? [own] : _options.MatchBy.Where(key => key.Path is null);

    public bool IsFor(int comparer, Value value) => _compared[comparer]?.Contains(value.Index) != false;

    private IEnumerable<int> At(string path) => PathSelector.Parse(path).Select(_root).Select(value => value.Index);
}
