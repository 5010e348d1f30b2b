namespace Plumbline.Schema;

/// <summary>Finds the property whose constant tells a union's branches apart, so that most of them are never tried.</summary>
internal sealed class TagDispatch
{
    private readonly SchemaNode[] _branches;
    private readonly SchemaNode[] _untagged = [];
    private readonly NameTable<SchemaNode[]> _byTag;
    private readonly byte[]? _name;
    private readonly uint _hash;

    public TagDispatch(SchemaNode[] branches)
    {
        _branches = branches;
        var pins = branches.Select(branch => new Shape(branch).PinnedProperties()).ToArray();
        var best = pins.SelectMany(pin => pin).Where(pin => pin.Value.Kinds == Kinds.String)
            .GroupBy(pin => pin.Key, pin => pin.Value)
            .Select(group => (Name: group.Key, Sets: group.Distinct().Count()))
            .Where(candidate => candidate.Sets > 1)
            .OrderByDescending(candidate => candidate.Sets)
            .FirstOrDefault();
        if (best.Name is null)
        {
            return;
        }

        Name = best.Name;
        _name = Utf8Text.Encode(Name);
        _hash = NameHash.Of(_name);
        var allowed = pins.Select(pin => pin.GetValueOrDefault(Name)).ToArray();
        Tags = [.. allowed.SelectMany(set => set?.Values ?? []).Distinct()];
        _untagged = [.. branches.Where((_, position) => allowed[position] is null)];
        _byTag = new(Tags.Where(tag => tag.Kind == ValueKind.String)
            .ToDictionary(tag => tag.GetString(), tag => branches.Where((_, position) => allowed[position]?.Contains(tag) ?? true).ToArray()));
    }

    /// <summary>The tag property, or null where the branches have none.</summary>
    public string? Name { get; }

    public IReadOnlyList<Value> Tags { get; } = [];

    /// <summary>The branches that can accept the value. Any other would refuse its tag.</summary>
    public SchemaNode[] CandidatesFor(Value value)
    {
        if (_name is null || value.Kind != ValueKind.Object || value.Document.ScanForMember(value.Index, _name, _hash) is not (>= 0 and var index))
        {
            return _branches;
        }

        var tag = new Value(value.Document, index);
        return tag.Kind == ValueKind.String ? _byTag.Find(tag) ?? _untagged : _branches;
    }
}
