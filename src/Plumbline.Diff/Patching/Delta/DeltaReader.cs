using System.Globalization;

namespace Plumbline.Diff;

/// <summary>Reads a stored delta into an edit, and refuses any that contradicts itself, so that applying need not.</summary>
internal sealed class DeltaReader
{
    private readonly Value _delta;
    private readonly Dictionary<(ListEdit List, int From), (ItemEdit Item, Value Row)> _changedItems = [];
    private Edit? _root;

    private DeltaReader(Value delta) => _delta = delta;

    /// <summary>Null for a delta that changes nothing.</summary>
    public static Edit? Read(Value delta) => new DeltaReader(delta).ReadAll();

    private Edit? ReadAll()
    {
        if (_delta[DeltaSyntax.Marker].AsString() != DeltaSyntax.MarkerValue)
        {
            throw new PlumblineException($"this is not a delta, which is an object with \"{DeltaSyntax.Marker}\": \"{DeltaSyntax.MarkerValue}\"", _delta.Location);
        }

        var version = Required(_delta, DeltaSyntax.Version);
        if (Count(version) != DeltaSyntax.CurrentVersion)
        {
            throw Count(version) == 0 ? Malformed(version, "versions start at 1")
                : new PlumblineException($"the delta has format version {version}, and this release reads up to version {DeltaSyntax.CurrentVersion}; use a newer Plumbline", version.Location);
        }

        AllowOnly(_delta, DeltaSyntax.Marker, DeltaSyntax.Version, DeltaSyntax.Edits);
        foreach (var entry in List(Required(_delta, DeltaSyntax.Edits)))
        {
            var path = Required(entry, DeltaSyntax.At);
            Value[] steps = [.. List(path)];
            if (steps.Length > Limits.Depth)
            {
                throw Malformed(path, $"a path has at most {Limits.Depth} steps");
            }

            var isMember = steps is [.., { Kind: ValueKind.String }];
            _root = Attach(_root, steps, entry[DeltaSyntax.Length].Exists ? ReadListEdit(entry) : ReadValueEdit(entry, isMember), path);
        }

        foreach (var (item, row) in _changedItems.Values)
        {
            if (item.Inside is null)
            {
                throw Malformed(row, "no later edit says what changes in this item");
            }
        }

        return _root;
    }

    /// <summary>Puts an edit at the end of the steps, and gives what then stands at their start.</summary>
    private Edit Attach(Edit? present, ReadOnlySpan<Value> steps, Edit edit, Value path)
    {
        if (steps is not [var step, .. var rest])
        {
            return present is null ? edit : throw Overlap(path);
        }

        if (step.Kind == ValueKind.String)
        {
            var owner = (present ?? new ObjectEdit()) as ObjectEdit ?? throw Overlap(path);
            var name = step.GetString();
            owner.Members[name] = Attach(owner.Members.GetValueOrDefault(name), rest, edit, path);
            return owner;
        }

        var position = Count(step);
        if (present is not ListEdit list || !_changedItems.TryGetValue((list, position), out var changed))
        {
            throw Malformed(step, $"no earlier edit of the list names item {position} under \"{DeltaSyntax.Change}\"");
        }

        changed.Item.Inside = Attach(changed.Item.Inside, rest, edit, path);
        return list;
    }

    private ValueEdit ReadValueEdit(Value entry, bool isMember)
    {
        var (old, @new) = (entry[DeltaSyntax.Old], entry[DeltaSyntax.New]);
        if (old.Exists && @new.Exists)
        {
            AllowOnly(entry, DeltaSyntax.At, DeltaSyntax.Old, DeltaSyntax.New);
            return new ValueEdit(old, @new);
        }

        AllowOnly(entry, DeltaSyntax.At, DeltaSyntax.Old, DeltaSyntax.New, DeltaSyntax.Index);
        return isMember && (old.Exists || @new.Exists)
            ? new ValueEdit(old, @new, Count(Required(entry, DeltaSyntax.Index)))
            : throw Malformed(entry, $"expected \"{DeltaSyntax.Old}\" {(isMember ? "or" : "and")} \"{DeltaSyntax.New}\"");
    }

