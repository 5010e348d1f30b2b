namespace Plumbline.Schema;

/// <summary>
/// What the samples held at one place, as counts. Every step of adding and merging commutes, so the order of samples
/// leaves no trace, and whatever could grow with their number is bounded. Not thread-safe.
/// </summary>
internal sealed class Profile
{
    public const int MostVariants = 64;

    private ObjectCounts[] _objects = [];

    /// <summary>The values of every type. At the top, the samples.</summary>
    public long Seen { get; set; }

    public long Nulls { get; set; }

    public long Booleans { get; set; }

    /// <summary>Numbers written with no fraction and no exponent.</summary>
    public long Integers { get; set; }

    public long Decimals { get; set; }

    public TextCounts? Texts { get; set; }

    public long Lists { get; set; }

    public long EmptyLists { get; set; }

    public Profile? Items { get; set; }

    /// <summary>The objects, counted apart for each tag. Those without a tag share one entry.</summary>
    public IReadOnlyList<ObjectCounts> Objects => _objects;

    /// <summary>Whether the tags proved too many to stand for variants.</summary>
    public bool IgnoresTags { get; set; }

    /// <summary>The samples given to <see cref="AddWhole"/> that were GraphQL replies. It is not stored.</summary>
    public long GraphQLReplies { get; private set; }

    /// <summary>Set at the top, once any sample was XML.</summary>
    public bool IsXml { get; set; }

    /// <summary>Counts a reply's data. A GraphQL reply or SOAP fault that has none is left out.</summary>
    public void Add(Sample sample)
    {
        if (Reply.Of(sample) is { HasData: true } reply)
        {
            IsXml |= sample.IsXml;
            Add(reply.IsGraphQL && sample.Value.Count > 1 ? Reply.WithDataAlone(sample.Value) : sample.Value, Discretion.None);
        }
    }

    /// <summary>Counts all of a sample, failed or not.</summary>
    public void AddWhole(Sample sample)
    {
        GraphQLReplies += Reply.Of(sample).IsGraphQL ? 1 : 0;
        Add(sample.Value, Discretion.None);
    }

    /// <summary>Counts a value, and gives its entry if it is among the few that are told apart.</summary>
    public ValueCount? Add(Value value, Discretion discretion)
    {
        Seen++;
        ref readonly var node = ref value.Node;
        switch (node.Kind)
        {
            case ValueKind.String:
                return (Texts ??= new TextCounts()).Add(value.Utf8, discretion);
            case ValueKind.Number when (node.Tag & Node.PlainIntegerFlag) != 0:
                Integers++;
                break;
            case ValueKind.Number:
                Decimals++;
                break;
            case ValueKind.Boolean:
                Booleans++;
                break;
            case ValueKind.Object:
                AddObject(value, discretion);
                break;
            case ValueKind.Array:
                AddList(value, discretion);
                break;
            default:
                Nulls++;
                break;
        }

        return null;
    }

    /// <summary>Adds the counts of another profile, and shares nothing with it.</summary>
    public void Merge(Profile other)
    {
        Seen += other.Seen;
        Nulls += other.Nulls;
        Booleans += other.Booleans;
        Integers += other.Integers;
        Decimals += other.Decimals;
        Lists += other.Lists;
        EmptyLists += other.EmptyLists;
        IsXml |= other.IsXml;
        if (other.Texts is not null)
        {
            (Texts ??= new TextCounts()).Merge(other.Texts);
        }

        if (other.Items is not null)
        {
            (Items ??= new Profile()).Merge(other.Items);
        }

        if (other.IgnoresTags)
        {
            PoolVariants();
        }

        foreach (var objects in other._objects)
        {
            ObjectsOf(objects.Tag).Merge(objects);
        }
    }

    /// <summary>The counts for objects with this tag, which start empty.</summary>
    public ObjectCounts ObjectsOf(Tag? tag)
    {
        if (tag is not null && !IgnoresTags && _objects.Count(known => known.Tag is not null && known.Tag != tag) == MostVariants)
        {
            PoolVariants();
        }

        tag = IgnoresTags ? null : tag;
        if (Array.Find(_objects, known => known.Tag == tag) is not { } objects)
        {
            _objects = [.. _objects, objects = new ObjectCounts(tag)];
        }

        return objects;
    }

    private void AddList(Value list, Discretion discretion)
    {
        Lists++;
        if (list.Node.Length == 0)
        {
            EmptyLists++;
            return;
        }

        var items = Items ??= new Profile();
        foreach (var item in list.Items)
        {
            items.Add(item, discretion);
        }
    }

    private void AddObject(Value value, Discretion discretion)
    {
        var tagName = IgnoresTags || discretion == Discretion.Secret ? default : Tag.NameIn(value);
        foreach (var objects in _objects)
        {
            if (tagName.Exists ? objects.Tag?.IsAt(tagName) == true : objects.Tag is null)
            {
                objects.Add(value, discretion);
                return;
            }
        }

        ObjectsOf(Tag.At(tagName)).Add(value, discretion);
    }

    private void PoolVariants()
    {
        if (IgnoresTags)
        {
            return;
        }

        var variants = _objects;
        (_objects, IgnoresTags) = ([], true);
        foreach (var variant in variants)
        {
            ObjectsOf(null).Merge(variant);
        }
    }
}
