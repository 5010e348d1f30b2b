namespace Plumbline.Diff;

/// <summary>A value while operations change it. A list or object is taken apart only when a path goes into it.</summary>
internal sealed class Draft(Value original)
{
    private TreeList<Draft>? _items;

    // A rank for each member keeps their order, and unlike a list it makes removal cheap.
    private Dictionary<string, (int Rank, Draft Value)>? _members;
    private int _nextRank;

    /// <summary>The value that it started as, in the document or in the patch.</summary>
    public Value Original => original;

    public TreeList<Draft> Items => _items ??= OpenItems();

    private Dictionary<string, (int Rank, Draft Value)> Members => _members ??= original.Members.ToDictionary(member => member.Name, member => (_nextRank++, new Draft(member.Value)));

    public Draft? Member(string name) => Members.GetValueOrDefault(name).Value;

    public void SetMember(string name, Draft value) => Members[name] = (Members.TryGetValue(name, out var present) ? present.Rank : _nextRank++, value);

    public void RemoveMember(string name) => Members.Remove(name);

    public Value ToValue()
    {
        if (_items is null && _members is null)
        {
            return original;
        }

        var builder = PatchBuilding.NewResult();
        WriteTo(builder);
        return builder.Build().Root;
    }

    private TreeList<Draft> OpenItems()
    {
        var items = new TreeList<Draft>();
        foreach (var item in original.Items)
        {
            items.Insert(items.Count, new Draft(item));
        }

        return items;
    }

    private void WriteTo(DocumentBuilder builder)
    {
        if (_items is not null)
        {
            builder.StartArray();
            foreach (var item in _items.InOrder())
            {
                item.WriteTo(builder);
            }

            builder.End();
        }
        else if (_members is not null)
        {
            builder.StartObject();
            foreach (var (name, member) in _members.OrderBy(member => member.Value.Rank))
            {
                member.Value.WriteTo(builder.Name(name));
            }

            builder.End();
        }
        else
        {
            builder.Copy(original);
        }
    }
}
