namespace Plumbline.Schema;

/// <summary>What the counts say of the objects at one place: which names are fields, which are a map's keys, and the variants.</summary>
internal sealed class LearnedObject
{
    private const double ShareOfNamesInCommon = 0.6;

    private readonly bool _isXml;
    private readonly Pooling _pooling;
    private readonly SortedDictionary<string, Learned> _fields = new(StringComparer.Ordinal);
    private readonly HashSet<string> _keys;

    public LearnedObject(IReadOnlyList<ObjectCounts> parts, bool isXml)
    {
        (Parts, _isXml) = (parts, isXml);
        Count = parts.Sum(part => part.Count);
        _pooling = parts.Select(part => part.Pooling).DefaultIfEmpty().Max();
        foreach (var sameName in parts.SelectMany(part => part.Fields.All).GroupBy(field => field.Name))
        {
            _fields.Add(sameName.Key, new Learned([.. sameName.Select(field => field.Profile)], isXml));
        }

        Profile[] entries = [.. parts.Select(part => part.Entries).OfType<Profile>()];
        _keys = [.. _fields.Where(field => field.Value.Seen < Count && IsPooled(field.Key)).Select(field => field.Key)];
        _keys.UnionWith(MapEvidence.KeysAmong([.. _fields.Where(field => !_keys.Contains(field.Key))], new Learned(entries, isXml), Count));
        Entries = new Learned([.. entries,
            .. parts.SelectMany(part => part.Fields.All).Where(field => _keys.Contains(field.Name)).Select(field => field.Profile)], isXml);
        foreach (var key in _keys)
        {
            _fields.Remove(key);
        }
    }

    public IReadOnlyList<ObjectCounts> Parts { get; }

    public long Count { get; }

    /// <summary>In order of name.</summary>
    public IReadOnlyDictionary<string, Learned> Fields => _fields;

    /// <summary>The values under every name that is a key.</summary>
    public Learned Entries { get; }

    public bool IsMap => Entries.Seen > 0;

    /// <summary>The objects by their tag, in order. Those with no tag are in none.</summary>
    public IReadOnlyDictionary<Tag, LearnedObject> Tagged => field ??= new SortedDictionary<Tag, LearnedObject>(Parts
        .Where(part => part.Tag is not null)
        .GroupBy(part => part.Tag!)
        .ToDictionary(same => same.Key, same => same.Count() == Parts.Count ? this : new LearnedObject([.. same], _isXml)));

    public Variants Variants => field ??= new Variants(this);

    /// <summary>The field, of any name, whose values alone show it to be a tag; empty when there is none.</summary>
    public string TagByEvidence => field ??= new Variants(this, byEvidenceAlone: true).TagName ?? "";

    public long TimesPresent(string name) => _fields.GetValueOrDefault(name)?.Seen ?? 0;

    public bool AlwaysHas(string name) => Count > 0 && TimesPresent(name) == Count;

    /// <summary>Whether a name that is no field was, or would have been, counted with the entries.</summary>
    public bool IsKey(string name) =>
        IsMap && (_keys.Contains(name) || IsPooled(name) || MapKeys.IsId(Utf8Text.Encode(name)) || (_fields.Count == 0 && name.Any(char.IsAsciiDigit)));

    /// <summary>Whether the other has mostly the same names, and so is likely the same kind of thing.</summary>
    public bool IsLike(LearnedObject other) => IsLike(other._fields.Keys);

    public bool IsLike(IReadOnlyCollection<string> names) =>
        names.Count(_fields.ContainsKey) is var shared && shared >= ShareOfNamesInCommon * (_fields.Count + names.Count - shared);

    private bool IsPooled(string name) => ObjectCounts.Pools(_pooling, name.AsSpan().ContainsAnyInRange('0', '9'));
}
