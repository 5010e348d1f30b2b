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
    private Field[] _optional = [];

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
        var (everPresent, fieldsBefore) = (0, Fields.All.Count);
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
            if (field.Profile.Seen == number)
            {
                everPresent++;
                if (counted is not null)
                {
                    _valuesInObject.Add(counted);
                }
            }
        }

        if (everPresent != fieldsBefore - _optional.Length || Fields.All.Count != fieldsBefore)
        {
            NoteFirstAbsences();
            Settle();
        }

        // Only a field that every object has can tell variants apart.
        foreach (var counted in _valuesInObject)
        {
            KeepPresentCompanions(counted);
        }

        _valuesInObject.Clear();
    }

    public void Merge(ObjectCounts other)
    {
        var hadObjects = Count > 0;
        Count += other.Count;
        Pooling = other.Pooling > Pooling ? other.Pooling : Pooling;
        if (other.Entries is not null)
        {
            (Entries ??= new Profile()).Merge(other.Entries);
        }

        foreach (var field in other.Fields.All)
        {
            var own = Fields.Find(field.Utf8, field.Hash) ?? Fields.Add(field.Name);
            own.IsOptional |= hadObjects && own.Profile.Seen == 0;
            own.Profile.Merge(field.Profile);
        }

        var optional = Fields.All.FindAll(field => field.Profile.Seen < Count);
        foreach (var field in optional.Count == 0 ? [] : Fields.All.Where(field => field.Profile.Seen == Count))
        {
            foreach (var value in field.Profile.Texts?.Values ?? [])
            {
                var theirs = other.ValueOf(field, value.Digest);
                var isOnlyTheirs = value.Seen == theirs?.Seen;
                value.Companions =
                    [.. optional.Where(sibling => (isOnlyTheirs || !sibling.IsOptional || value.Companions.Contains(sibling))
                        && (theirs is null || other.Accompanies(theirs, sibling)))];
            }
        }

        Settle();
    }

    /// <summary>The count of one value of the field that has this one's name.</summary>
    public ValueCount? ValueOf(Field namesake, int digest) =>
        Fields.Find(namesake.Utf8, namesake.Hash)?.Profile.Texts?.Values?.FirstOrDefault(value => value.Digest == digest);

    /// <summary>Whether the field that has this one's name came with the value every time.</summary>
    public bool Accompanies(ValueCount value, Field namesake) =>
        Fields.Find(namesake.Utf8, namesake.Hash) is { } own && (!own.IsOptional || value.Companions.Contains(own));

    /// <summary>Pools what has grown too various. A name never turns from optional to required, so this is never undone.</summary>
    public void Settle()
    {
        _optional = [.. Fields.All.Where(field => field.IsOptional = field.Profile.Seen < Count)];
        var withDigits = _optional.Count(field => field.HasDigit);
        var needed = _optional.Length - withDigits > MostOptionalNames ? Pooling.AllNames
            : withDigits > MostOptionalNamesWithDigits ? Pooling.NamesWithDigits
            : Pooling.Ids;
        Pooling = needed > Pooling ? needed : Pooling;
        if (!Array.Exists(_optional, IsPooled))
        {
            return;
        }

        foreach (var field in _optional.Where(IsPooled))
        {
            (Entries ??= new Profile()).Merge(field.Profile);
        }

        Fields.RemoveAll(IsPooled);
        _optional = Array.FindAll(_optional, field => !IsPooled(field));
        foreach (var value in Values())
        {
            value.Companions = Array.FindAll(value.Companions, field => !IsPooled(field));
        }
    }

    private IEnumerable<ValueCount> Values() => Fields.All.Where(field => !field.IsOptional).SelectMany(field => field.Profile.Texts?.Values ?? []);

    /// <summary>A field that is absent for the first time came with every value so far.</summary>
    private void NoteFirstAbsences()
    {
        var absent = Fields.All.FindAll(field => !field.IsOptional && field.LastObject != Count);
        foreach (var value in absent.Count == 0 ? [] : Values())
        {
            value.Companions = [.. value.Companions, .. absent];
        }
    }

    private void KeepPresentCompanions(ValueCount value)
    {
        var candidates = value.Seen == 1 ? _optional : value.Companions;
        foreach (var candidate in candidates)
        {
            if (candidate.LastObject != Count)
            {
                value.Companions = PresentAmong(candidates);
                return;
            }
        }

        value.Companions = candidates;
    }

    private Field[] PresentAmong(Field[] fields) => Array.FindAll(fields, field => field.LastObject == Count);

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
}