    private ListEdit ReadListEdit(Value entry)
    {
        AllowOnly(entry, DeltaSyntax.At, DeltaSyntax.Length, DeltaSyntax.Remove, DeltaSyntax.Insert, DeltaSyntax.Move, DeltaSyntax.Change);
        var lengths = Row(entry[DeltaSyntax.Length], 2, "[old length, new length]");
        var list = new ListEdit(Count(lengths[0]), Count(lengths[1]));
        HashSet<int> oldPositions = [], newPositions = [];
        foreach (var row in Rows(entry[DeltaSyntax.Remove], 2, "[old position, item]"))
        {
            list.Removed.Add((Claim(row[0], oldPositions, list.OldLength), row[1]));
        }

        foreach (var row in Rows(entry[DeltaSyntax.Insert], 2, "[new position, item]"))
        {
            list.Inserted.Add((Claim(row[0], newPositions, list.NewLength), row[1]));
        }

        foreach (var row in Rows(entry[DeltaSyntax.Move], 3, "[old position, new position, hash]"))
        {
            list.Paired.Add(Pair(row, row[2]));
        }

        foreach (var row in Rows(entry[DeltaSyntax.Change], 4, "[old position, new position, old hash, new hash]"))
        {
            var item = Pair(row, row[3]);
            list.Paired.Add(item);
            _changedItems.Add((list, item.From), (item, row));
        }

        return list.OldLength - list.Removed.Count == list.NewLength - list.Inserted.Count
            ? list
            : throw Malformed(lengths, $"{PatchWording.Items(list.OldLength)}, with {list.Removed.Count} removed and {list.Inserted.Count} inserted, do not make {list.NewLength}");

        ItemEdit Pair(Value row, Value newHash) => new(Claim(row[0], oldPositions, list.OldLength), Claim(row[1], newPositions, list.NewLength), Hash(row[2]), Hash(newHash));
    }

    private int Claim(Value position, HashSet<int> claimed, int length) => Count(position) switch
    {
        var number when number >= length => throw Malformed(position, $"a list of {PatchWording.Items(length)} has no position {number}"),
        var number when !claimed.Add(number) => throw Malformed(position, $"position {number} is named twice"),
        var number => number,
    };

    private int Count(Value value) =>
        value.Kind == ValueKind.Number && int.TryParse(value.Utf8, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : throw Expected($"a whole number from 0 to {int.MaxValue}", value);

    private uint Hash(Value value) =>
        value.Kind == ValueKind.String && value.Utf8.Length == 8 && uint.TryParse(value.Utf8, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var hash) ? hash : throw Expected("a hash of 8 hexadecimal digits", value);

    private ItemSequence List(Value value) => value.Kind == ValueKind.Array ? value.Items : throw Expected("a list", value);

    private Value Row(Value row, int width, string shape) => row.Kind == ValueKind.Array && row.Count == width ? row : throw Expected(shape, row);

    private IEnumerable<Value> Rows(Value rows, int width, string shape) => rows.Exists ? List(rows).Select(row => Row(row, width, shape)) : [];

    private Value Required(Value owner, string name) => owner[name] is { Exists: true } value ? value : throw Expected($"an object with \"{name}\"", owner);

    private void AllowOnly(Value owner, params ReadOnlySpan<string> names)
    {
        foreach (var member in owner.Members)
        {
            if (!names.Contains(member.Name))
            {
                throw Malformed(member.Key, $"{JsonText.Quote(member.Name)} does not belong here; expected only {string.Join(", ", names)}");
            }
        }
    }

    private PlumblineException Overlap(Value path) => Malformed(path, "an earlier edit covers the same place");

    private PlumblineException Expected(string wanted, Value found) => Malformed(found, $"expected {wanted}, found {PatchWording.Brief(found)}");

    private PlumblineException Malformed(Value place, string cause) => new($"the delta is malformed at {PatchWording.Place(JsonPointer.Between(_delta, place))}: {cause}", place.Location);
}
