namespace Plumbline;

/// <summary>An object that is being put together. It keeps its members' order, and null stands for no member.</summary>
internal sealed class DraftObject : Draft
{
    private readonly OrderedDictionary<string, Draft> _members = [];

    public int Count => _members.Count;

    /// <summary>The members as they are now, so that the object may be changed on the way through them.</summary>
    public IReadOnlyList<(string Name, Draft Value)> Members => [.. _members.Select(member => (member.Key, member.Value))];

    public Draft? this[string name]
    {
        get => _members.GetValueOrDefault(name);
        set
        {
            if (value is null)
            {
                _members.Remove(name);
            }
            else
            {
                _members[name] = value;
            }
        }
    }

    public static DraftObject Of(IEnumerable<(string Name, Draft? Value)> members)
    {
        var draft = new DraftObject();
        foreach (var (name, value) in members)
        {
            draft[name] = value;
        }

        return draft;
    }

    /// <summary>An object whose one member is a list, such as <c>anyOf</c>.</summary>
    public static DraftObject With(string name, params IEnumerable<Draft?> items) => new() { [name] = new DraftArray(items) };

    public static DraftObject ReferenceTo(string address) => new() { ["$ref"] = address };

    public bool Has(string name) => _members.ContainsKey(name);

    /// <summary>The value of a member that was copied as it was; otherwise undefined.</summary>
    public Value ValueOf(string name) => this[name]?.Copied ?? default;

    /// <summary>Removes a member, and gives it.</summary>
    public Draft? Take(string name) => _members.Remove(name, out var taken) ? taken : null;

    /// <summary>The object under a name, which is added where there is none.</summary>
    public DraftObject Child(string name) => this[name] as DraftObject ?? (DraftObject)(_members[name] = new DraftObject());

    /// <summary>Puts one member in the place of another, if there is that other. By default it has the same value.</summary>
    public void Replace(string name, string newName, Draft? value = null)
    {
        if (Has(name))
        {
            this[newName] = newName == name ? this[name] : null;
            _members.SetAt(_members.IndexOf(name), newName, value ?? _members[name]);
        }
    }

    /// <summary>Null for an empty object.</summary>
    public DraftObject? UnlessEmpty() => Count > 0 ? this : null;

    public override DocumentBuilder WriteTo(DocumentBuilder builder)
    {
        builder.StartObject();
        foreach (var (name, value) in _members)
        {
            value.WriteTo(builder.Name(name));
        }

        return builder.End();
    }
}
