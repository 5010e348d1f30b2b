namespace Plumbline.Schema;

/// <summary>Which names proved too many to be fields. A name that every object has always stays a field.</summary>
internal enum Pooling
{
    Ids,
    NamesWithDigits,
    AllNames,
}

/// <summary>The objects at one place that have the same tag: a profile for each field, and one for all values under a map's keys.</summary>
internal sealed class ObjectCounts(Tag? tag)
{
    public const int MostOptionalNames = 200;
    public const int MostOptionalNamesWithDigits = 24;
    public const int WidestRecord = 2000;

    private readonly List<ValueCount> _valuesInObject = [];
    private int _everPresent;

    public Tag? Tag => tag;

    public long Count { get; set; }

    public FieldTable Fields { get; } = new();

    public Profile? Entries { get; set; }

    public Pooling Pooling { get; set; }

    /// <summary>Whether a name that some object lacks is counted with the entries.</summary>
    public static bool Pools(Pooling pooling, bool hasDigit) => pooling == Pooling.AllNames || (pooling == Pooling.NamesWithDigits && hasDigit);

    public void Add(Value value, Discretion discretion)
    {
        var number = ++Count;
        if (value.Node.Length > WidestRecord)
        {
            Pooling = Pooling.AllNames;
            Settle();
        }

        var document = value.Document;
        var nodes = document.Nodes;
        var isSecret = discretion == Discretion.Secret;
        var (signature, everPresent, fieldsBefore) = (0UL, 0, Fields.All.Count);
        for (int key = value.Index + 1, end = nodes[value.Index].Start; key < end; key = document.After(key + 1))
        {
            var name = document.TextOf(nodes[key]);
            var member = new Value(document, key + 1);
            if ((Fields.Find(name, nodes[key].Hash) ?? FieldOrEntry(name, member, isSecret)) is not { } field)
            {
                continue;
            }

            var counted = field.Profile.Add(member, isSecret ? discretion : field.Discretion);
            field.LastObject = number;
            signature += field.Signature;
            if (field.Profile.Seen == number)
            {
                everPresent++;
                if (counted is not null)
                {
                    _valuesInObject.Add(counted);
                }
            }
        }

        // Only a field that every object has can tell variants apart.
        foreach (var counted in _valuesInObject)
        {
            counted.NoteCompanions(Fields.All, number, signature);
        }

        _valuesInObject.Clear();
        if (everPresent != _everPresent || Fields.All.Count != fieldsBefore)
        {
            Settle();
        }
    }

    public void Merge(ObjectCounts other)
    {
        Count += other.Count;
        Pooling = other.Pooling > Pooling ? other.Pooling : Pooling;
        if (other.Entries is not null)
        {
            (Entries ??= new Profile()).Merge(other.Entries);
        }

        foreach (var field in other.Fields.All)
        {
            (Fields.Find(field.Name) ?? Fields.Add(field.Name)).Profile.Merge(field.Profile);
        }

        Settle();
        AdoptCompanions();
    }

    /// <summary>Pools what has grown too various. A name never turns from optional to required, so this is never undone.</summary>
    public void Settle()
    {
        var (optional, optionalWithDigits) = (0, 0);
        foreach (var field in Fields.All)
        {
            (optional, optionalWithDigits) = field.Profile.Seen == Count ? (optional, optionalWithDigits)
                : field.HasDigit ? (optional, optionalWithDigits + 1)
                : (optional + 1, optionalWithDigits);
        }

        _everPresent = Fields.All.Count - optional - optionalWithDigits;
        var needed = optional > MostOptionalNames ? Pooling.AllNames : optionalWithDigits > MostOptionalNamesWithDigits ? Pooling.NamesWithDigits : Pooling.Ids;
        Pooling = needed > Pooling ? needed : Pooling;
        if (Pooling == Pooling.Ids)
        {
            return;
        }

        foreach (var field in Fields.All.Where(IsPooled))
        {
            (Entries ??= new Profile()).Merge(field.Profile);
        }

        Fields.RemoveAll(IsPooled);
        AdoptCompanions();
    }

    private bool IsPooled(Field field) => field.Profile.Seen < Count && Pools(Pooling, field.HasDigit);

    /// <summary>Makes a field for a new name, or counts its value as an entry and gives null.</summary>
    private Field? FieldOrEntry(ReadOnlySpan<byte> name, Value member, bool isSecret)
    {
        if (!Pools(Pooling, MapKeys.HasDigit(name)) && !MapKeys.IsId(name))
        {
            return Fields.Add(Utf8Text.Decode(name));
        }

        // Reading the name is worth it only where a value could still be kept.
        var entries = Entries ??= new Profile();
        var mayKeep = member.Kind >= ValueKind.Array || (member.Kind == ValueKind.String && entries.Texts is not { Values: null });
        entries.Add(member, isSecret || !mayKeep ? Discretion.Secret : FieldNames.DiscretionFor(name));
        return null;
    }

    /// <summary>Points companions at this table's own fields, after they came from another or some were pooled.</summary>
    private void AdoptCompanions()
    {
        foreach (var value in Fields.All.SelectMany(field => field.Profile.Texts?.Values ?? []))
        {
            value.Companions = value.Companions?.Select(companion => Fields.Find(companion.Utf8, companion.Hash)).OfType<Field>().ToList();
        }
    }
}
